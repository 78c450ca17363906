import type { WrittenTag } from '../ssr/page-data.js'

/** How the server wrote each `<details>` and custom element, which may have changed since. */
export type Written = ReadonlyMap<Element, WrittenTag>

/** Pairs tags with the elements of their name, in order, unless some have come or gone meanwhile. */
export function findWritten(container: ParentNode, tags: WrittenTag[] = []): Written {
  const written = new Map<Element, WrittenTag>()
  const unpaired = new Map<string, WrittenTag[]>()
  for (const tag of tags.toReversed()) {
    if (!unpaired.get(tag.name)?.push(tag)) unpaired.set(tag.name, [tag])
  }
  const inExcess = new Set<string>()
  /** All that it holds is of its own making. */
  let lastEmpty: Element | undefined
  for (const element of tags.length ? container.querySelectorAll('*') : []) {
    const waiting = unpaired.get(element.localName)
    if (!waiting || lastEmpty?.contains(element)) continue
    const tag = waiting.pop()
    if (tag) written.set(element, tag)
    else inExcess.add(element.localName)
    if (tag?.isEmpty) lastEmpty = element
  }
  for (const [element, { name }] of written) {
    if (inExcess.has(name) || unpaired.get(name)?.length) written.delete(element)
  }
  return written
}
