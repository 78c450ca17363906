/**
 * Compares a view's new output with what it rendered last, so that Preact diffs only what changed.
 * A new handler is no change: it takes the old one's place at once.
 */
import { type ComponentChildren, Fragment } from 'preact'
import { isObject, isShallowEqual } from '../utils/objects.js'
import { type Props, VirtualNode } from './preact-internals.js'
import {
  isSettled,
  type Rendered,
  replaceElement,
  replaceHandler,
  standIn,
  withChildren,
} from './stand-in.js'

export const UNCHANGED = Symbol()

/** Preact would search for this child among its siblings, and not match it with the one in its place. */
const MISPLACED = Symbol()

/** A component that can tell, without rendering, that some props would give the same output. */
interface Comparable {
  isUnchangedBy?(props: Props): boolean
}

/** True for an unkeyed fragment, which is also what Preact makes of an array. */
export function isGroup(child: unknown): child is VirtualNode {
  return isObject(child) && 'type' in child && child.type === Fragment && Object(child).key == null
}

/** The children that Preact finds in a component's output. */
export function childrenIn(output: unknown): unknown {
  const children = isGroup(output) ? output.props.children : output
  return isGroup(children) ? [children] : children
}

/** Whether an element's props are those of a rendered one, once that has taken the new handlers. */
function hasSameProps(props: Props, old: VirtualNode, siblings: Rendered[]): boolean {
  const oldProps = old.props
  let count = 0
  for (const name in props) {
    if (name === 'children') continue
    count++
    const value = props[name]
    const oldValue = oldProps[name]
    if (value === oldValue) {
      // Preact compares `value` and `checked` with the node, and not with the old props.
      if (value === undefined ? !(name in oldProps) : name === 'value' || name === 'checked')
        return false
    } else if (typeof value === 'function') {
      if (!oldValue || !replaceHandler(siblings, old.__i, name, value)) return false
    } else if (name !== 'style' || !isShallowEqual(value, oldValue)) return false
  }
  for (const name in oldProps) if (name !== 'children') count--
  return count === 0
}

function compareVnode(element: VirtualNode, old: VirtualNode, siblings: Rendered[]): unknown {
  const { type, props } = element
  const isTag = typeof type === 'string'
  if (isTag ? element instanceof VirtualNode : type === Fragment) {
    const given = isTag ? props.children : childrenIn(props.children)
    // Most tags hold the text that they held, or nothing, which shows without a look at their nodes.
    const isSameText = isTag && given === old.props.children && !isObject(given)
    const children = isSameText ? UNCHANGED : compareChildren(given, old.__k)
    if (children === given) return element
    if (children !== UNCHANGED) return withChildren(element, children)
    if (element.ref === old.ref && hasSameProps(props, old, siblings)) return UNCHANGED
    return withChildren(element, old.__k?.map(standIn))
  }
  const instance: Comparable = Object(old.__c)
  if (element.ref !== old.ref || !instance.isUnchangedBy?.(props)) return element
  if (props !== old.props) replaceElement(siblings, old, element)
  return UNCHANGED
}

function compareInPlace(child: unknown, siblings: Rendered[], index: number): unknown {
  const old = siblings[index]
  if (Array.isArray(child)) {
    if (old && !isGroup(old)) return MISPLACED
    return old && isSettled(old) ? compareChildren(child, old.__k) : child
  }
  if (isObject(child)) {
    // Every other object that gets this far is a vnode.
    const element = child as VirtualNode
    const isOtherKey = (element.key ?? null) !== (old?.key ?? null)
    if (isOtherKey || (old && old.type !== element.type)) return MISPLACED
    return old && isSettled(old) ? compareVnode(element, old, siblings) : child
  }
  const isEmpty = child == null || typeof child === 'boolean' || typeof child === 'function'
  if (isEmpty) return old ? child : UNCHANGED
  if (old?.type) return MISPLACED
  // The props of a text's vnode are the text.
  return old && isSettled(old) && Object.is(child, old.props) ? UNCHANGED : child
}

/** `UNCHANGED`, or what to render for a child: itself, or a copy with stand-ins for some parts. */
export function compareChild(child: unknown, siblings: Rendered[], index: number): unknown {
  const result = compareInPlace(child, siblings, index)
  return result === MISPLACED ? child : result
}

/** From the first child that is misplaced, the matching is left to Preact. */
function compareChildren(children: unknown, rendered: Rendered[] | null): unknown {
  if (!rendered) return children
  if (!Array.isArray(children)) {
    return rendered.length === 1 ? compareChild(children, rendered, 0) : children
  }
  let results: unknown[] | undefined
  let end = 0
  for (; end < children.length && end < rendered.length; end++) {
    const result = compareInPlace(children[end], rendered, end)
    if (result === MISPLACED) break
    if (result !== UNCHANGED) results ??= new Array(end).fill(UNCHANGED)
    results?.push(result)
  }
  if (!results && end === children.length && end === rendered.length) return UNCHANGED
  return end ? withStandIns(children, rendered, end, results) : children
}

/** A function of its own, since its closure would slow the comparison of unchanged lists. */
function withStandIns(
  children: unknown[],
  rendered: Rendered[],
  end: number,
  results: unknown[] | undefined,
): unknown[] {
  return children.map((child, index) => {
    if (index >= end) return child
    return !results || results[index] === UNCHANGED
      ? standIn(rendered[index] ?? null)
      : results[index]
  })
}

/** What a component renders to keep all that it has. `last` is its vnode from its last render. */
export function keepAll(last: VirtualNode | undefined): ComponentChildren {
  return last?.__k?.map(standIn)
}

/** A component's output, with stand-ins for the parts that are as it rendered them last. */
export function skipUnchanged(
  output: ComponentChildren,
  last: VirtualNode | undefined,
): ComponentChildren {
  if (!last) return output
  const result = compareChildren(childrenIn(output), last.__k)
  // Comparing turns children into children.
  return result === UNCHANGED ? keepAll(last) : (result as ComponentChildren)
}
