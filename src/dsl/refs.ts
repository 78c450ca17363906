import type { VirtualNode } from './preact-internals.js'

/** Gives a node to a ref of either kind, and returns the function that takes it back. */
export function setRef(ref: unknown, node: unknown): () => void {
  const set = (value: unknown): unknown =>
    typeof ref === 'function' ? ref(value) : Object.assign(ref ?? {}, { current: value })
  const release = set(node)
  return () => (typeof release === 'function' ? release() : set(null))
}

/** A tag that has a component behind it, such as a field, keeps the ref of its node among its props. */
export function refHolder(element: VirtualNode): { ref?: unknown } {
  return typeof element.type === 'string' ? element : element.props
}

const joinedRefs = new WeakMap<object, { second: unknown; joined: unknown }>()

/** The same pair gives the same function, since Preact sets a ref again whenever it is another. */
export function joinRefs(first: unknown, second: unknown): unknown {
  if (!first || !second) return first || second
  const known = joinedRefs.get(first)
  if (known?.second === second) return known.joined
  const joined = (node: unknown): unknown => {
    const releases = [first, second].map((ref) => setRef(ref, node))
    return () => releases.map((release) => release())
  }
  joinedRefs.set(first, { second, joined })
  return joined
}
