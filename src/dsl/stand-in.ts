/**
 * Copies of rendered vnodes. An element may be a user's constant, so we never change one: we put a
 * copy in its place. Like `preact-internals.ts`, this file knows Preact's private fields.
 */
import { Fragment } from 'preact'
import { newVnodeId, type Props, type VirtualNode } from './preact-internals.js'

/** A vnode that has a place in the tree, or `null` for a child that shows nothing. */
export type Rendered = VirtualNode | null

/** Written out in Preact's order, so that the engine takes it for one of Preact's own. */
function copyOf(vnode: VirtualNode, props: Props, marker: unknown): VirtualNode {
  const { type, key, ref, __k, __, __b, __e, __c, __v, __i } = vnode
  const copy = {
    type,
    props,
    key,
    ref,
    __k,
    __,
    __b,
    __e,
    __c,
    constructor: marker,
    __v,
    __i,
    __u: 0,
  }
  // It lacks only `$$typeof`, which React libraries look for on elements that they are given.
  return copy as unknown as VirtualNode
}

function takeOver(vnode: VirtualNode, props: Props, marker: unknown): VirtualNode {
  const copy = copyOf(vnode, props, marker)
  if (copy.__k) for (const child of copy.__k) if (child) child.__ = copy
  return copy
}

/** A new element like this one, but with other children. */
export function withChildren(element: VirtualNode, children: unknown): VirtualNode {
  const copy = copyOf(element, { ...element.props, children }, element.constructor)
  // The element may be rendered elsewhere.
  copy.__k = copy.__e = copy.__c = null
  copy.__b = 0
  copy.__v = newVnodeId()
  return copy
}

/**
 * What to render so that Preact leaves a rendered vnode as it is. It passes over a component that it
 * is given again, and over an element that lacks its marker.
 */
export function standIn(vnode: Rendered): Rendered {
  // After a `Suspense`, Preact renders a fragment again, and its props may hold used stand-ins.
  if (vnode?.type === Fragment && !vnode.__v) return withChildren(vnode, vnode.__k?.map(standIn))
  return typeof vnode?.type === 'string' ? takeOver(vnode, { ...vnode.props }, undefined) : vnode
}

/** Whether Preact's last diff of it came to its end, and no `Suspense` has set it aside since. */
export function isSettled(vnode: VirtualNode): boolean {
  return !!(vnode.__v && !vnode.__u && (vnode.__e ?? vnode.__c))
}

/** Makes a rendered component that of a new element, without a diff. */
export function replaceElement(
  siblings: Rendered[],
  vnode: VirtualNode,
  element: VirtualNode,
): void {
  const copy = takeOver(vnode, element.props, vnode.constructor)
  // Preact passes over a component whose element has the same id as its last.
  copy.__v = element.__v
  siblings[vnode.__i] = copy
  if (!copy.__c) return
  copy.__c.__v = copy
  copy.__c.props = element.props
}

/** Gives a rendered element a new handler without a diff, and tells whether that could be done. */
export function replaceHandler(
  siblings: Rendered[],
  index: number,
  name: string,
  handler: unknown,
): boolean {
  let vnode = siblings[index]
  // Preact's listener looks its handler up in this table of the node's.
  const handlers = (vnode?.__e as { __e?: Props } | null)?.__e
  if (!vnode || !handlers || handlers[name] !== vnode.props[name]) return false
  // A stand-in is a copy already.
  if (vnode.constructor) vnode = siblings[index] = takeOver(vnode, { ...vnode.props }, undefined)
  handlers[name] = vnode.props[name] = handler
  return true
}
