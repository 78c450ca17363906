/** Changes the server's DOM, as little as it can, until it equals what the browser rendered. */
import type { Written } from './find-written.js'
import { matchElements } from './match-nodes.js'

export interface MorphOptions {
  written: Written
  /** Hears of each difference, before it is mended. */
  listener: MorphListener | undefined
}

export interface MorphListener {
  attribute(served: Element, rendered: Element, name: string): void
  children(served: ParentNode, rendered: ParentNode, pairs: Map<Node, Element>): void
}

export function isElement(node: Node): node is Element {
  return node.nodeType === Node.ELEMENT_NODE
}

export function isSameStyle(one: string | null, other: string | null): boolean {
  const { style } = document.createElement('div')
  const parsed = (text: string | null): string => Object.assign(style, { cssText: text }).cssText
  return parsed(one) === parsed(other)
}

function insideOf(element: Element): ParentNode {
  return element instanceof HTMLTemplateElement ? element.content : element
}

/** Markup has to hold a field's state in an attribute, where a render sets the property alone. */
function standsForProperty(served: Element, rendered: Element, name: string): boolean {
  const value: unknown = Reflect.get(rendered, name)
  if (name === 'value') return value === served.getAttribute(name)
  return (name === 'checked' || name === 'selected') && value === true
}

export class Morph {
  /** The server's node that has taken the place of each rendered one. */
  readonly kept = new Map<Node, Element | Text>()
  readonly #options: MorphOptions

  constructor(options: MorphOptions) {
    this.#options = options
  }

  /** Rendered nodes that the server has nothing for are moved into `served`. */
  children(served: ParentNode, rendered: ParentNode): void {
    // Not `children` or `remove`, which a form's fields of those names would hide.
    const nodes = childrenOf(rendered)
    const pairs = matchElements(childrenOf(served).filter(isElement), nodes.filter(isElement))
    this.#options.listener?.children(served, rendered, pairs)
    const partners = new Set<Node>(pairs.values())
    let next = served.firstChild
    const removeUntil = (isWanted: (node: Node) => boolean): void => {
      while (next && !isWanted(next)) {
        const unwanted = next
        next = next.nextSibling
        served.removeChild(unwanted)
      }
    }

    for (const node of nodes) {
      const partner = pairs.get(node)
      if (partner && isElement(node)) {
        removeUntil((one) => one === partner)
        this.#element(partner, node)
        next = partner.nextSibling
        continue
      }
      removeUntil((one) => one instanceof Text || partners.has(one))
      if (next instanceof Text && node instanceof Text && node.data) {
        if (next.data !== node.data) next.data = node.data
        this.kept.set(node, next)
        next = next.nextSibling
      } else served.insertBefore(node, next)
    }
    removeUntil(() => false)
  }

  #element(served: Element, rendered: Element): void {
    this.kept.set(rendered, served)
    this.#attributes(served, rendered)
    if (served instanceof HTMLSelectElement && rendered instanceof HTMLSelectElement) {
      this.#select(served, rendered)
    } else if (rendered.firstChild || !this.#keepsContent(served, rendered)) {
      this.children(insideOf(served), insideOf(rendered))
    }
  }

  /** A select holds on to its choice when options come before it, where a new one would not. */
  #select(served: HTMLSelectElement, rendered: HTMLSelectElement): void {
    const { selectedIndex } = rendered
    this.children(served, rendered)
    if (served.selectedIndex !== selectedIndex && !served.multiple) {
      served.selectedIndex = selectedIndex
    }
  }

  /** Whether an element that was rendered empty should keep what it holds. */
  #keepsContent(served: Element, rendered: Element): boolean {
    if (rendered instanceof HTMLTextAreaElement) return rendered.value === served.textContent
    return !!this.#options.written.get(served)?.isEmpty
  }

  /** Whether both sides rendered an attribute alike. What has become of it since is no mismatch. */
  #wasAlike(served: Element, rendered: Element, name: string): boolean {
    const attributes = this.#options.written.get(served)?.attributes
    if (!attributes) return false
    const [theirs, ours] = [attributes.get(name) ?? null, rendered.getAttribute(name)]
    return name === 'style' ? isSameStyle(theirs, ours) : theirs === ours
  }

  #attributes(served: Element, rendered: Element): void {
    const { listener } = this.#options
    for (const name of served.getAttributeNames()) {
      if (rendered.hasAttribute(name) || standsForProperty(served, rendered, name)) continue
      if (this.#wasAlike(served, rendered, name)) continue
      listener?.attribute(served, rendered, name)
      served.removeAttribute(name)
      // The attribute has set the property, which does not follow it.
      if (name === 'muted' && served instanceof HTMLMediaElement) {
        served.muted = rendered instanceof HTMLMediaElement && rendered.muted
      }
    }
    for (const name of rendered.getAttributeNames()) {
      const attribute = rendered.getAttributeNode(name)
      if (!attribute || attribute.value === served.getAttribute(name)) continue
      if (this.#wasAlike(served, rendered, name)) continue
      listener?.attribute(served, rendered, name)
      const style: unknown = name === 'style' && Reflect.get(served, name)
      // A Content-Security-Policy may forbid the attribute, but never the property.
      if (style instanceof CSSStyleDeclaration) style.cssText = attribute.value
      // A copy of the attribute keeps its namespace, and may have a name that `setAttribute` refuses.
      else served.setAttributeNode(document.importNode(attribute))
    }
  }
}

/** Walking the siblings is several times quicker than spreading `childNodes`. */
export function childrenOf(parent: Node): ChildNode[] {
  const nodes: ChildNode[] = []
  for (let node = parent.firstChild; node; node = node.nextSibling) nodes.push(node)
  return nodes
}
