import { walkNodes } from '../../dsl/preact-internals.js'

/** Out of sight, but not hidden from screen readers. */
const UNSEEN = 'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)'

/** Where reading starts in what a view rendered: a field that asks for it, a heading, or the top. */
export function startOf(view: object): HTMLElement | undefined {
  const elements: HTMLElement[] = []
  walkNodes(view, (node) => {
    if (node instanceof HTMLElement) elements.push(node)
    return true
  })
  const first = (selector: string) =>
    elements.find((element) => element.matches(selector) && element.checkVisibility?.() !== false)
  return first('[autofocus]') ?? first('h1') ?? first('h2,h3') ?? first('*')
}

/** Focuses any element, without making it a tab stop. Tells whether that worked. */
export function moveFocus(element: HTMLElement): boolean {
  if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) {
    element.tabIndex = -1
    element.addEventListener('blur', () => element.removeAttribute('tabindex'), { once: true })
  }
  // A custom element's own method may need a field that it has not rendered yet.
  HTMLElement.prototype.focus.call(element, { preventScroll: true })
  return focused() === element
}

/** The focused element, also inside shadow roots. */
export function focused(): Element | null {
  let element = document.activeElement
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement
  return element === document.body ? null : element
}

/** A live region must be in the page before its text changes, or nothing is read out. */
export function createAnnouncer(): HTMLElement {
  const region = document.createElement('div')
  region.setAttribute('aria-live', 'polite')
  region.setAttribute('aria-atomic', 'true')
  region.style.cssText = UNSEEN
  document.body?.append(region)
  return region
}
