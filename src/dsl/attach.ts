import { reportUncaught } from '../state/report.js'
import { onNodeUnmount } from './preact-internals.js'
import { setRef } from './refs.js'

/** For one node: what each callback gave back, and how many of them its element has now. */
interface Attachments {
  cleanups: unknown[]
  count: number
}

/** It is missing until the first `.attach`. */
let byNode: WeakMap<object, Attachments> | undefined

function cleanUp({ cleanups }: Attachments, from: number): void {
  for (const cleanup of cleanups.splice(from).reverse()) {
    try {
      if (typeof cleanup === 'function') cleanup()
    } catch (error) {
      reportUncaught(error)
    }
  }
}

function cleanUpAtUnmount(): WeakMap<object, Attachments> {
  const known = new WeakMap<object, Attachments>()
  onNodeUnmount((node) => {
    const attachments = known.get(Object(node))
    if (attachments) cleanUp(attachments, 0)
  })
  return known
}

/**
 * A ref that also runs a callback. Each render makes a new one, so Preact takes the old ref back and
 * sets this. A callback is therefore known by its position among those of its node.
 */
export function attachingRef(ref: unknown, callback: (node: Element) => unknown): unknown {
  return (node: Element) => {
    byNode ??= cleanUpAtUnmount()
    const attachments = byNode.get(node) ?? { cleanups: [], count: 0 }
    byNode.set(node, attachments)
    const release = setRef(ref, node)
    const { cleanups } = attachments
    if (attachments.count === cleanups.length) cleanups.push(callback(node))
    attachments.count++
    return () => {
      attachments.count--
      // The node stays, but its next element may have fewer callbacks.
      queueMicrotask(() => cleanUp(attachments, attachments.count))
      release()
    }
  }
}
