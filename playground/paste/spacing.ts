// Which white space shows on the page. The rest is indentation, and stays out of the code.
// Where styles leave a doubt, it is kept, which is never wrong.
import type { Styles } from './styles.js'

const BLOCKS = new Set(
  `address article aside blockquote caption col colgroup dd details dialog div dl dt fieldset
  figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol
  optgroup option p pre search section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
)
/** Inline from outside, but the space at their inner edges does not show. */
const BOXES = /^(button|select|datalist|video|audio|template|svg|text|math)$/
const VERBATIM = /^(pre|textarea|listing|xmp|style)$/
const UNSEEN = /^(script|style|link|meta|template|noscript)$/
const SPACES = /[ \t\n\f\r]+/g
const XHTML = 'http://www.w3.org/1999/xhtml'

function hasClass(element: Element, pattern: RegExp): boolean {
  return pattern.test(element.getAttribute('class') ?? '')
}

export class Spacing {
  readonly #styles: Styles

  constructor(styles: Styles) {
    this.#styles = styles
  }

  /** A text node's text, with only the white space that shows. */
  textOf(node: Text): string {
    const parent = node.parentElement
    if (this.#isVerbatim(parent)) return node.data
    let text = node.data.replace(SPACES, ' ')
    if (text === ' ' && parent && this.#holdsNoText(parent)) return ''
    if (text.startsWith(' ') && this.#isAtEdge(node, 'previousSibling')) text = text.slice(1)
    return text.endsWith(' ') && this.#isAtEdge(node, 'nextSibling') ? text.slice(0, -1) : text
  }

  #isVerbatim(element: Element | null): boolean {
    if (!element) return false
    const values = this.#styles.possible(element, 'whiteSpace')
    if (values.some((value) => /^(pre|break-spaces)/.test(value))) return true
    if (VERBATIM.test(element.localName) || hasClass(element, /\bwhitespace-(pre|break)/))
      return true
    return values.includes('') && this.#isVerbatim(element.parentElement)
  }

  #holdsNoText(element: Element): boolean {
    if (element.namespaceURI !== XHTML)
      return !/^(text|tspan|textPath|mtext)$/.test(element.localName)
    return this.#styles.possible(element, 'display').every((value) => /flex|grid/.test(value))
  }

  #isBlock(element: Element): boolean {
    const isBlockTag = BLOCKS.has(element.localName) && !hasClass(element, /\binline\b/)
    return this.#styles
      .possible(element, 'display')
      .every((value) => (value ? /^(block|flex|grid|table|list-item)/.test(value) : isBlockTag))
  }

  /** Whether a line starts or ends on that side of the node, or a space is there already. */
  #isAtEdge(node: Node, side: 'previousSibling' | 'nextSibling'): boolean {
    for (let other = node[side]; other; other = other[side]) {
      if (other instanceof Element && !UNSEEN.test(other.localName)) {
        return other.localName === 'br' || this.#isBlock(other)
      }
      if (!(other instanceof Text)) continue
      if (side === 'previousSibling') return /[ \t\n\f\r]$/.test(other.data)
      if (other.data.replace(SPACES, '')) return false
    }
    const parent = node.parentElement
    if (!parent || parent.localName === 'body') return true
    const isBox = BOXES.test(parent.localName) || parent.localName === 'foreignObject'
    return isBox || this.#isBlock(parent) || this.#isAtEdge(parent, side)
  }
}
