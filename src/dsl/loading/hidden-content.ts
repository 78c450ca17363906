import { parentNodeOf, walkNodes } from '../preact-internals.js'

type Content = Text | (Element & Partial<ElementCSSInlineStyle>)

interface Concealment {
  /** Nested boundaries can share a node. It shows again when the last one lets go. */
  hiders: Set<HiddenContent>
  /** The text, or the inline `display`, to put back. */
  saved: string
}

const concealed = new WeakMap<Content, Concealment>()

function isHidden(style: CSSStyleDeclaration): boolean {
  return style.display === 'none' && !!style.getPropertyPriority('display')
}

function hide(node: Content, hider: HiddenContent): void {
  const record = concealed.get(node) ?? { hiders: new Set(), saved: '' }
  concealed.set(node, record)
  record.hiders.add(hider)
  if ('tagName' in node) {
    if (!node.style || isHidden(node.style)) return
    record.saved = node.style.display
    node.style.setProperty('display', 'none', 'important')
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

function show(node: Content, hider: HiddenContent): void {
  const record = concealed.get(node)
  if (!record?.hiders.delete(hider) || record.hiders.size) return
  if (!('tagName' in node)) {
    Reflect.deleteProperty(node, 'data')
    node.data = record.saved
  } else if (node.style && isHidden(node.style)) {
    node.style.removeProperty('display')
    node.style.display = record.saved
    if (!node.getAttribute('style')) node.removeAttribute('style')
  }
}

/** Hides what a component rendered, in place: no wrapper, and no loss of order, scroll or state. */
export class HiddenContent {
  readonly #nodes = new Set<Content>()
  #observer: MutationObserver | undefined

  close(content: object): void {
    const parent = parentNodeOf(content)
    if (!parent) return
    walkNodes(content, (node) => {
      this.#nodes.add(node)
      hide(node, this)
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
  }
}
