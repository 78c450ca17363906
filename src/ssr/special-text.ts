/**
 * The HTML parser reads some elements' text by rules of their own, which preact-render-to-string does
 * not follow. Their content is marked while it renders, and mended in the finished string.
 */
import { Fragment } from 'preact'
import { HEAD_MARK } from '../components/head/tags.js'
import { UiElement } from '../dsl/element.js'
import { type Props, parentOf, type VirtualNode } from '../dsl/preact-internals.js'

/** The parser reads no entities in these. */
const RAW_TEXT = /^(script|style)$/
/** It drops a line break that comes first in these. */
const DROPS_NEWLINE = /^(pre|textarea|listing)$/
/** Inside these, a script or a style is parsed like any other element, or not at all. */
const PARSES_MARKUP = /^(svg|math|select|textarea|title|script|style|iframe|xmp|noembed|noframes)$/

/** Text has its `<` escaped, so it cannot forge a mark. */
const MARKED = /<rubellite-(script|style)>([\s\S]*?)<\/rubellite-\1>|<rubellite-newline>(\r?\n)?/g

const ENTITIES: Record<string, string> = { '&quot;': '"', '&lt;': '<', '&amp;': '&' }

/** The string renderer writes a fragment's `tpl` as it is. */
function mark(html: string): UiElement {
  return new UiElement(Fragment, { tpl: [html], isMark: true })
}

/** The tags around a vnode, nearest first. */
function* tagsAround(vnode: VirtualNode): Generator<string> {
  for (let above = parentOf(vnode); above; above = parentOf(above)) {
    if (above.type === HEAD_MARK) return
    if (typeof above.type === 'string') yield above.type
  }
}

function isRawText(tag: string, around: string[]): boolean {
  return RAW_TEXT.test(tag) && !around.some((one) => PARSES_MARKUP.test(one))
}

/** Spells a letter so that JavaScript and JSON, or CSS, still read it, but the HTML parser does not. */
function escapeLetter(letter: string, tag: string): string {
  const code = letter.charCodeAt(0).toString(16)
  return tag === 'script' ? `\\u00${code}` : `\\${code} `
}

/** Escapes each tag that would end the element, or a `<noscript>` around it, and nothing else. */
function escapeClosers(text: string, tag: string): string {
  // After `<!--`, a `<script` makes the parser pass over the real end tag.
  const opener = tag === 'script' && text.includes('<!--') ? '|<(?=script)' : ''
  const harmful = new RegExp(`(</(?=${tag}|noscript)${opener})(.)`, 'gi')
  return text.replace(
    harmful,
    (_, open: string, letter: string) => open + escapeLetter(letter, tag),
  )
}

/** The props that mark an element's content, if it needs that. */
export function markSpecialText(vnode: VirtualNode): Props | undefined {
  const { type, props } = vnode
  if (type === Fragment && Array.isArray(props.tpl) && !props.isMark) {
    // What `unsafe_html` puts in raw text must come out as it is, entities included.
    const [tag = '', ...around] = tagsAround(vnode)
    if (!isRawText(tag, around)) return undefined
    return { ...props, tpl: props.tpl.map((html: string) => html.replaceAll('&', '&amp;')) }
  }
  if (typeof type !== 'string' || props.dangerouslySetInnerHTML) return undefined
  if (DROPS_NEWLINE.test(type)) {
    const { value, defaultValue, children, ...rest } = props
    const content = type === 'textarea' ? (value ?? defaultValue ?? children) : children
    return { ...rest, children: [mark('<rubellite-newline>'), content] }
  }
  if (!RAW_TEXT.test(type) || !isRawText(type, [...tagsAround(vnode)])) return undefined
  const [open, close] = [mark(`<rubellite-${type}>`), mark(`</rubellite-${type}>`)]
  return { ...props, children: [open, props.children, close] }
}

/** Undoes the escapes that the string renderer writes. */
export function unescapeHtml(text: string): string {
  return text.replace(/&(quot|lt|amp);/g, (entity) => ENTITIES[entity] ?? entity)
}

export function mendSpecialText(html: string): string {
  return html.replace(MARKED, (_, tag?: string, text = '', newline = '') => {
    if (!tag) return newline && `\n${newline}`
    return escapeClosers(unescapeHtml(text), tag)
  })
}
