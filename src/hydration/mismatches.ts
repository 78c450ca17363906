import { describe } from '../utils/describe.js'
import { childrenOf, isElement, isSameStyle, type MorphListener } from './morph.js'

const MAX_LISTED = 5

/** What these hold is meant to differ, or is escaped in markup. */
const UNCOMPARED = /^(noscript|script|style|textarea|iframe)$/

function tagOf(node: Node): string {
  if (!isElement(node)) return 'the container'
  const id = node.getAttribute('id')
  const className = node.getAttribute('class')
  return `<${node.localName}${id ? ` id="${id}"` : className ? ` class="${className}"` : ''}>`
}

/** The parser changes line ends, and a page's template may put white space around the markup. */
function ownText(parent: Node): string {
  const texts = childrenOf(parent).filter((node) => node instanceof Text)
  const text = texts.map((node) => node.nodeValue).join('')
  return text.replace(/\s+/g, ' ').trim()
}

/** Whether the two sides only spell an attribute in different ways. */
function isSpelling(served: Element, rendered: Element, name: string): boolean {
  const [theirs, ours] = [served.getAttribute(name), rendered.getAttribute(name)]
  if (name === 'style') return isSameStyle(theirs, ours)
  // Browsers hide a nonce. The rest are a field's state, which its view sets after the render.
  if (/^(nonce|selected)$/.test(name)) return true
  const property: unknown = ours ?? Reflect.get(rendered, name)
  return theirs === `${property}` || (theirs === '' && `${property}` === 'true')
}

/** Collects the ways in which the server's markup differs, for one warning in development. */
export class Mismatches implements MorphListener {
  readonly #found: string[] = []

  attribute(served: Element, rendered: Element, name: string): void {
    if (isSpelling(served, rendered, name)) return
    const [theirs, ours] = [served, rendered].map((one) => one.getAttribute(name) ?? undefined)
    this.#differs(`${name} of ${tagOf(rendered)}`, theirs, ours)
  }

  children(served: ParentNode, rendered: ParentNode, pairs: Map<Node, Element>): void {
    if (isElement(served) && UNCOMPARED.test(served.localName)) return
    const partners = new Set<Node>(pairs.values())
    for (const node of childrenOf(served).filter(isElement)) {
      if (!partners.has(node)) this.#onlyOn('the server', node, served)
    }
    for (const node of childrenOf(rendered).filter(isElement)) {
      if (!pairs.has(node)) this.#onlyOn('the browser', node, served)
    }
    const [theirs, ours] = [ownText(served), ownText(rendered)]
    if (theirs !== ours) this.#differs(`the text of ${tagOf(served)}`, theirs, ours)
  }

  warn(): void {
    const found = this.#found
    if (!found.length) return
    const more = found.length > MAX_LISTED ? `\n- and ${found.length - MAX_LISTED} more` : ''
    console.warn(
      "Rubellite: hydration mismatch. The page now shows the browser's version of these:\n" +
        `- ${found.slice(0, MAX_LISTED).join('\n- ')}${more}\n` +
        'Render alike on both sides, and set what only the browser knows in after_mount. ' +
        'If a resource loads again, give it a key. ' +
        'Browsers also rearrange invalid HTML, such as a DIV in a P, or a TR without a TBODY.',
    )
  }

  #differs(subject: string, theirs: string | undefined, ours: string | undefined): void {
    const show = (value: string | undefined): string =>
      value === undefined ? 'missing' : describe(value)
    this.#found.push(
      `${subject} is ${show(theirs)} on the server, and ${show(ours)} in the browser`,
    )
  }

  #onlyOn(side: string, node: Element, parent: Node): void {
    const source = node.getAttribute('src') ?? node.getAttribute('name')
    const which = source ? ` for ${describe(source)}` : ''
    this.#found.push(`only ${side} has ${tagOf(node)}${which} in ${tagOf(parent)}`)
  }
}
