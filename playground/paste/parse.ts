import { closeEmptyTags } from './start-tags.js'

export interface Parsed {
  nodes: Node[]
  /** What the nodes are in. */
  root: ParentNode
  notes: string[]
}

const FENCE = /^```\w*[ \t]*\r?\n([\s\S]*)```$/
/** What Windows puts in front of copied HTML. */
const CLIPBOARD_HEADER = /^Version:\d\.\d\s+StartHTML:[^<]*/
const DOCUMENT =
  /^(?:\s|<!--(?:(?!-->)[\s\S])*-->|<\?[^>]*>|<meta\b[^>]*>)*<(!doctype\s+html|html|head|body)\b(?!-)/i
const SVG_DOCTYPE = /<!doctype\s+svg\b[^>[]*(\[[^\]]*\])?\s*>/i
const SHAPE = /^\s*<(g|path|circle|rect|line|polyline|polygon|ellipse|defs|symbol|use)[\s/>]/

function parseDocument(markup: string): Parsed {
  const root = new DOMParser().parseFromString(markup, 'text/html').documentElement
  const [head = root, body = root] = root.children
  const kept = [...head.querySelectorAll('style, link[rel~="stylesheet" i], script')]
  const notes = ['Kept the body and the style sheets of the document.']
  const attributes = body.getAttributeNames()
  if (attributes.length) notes.push(`Left out the body's own attributes: ${attributes.join(', ')}.`)
  return { nodes: [...kept, ...body.childNodes], root, notes }
}

/** Without what Markdown or a clipboard has put around it. */
export function unwrap(given: string): string {
  return given.trim().replace(FENCE, '$1').replace(CLIPBOARD_HEADER, '').trim()
}

/** Reads markup as a browser would, but loads and runs nothing. */
export function parseMarkup(given: string): Parsed {
  const markup = closeEmptyTags(given.replace(SVG_DOCTYPE, ''))
  if (DOCUMENT.test(markup)) return parseDocument(markup)
  // A template takes any tag at its top, also a row or a cell without its table.
  const template = document.createElement('template')
  const isShape = SHAPE.test(markup)
  template.innerHTML = isShape ? `<svg>${markup}</svg>` : markup
  const { content } = template
  return {
    nodes: [...content.childNodes],
    root: content,
    notes: isShape ? ['Put the shapes in an SVG, which they need.'] : [],
  }
}
