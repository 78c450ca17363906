/** How the page around an embedded component comes, goes and changes. */
import { describe } from '../utils/describe.js'

/** Logs an error that says where it happened. The element comes along, for the browser's inspector. */
export function logBroken(subject: string, element: Element, cause: unknown): void {
  const reason = cause instanceof Error ? cause.message : describe(cause)
  const id = element.id ? ` (#${element.id})` : ''
  console.error(new Error(`Rubellite: ${subject}${id}: ${reason}`, { cause }), element)
}

/** Until then, an element's children may still be on their way. */
export function whenParsed(block: () => void): void {
  if (document.readyState !== 'loading') block()
  else document.addEventListener('DOMContentLoaded', block, { once: true })
}

/** Turbo takes a permanent element out of the page, and puts it back later in the same task. */
export function mayComeBack(element: Element): boolean {
  return !!element.closest('[data-turbo-permanent]')
}

/**
 * Calls `handle` before Turbo morphs the element into `next`, or removes it. Morphing would rewrite
 * nodes that Preact owns, so if `handle` returns true only the attributes are taken over.
 */
export function onMorph(element: Element, handle: (next?: Element) => boolean): () => void {
  function listener(event: Event): void {
    const next: Element | undefined = Reflect.get(event, 'detail')?.newElement
    if (event.target !== element || event.defaultPrevented || !handle(next) || !next) return
    event.preventDefault()
    for (const name of element.getAttributeNames()) {
      if (!next.hasAttribute(name)) element.removeAttribute(name)
    }
    for (const { name, value } of next.attributes) {
      if (element.getAttribute(name) !== value) element.setAttribute(name, value)
    }
  }
  element.addEventListener('turbo:before-morph-element', listener)
  return () => element.removeEventListener('turbo:before-morph-element', listener)
}
