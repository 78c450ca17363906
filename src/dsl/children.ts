import { type ComponentChildren, h, isValidElement } from 'preact'
import { isObject, isPlain } from '../utils/objects.js'
import { checks } from './checks/index.js'
import type { Props } from './preact-internals.js'
import { View } from './view.js'

/** A function child: it renders again by itself when state that it read changes. */
class Block extends View<{ block: () => unknown }> {
  renderContent(): ComponentChildren {
    const { block } = this.props
    return toChild(checks ? checks.output(block) : block())
  }

  override shouldComponentUpdate({ block }: Block['props']): boolean {
    return block !== this.props.block
  }

  isUnchangedBy(props: Block['props']): boolean {
    return !this.isStale && !this.shouldComponentUpdate(props)
  }
}

/** For each `self.children`, the same children as they were nested, gaps included. */
const nestings = new WeakMap<object, unknown[]>()

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value
}

/** Turns any child into what Preact renders. `parent` names the tag in a warning. */
export function toChild(child: unknown, parent?: string): ComponentChildren {
  // What a block returns is checked when it runs.
  if (typeof child === 'function') return h(Block, { block: child as () => unknown })
  if (!isObject(child) || isValidElement(child)) return child as ComponentChildren
  if (!isIterable(child)) {
    checks?.child(child, parent)
    return null
  }
  const children: ComponentChildren[] = []
  for (const item of nestings.get(child) ?? child) children.push(toChild(item, parent))
  return children
}

/** Takes the props off the front of a call's arguments, if it has any. */
export function takeProps(args: unknown[]): Props | undefined {
  const [first] = args
  if (!isPlain(first)) return undefined
  args.shift()
  return first
}

/**
 * A component's children as one flat array of those that show. Rendered whole, the array brings
 * back its nesting and gaps, so that a child that comes and goes does not shift its siblings' state.
 */
export function flattenChildren(children: unknown): readonly unknown[] {
  if (Array.isArray(children) && nestings.has(children)) return children
  const flat: unknown[] = []
  function visit(child: unknown): unknown {
    if (isIterable(child)) return Array.from(nestings.get(child) ?? child, visit)
    if (child != null && typeof child !== 'boolean') flat.push(child)
    return child
  }
  nestings.set(flat, [visit(children)])
  return Object.freeze(flat)
}

/** Preact, and so `html` and JSX, calls a function as a component: on an instance, with the children among the props. */
export function argumentsOf(caller: unknown, args: unknown[]): unknown[] {
  if (!(isObject(caller) && 'props' in caller && 'setState' in caller)) return args
  const { children, ...props }: Props = Object(args[0])
  return children === undefined ? [props] : [props, children]
}
