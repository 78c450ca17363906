/** Elements that scroll by themselves, such as a layout with `overflow: auto`. */
import { parentNodeOf, walkNodes } from '../../dsl/preact-internals.js'

/** The elements around what a view renders, also beyond a shadow root. */
export function elementsAround(view: object): Element[] {
  const elements: Element[] = []
  let node: Node | null = parentNodeOf(view)
  while (node) {
    if (node instanceof Element) elements.push(node)
    node = node instanceof ShadowRoot ? node.host : node.parentNode
  }
  return elements
}

export function isInside(element: Element, view: object): boolean {
  let isFound = false
  walkNodes(view, (node) => {
    isFound ||= node.contains(element)
  })
  return isFound
}

/** Finds the element's successor, among few others, once its page is rendered again or reloaded. */
export function selectorOf(element: Element): string {
  const { localName, parentElement: parent } = element
  // A form's `id` may be a field of that name.
  const id = element.getAttribute('id')
  if (id) return `#${CSS.escape(id)}`
  return (parent ? `${selectorOf(parent)}>` : '') + CSS.escape(localName)
}
