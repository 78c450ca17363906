// Which white space shows on the page. The rest is indentation, and stays out of the code.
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

export function styleOf(element: Element): CSSStyleDeclaration {
  const { style } = document.createElement('div')
  style.cssText = element.getAttribute('style') ?? ''
  return style
}

function rulesIn({ textContent }: Element): CSSStyleRule[] {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(textContent?.replace(/@import[^;]*;/g, '') ?? '')
  return [...sheet.cssRules].filter((rule) => rule instanceof CSSStyleRule)
}

export class Spacing {
  /** Those of the markup's own rules that bear on white space. */
  readonly #rules: CSSStyleRule[]
  readonly #styles = new Map<Element, CSSStyleDeclaration[]>()

  constructor(sheets: Element[]) {
    this.#rules = sheets.flatMap(rulesIn).filter(({ style }) => style.display || style.whiteSpace)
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

  #declared(element: Element, name: 'display' | 'whiteSpace'): string {
    let styles = this.#styles.get(element)
    if (!styles) {
      const rules = this.#rules.filter(({ selectorText }) => element.matches(selectorText))
      styles = rules.map(({ style }) => style)
      if (element.hasAttribute('style')) styles.push(styleOf(element))
      this.#styles.set(element, styles)
    }
    return styles.findLast((style) => style[name])?.[name] ?? ''
  }

  #isVerbatim(element: Element | null): boolean {
    if (!element) return false
    const declared = this.#declared(element, 'whiteSpace')
    if (VERBATIM.test(element.localName) || /^(pre|break-spaces)/.test(declared)) return true
    if (/\bwhitespace-(pre|break)/.test(element.getAttribute('class') ?? '')) return true
    return !declared && this.#isVerbatim(element.parentElement)
  }

  #holdsNoText(element: Element): boolean {
    if (element.namespaceURI === XHTML) return /flex|grid/.test(this.#declared(element, 'display'))
    return !/^(text|tspan|textPath|mtext)$/.test(element.localName)
  }

  #isBlock(element: Element): boolean {
    const display = this.#declared(element, 'display')
    return display
      ? /^(block|flex|grid|table|list-item)/.test(display)
      : BLOCKS.has(element.localName)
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
