import { focusedNear } from '../focus.js'
import { parentNodeOf, walkNodes } from '../preact-internals.js'
import { styleOf } from '../style.js'

interface Concealment {
  /** Nested boundaries can share a node. It shows again when the last one lets go. */
  hiders: Set<HiddenContent>
  /** The text, or the inline `display` and its priority, to put back. */
  saved?: string
  priority?: string
  /** The `style` prop at that time, if it was a text. A new one replaces every declaration. */
  cssText?: string | false
}

const concealed = new WeakMap<Node, Concealment>()

function isHidden(style: CSSStyleDeclaration): boolean {
  return style.display === 'none' && !!style.getPropertyPriority('display')
}

function hide(node: Element | Text, styleProp: unknown, hider: HiddenContent): void {
  const record: Concealment = concealed.get(node) ?? { hiders: new Set() }
  concealed.set(node, record)
  record.hiders.add(hider)
  if ('tagName' in node) {
    const style = styleOf(node)
    const cssText = typeof styleProp === 'string' && styleProp
    if (!style || (isHidden(style) && record.cssText === cssText)) return
    record.cssText = cssText
    record.saved = style.display
    record.priority = style.getPropertyPriority('display')
    style.setProperty('display', 'none', 'important')
  } else if (!Object.hasOwn(node, 'data')) {
    record.saved = node.data
    node.data = ''
    // Text cannot be styled, so it is emptied, and Preact's updates are held back.
    Object.defineProperty(node, 'data', {
      configurable: true,
      get: () => '',
      set(text: string) {
        record.saved = text
      },
    })
  }
}

function show(node: Element | Text, hider: HiddenContent): void {
  const record = concealed.get(node)
  if (!record?.hiders.delete(hider) || record.hiders.size) return
  concealed.delete(node)
  const { saved = '', priority } = record
  if (!('tagName' in node)) {
    Reflect.deleteProperty(node, 'data')
    node.data = saved
    return
  }
  const style = styleOf(node)
  if (!style || !isHidden(style)) return
  style.removeProperty('display')
  style.setProperty('display', saved, priority)
  if (!node.getAttribute('style')) node.removeAttribute('style')
}

/** Hides what a component rendered, in place: no wrapper, and no loss of order, scroll or state. */
export class HiddenContent {
  readonly #nodes = new Set<Element | Text>()
  /** Hiding takes the focus away, so showing gives it back. */
  #focused: HTMLElement | null = null
  #observer: MutationObserver | undefined

  close(content: object): void {
    const parent = parentNodeOf(content)
    if (!parent) return
    const focused = focusedNear(parent)
    walkNodes(content, (node, { style }) => {
      if (node.contains(focused)) this.#focused = focused
      this.#nodes.add(node)
      hide(node, style, this)
    })
    if (this.#observer) return
    // Hidden content goes on rendering, in portals too. Its changes are caught before they are painted.
    this.#observer = new MutationObserver(() => this.close(content))
    this.#observer.observe(parent.getRootNode(), {
      childList: true,
      subtree: true,
      attributeFilter: ['style'],
    })
  }

  open(): void {
    this.#observer?.disconnect()
    this.#observer = undefined
    for (const node of this.#nodes) show(node, this)
    this.#nodes.clear()
    if (this.#focused && document.activeElement === document.body) {
      this.#focused.focus({ preventScroll: true })
    }
    this.#focused = null
  }
}
