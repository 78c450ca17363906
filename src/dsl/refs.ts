/** Gives a node to a ref of either kind, and returns the function that takes it back. */
export function setRef(ref: unknown, node: unknown): () => void {
  const set = (value: unknown): unknown =>
    typeof ref === 'function' ? ref(value) : Object.assign(ref ?? {}, { current: value })
  const release = set(node)
  return () => (typeof release === 'function' ? release() : set(null))
}
