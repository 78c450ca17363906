/** A form's reset changes its fields without any event of theirs. */

const listeners = /* @__PURE__ */ new WeakMap<Element, () => void>()

function tellFields({ currentTarget }: Event): void {
  // Only roots listen. The `form` attribute lets a field be anywhere below one.
  for (const node of (currentTarget as ParentNode).querySelectorAll('*')) {
    const listener = listeners.get(node)
    // The fields are reset after the event.
    if (listener) setTimeout(listener)
  }
}

/** Calls the listener after any form near the node is reset, since it may join one later. */
export function afterFormReset(node: Element, listener: () => void): void {
  listeners.set(node, listener)
  // A node that is not in the page yet will have another root.
  for (const root of [node.getRootNode(), node.ownerDocument]) {
    root.addEventListener('reset', tellFields, true)
  }
}
