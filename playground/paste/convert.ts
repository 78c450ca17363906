import { type Findings, propsOf, shorthandOf } from './attributes.js'
import { MAX_MARKUP_LENGTH } from './decode.js'
import { markFieldNames } from './field-names.js'
import { convertJsx } from './jsx.js'
import { signsOfJsx } from './jsx-names.js'
import { parseMarkup, unwrap } from './parse.js'
import { type Code, print, printComment, printImport, quote } from './print.js'
import { Spacing } from './spacing.js'
import { Styles } from './styles.js'
import { LEFT_OUT, tagFor } from './tags.js'
import { faultInTemplate, notesOnBraces } from './templates.js'

export type Conversion = { code: string } | { fault: string; canForce?: boolean }

/** What clipboards, Word and XML leave behind. */
const NOISE = /^\s*((Start|End)Fragment|\?xml.*|\[(if |endif).*)?\s*$/s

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
    open: `${tagFor(localName, findings)}${shorthandOf(node)}(`,
    items: props.length ? [{ open: '{', items: props, close: '}' }, ...children] : children,
    close: ')',
  }
}

function programOf(body: string, { imports, notes }: Findings): Conversion {
  const parts = [
    printImport([...imports].sort((a, b) => a.localeCompare(b, 'en'))),
    Array.from(notes, (note) => printComment(note)).join('\n'),
    body,
  ]
  return { code: `${parts.filter(Boolean).join('\n\n')}\n` }
}

function mounting(items: Code[], findings: Findings): Conversion {
  const shown = items.filter((item) => typeof item === 'string' || !('comment' in item))
  if (!shown.length) return { fault: 'There is nothing in that markup to show.' }
  findings.imports.add('mount')
  if (shown.length > 1) findings.imports.add('FRAGMENT')
  const content = shown.length > 1 ? [{ open: 'FRAGMENT(', items, close: ')' }] : items
  return programOf(print({ open: 'mount(', items: [...content, `'#app'`], close: ')' }), findings)
}

function fromHtml(markup: string): Conversion {
  const { nodes, root, notes } = parseMarkup(markup)
  markFieldNames(root)
  const findings: Findings = {
    imports: new Set(),
    notes: new Set([...notes, ...notesOnBraces(markup)]),
  }
  const spacing = new Spacing(new Styles(root))
  return mounting(
    nodes.flatMap((node) => convertNode(node, spacing, findings)),
    findings,
  )
}

function fromJsx(markup: string): Conversion | SyntaxError {
  const findings: Findings = { imports: new Set(), notes: new Set() }
  try {
    const converted = convertJsx(markup, findings)
    return 'items' in converted
      ? mounting(converted.items, findings)
      : programOf(converted.script, findings)
  } catch (error) {
    if (error instanceof SyntaxError) return error
    throw error
  }
}

/**
 * A program that mounts the same DOM as the markup, which is HTML or JSX. Its comments say what was
 * left out. `isForced` takes it as HTML, whatever it looks like.
 */
export function convertHtml(given: string, isForced = false): Conversion {
  if (given.length > MAX_MARKUP_LENGTH) {
    return { fault: 'That is over a million characters. Paste a part of the page.' }
  }
  if (given.includes('\0')) return { fault: 'That is not text. Choose an HTML or SVG file.' }
  const markup = unwrap(given)
  if (isForced) return fromHtml(markup)
  const template = faultInTemplate(markup)
  if (template) return { fault: template, canForce: true }
  const signs = signsOfJsx(markup)
  const jsx = signs && fromJsx(markup)
  if (jsx instanceof SyntaxError && signs === 'braces') {
    const cause = jsx.message.replace(/ \((\d+):\d+\)$/, ', on line $1')
    return { fault: `This looks like JSX, but it has a fault: ${cause}.`, canForce: true }
  }
  return jsx && !(jsx instanceof SyntaxError) ? jsx : fromHtml(markup)
}
