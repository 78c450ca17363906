import * as library from 'rubellite'
import { type Findings, propsOf, shorthandOf } from './attributes.js'
import { markFieldNames } from './field-names.js'
import { parseMarkup } from './parse.js'
import { type Code, print, printComment, printImport, quote } from './print.js'
import { Spacing } from './spacing.js'
import { Styles } from './styles.js'

export const MAX_MARKUP_LENGTH = 1_000_000

/** These would run code, or act on the whole page. */
const LEFT_OUT = /^(script|noscript|base|meta)$/
/** What clipboards, Word and XML leave behind. */
const NOISE = /^\s*((Start|End)Fragment|\?xml.*|\[(if |endif).*)?\s*$/s

function tagFor({ localName }: Element, { imports }: Findings): string {
  const name = localName.toUpperCase().replaceAll('-', '_')
  const isExported = name in library && name !== 'FRAGMENT'
  imports.add(isExported ? name : 'tag')
  return isExported ? name : `tag(${quote(localName)})`
}

function contentOf(element: Element): Node[] {
  if (element.localName === 'textarea') return []
  return [...(element instanceof HTMLTemplateElement ? element.content : element).childNodes]
}

function convertNode(node: Node, spacing: Spacing, findings: Findings): Code | Code[] {
  if (node instanceof Comment) return NOISE.test(node.data) ? [] : { comment: node.data }
  if (node instanceof Text) {
    const text = spacing.textOf(node)
    return text ? quote(text) : []
  }
  if (!(node instanceof Element)) return []
  const { localName } = node
  if (LEFT_OUT.test(localName)) {
    findings.notes.add(`Left out <${localName}>.`)
    return []
  }
  const children = contentOf(node).flatMap((child) => convertNode(child, spacing, findings))
  if (!/^[a-z][\w.-]*$/i.test(localName)) {
    findings.notes.add(`Left out the tag <${localName}>, and kept what was in it.`)
    return children
  }
  const props = propsOf(node, findings)
  return {
    open: `${tagFor(node, findings)}${shorthandOf(node)}(`,
    items: props.length ? [{ open: '{', items: props, close: '}' }, ...children] : children,
    close: ')',
  }
}

/** A program that mounts the same DOM as the markup. Its comments say what was left out. */
export function convertHtml(markup: string): { code: string } | { fault: string } {
  if (markup.length > MAX_MARKUP_LENGTH) {
    return { fault: 'That is over a million characters. Paste a part of the page.' }
  }
  if (markup.includes('\0')) return { fault: 'That is not text. Choose an HTML or SVG file.' }
  const { nodes, root, notes } = parseMarkup(markup)
  markFieldNames(root)
  const findings: Findings = { imports: new Set(['mount']), notes: new Set(notes) }
  const spacing = new Spacing(new Styles(root))
  const items = nodes.flatMap((node) => convertNode(node, spacing, findings))
  const shown = items.filter((item) => typeof item === 'string' || !('comment' in item))
  if (!shown.length) return { fault: 'There is nothing in that markup to show.' }

  if (shown.length > 1) findings.imports.add('FRAGMENT')
  const content = shown.length > 1 ? [{ open: 'FRAGMENT(', items, close: ')' }] : items
  const names = [...findings.imports].sort((a, b) => a.localeCompare(b, 'en'))
  const parts = [
    printImport(names),
    Array.from(findings.notes, (note) => printComment(note)).join('\n'),
    print({ open: 'mount(', items: [...content, `'#app'`], close: ')' }),
  ]
  return { code: `${parts.filter(Boolean).join('\n\n')}\n` }
}
