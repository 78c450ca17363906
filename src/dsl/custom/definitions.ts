/** For each tag that is not defined yet, who waits for it. A promise's own callbacks cannot be taken back. */
const waiting = /* @__PURE__ */ new Map<string, Set<() => void>>()

/** Calls the listener when the tag is defined, unless the result is called first. */
export function whenDefined(tagName: string, listener: () => void): () => void {
  const listeners = waiting.get(tagName) ?? startWaiting(tagName)
  listeners.add(listener)
  return () => listeners.delete(listener)
}

function startWaiting(tagName: string): Set<() => void> {
  const listeners = new Set<() => void>()
  waiting.set(tagName, listeners)
  customElements.whenDefined(tagName).then(
    () => {
      waiting.delete(tagName)
      for (const listener of listeners) listener()
    },
    // A reserved name, such as SVG's `font-face`, is never defined.
    () => {},
  )
  return listeners
}
