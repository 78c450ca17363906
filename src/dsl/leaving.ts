/** Chromium fires `blur` and `change` at a focused node as it is removed. No handler should hear that. */
import { onNodeUnmount } from './preact-internals.js'

/** The nodes that were unmounted since the last microtask. It is missing until a handler needs it. */
let leaving: unknown[] | undefined

function noteLeavingNodes(): unknown[] {
  const nodes: unknown[] = []
  onNodeUnmount((node) => {
    if (nodes.push(node) === 1) queueMicrotask(() => nodes.splice(0))
  })
  return nodes
}

export function unlessLeaving(handler: (event: unknown) => unknown): (event: unknown) => unknown {
  leaving ??= noteLeavingNodes()
  return (given) => {
    const event: Partial<Event> = Object(given)
    return event.composedPath?.().some((node) => leaving?.includes(node))
      ? undefined
      : handler(given)
  }
}
