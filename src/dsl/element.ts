import type { Class } from '../params/types.js'
import { toList } from '../utils/objects.js'
import { attachingRef } from './attach.js'
import { checks } from './checks/index.js'
import {
  addHandler,
  exactEvent,
  type Handler,
  handlerProp,
  listenToDom,
  withOptions,
} from './events.js'
import type { Rescue } from './loading/boundary.js'
import { type TryProps, TryView } from './loading/try-view.js'
import { type Props, VirtualNode } from './preact-internals.js'
import { refHolder } from './refs.js'
import { traitsOf } from './traits.js'
import type { BindOptions } from './types/elements.js'
import type { EventOptions } from './types/events.js'

/** The prop that carries `.bind` to a field. JSON cannot forge a symbol. */
export const BINDING = Symbol()

/** Sorts out the arguments of `rescue`, whose class is optional. */
export function toRescue<Handler>(
  first: Class | Handler,
  second: Handler | undefined,
): { kind: Class | undefined; handler: Handler } {
  // With two arguments the first is the class, and with one it is the handler.
  return second
    ? { kind: first as Class, handler: second }
    : { kind: undefined, handler: first as Handler }
}

/**
 * Every element is of this one class, which keeps Preact's diff fast, and it has no private members,
 * which would make each element larger. `types/elements.ts` says which kinds have which methods.
 */
export class UiElement extends VirtualNode {
  on(names: string | readonly string[], handler: Handler, options?: EventOptions): UiElement {
    if (this.type === TryView) return listenOnTry(this, names, handler, options)
    checks?.listener(this, names, handler)
    const element = copyOf(this)
    if (typeof names === 'string') listen(element, names, handler, options)
    else for (const name of names) listen(element, name, handler, options)
    return element
  }

  bind(object: object, key: PropertyKey, options?: BindOptions): UiElement {
    const inner = wrappedBy(this)
    if (inner) return copyOf(this, { children: inner.bind(object, key, options) })
    checks?.binding(this, object, key, options)
    return copyOf(this, { [BINDING]: { ...options, object, key } })
  }

  attach(callback: (node: Element) => unknown): UiElement {
    const inner = wrappedBy(this)
    if (inner) return copyOf(this, { children: inner.attach(callback) })
    checks?.attachment(this, callback)
    const element = copyOf(this)
    const holder = refHolder(element)
    holder.ref = attachingRef(holder.ref, callback)
    return element
  }

  while_loading(fallback: unknown, options?: { delay?: number }): UiElement {
    return copyOf(asTry(this), { loading: { fallback, delay: options?.delay } } satisfies TryProps)
  }

  rescue(first: Class | Rescue['handler'], second?: Rescue['handler']): UiElement {
    const rescue = toRescue(first, second)
    checks?.rescue(rescue)
    const element = asTry(this)
    const { rescues = [] }: TryProps = element.props
    return copyOf(element, { rescues: [...rescues, rescue] } satisfies TryProps)
  }
}

function copyOf({ type, props, key, ref }: UiElement, change?: Props): UiElement {
  return new UiElement(type, change ? { ...props, ...change } : { ...props }, key, ref)
}

function listen(element: UiElement, name: string, handler: Handler, options?: EventOptions): void {
  const traits = typeof element.type === 'string' ? undefined : traitsOf(element)
  if (!traits || traits.tagName) {
    listenToDom(element, name, handler, options)
    return
  }
  // An exact name keeps its spelling on the way through `self.others` to a tag.
  const { definition } = traits
  const exact = definition?.gathersOthers && !(name in definition.events) && exactEvent(name)
  const prop = exact ? `on<${exact}>` : handlerProp(name)
  addHandler(
    element.props,
    options?.capture ? `${prop}Capture` : prop,
    options ? withOptions(handler, options) : handler,
  )
}

function asTry(element: UiElement): UiElement {
  if (element.type === TryView) return element
  return new UiElement(TryView, { children: element, isImplicit: true }, element.key)
}

/** The element that `.while_loading` or `.rescue` wrapped. */
export function wrappedBy({
  type,
  props: { isImplicit, children },
}: UiElement): UiElement | undefined {
  return type === TryView && isImplicit && children instanceof UiElement ? children : undefined
}

function listenOnTry(
  element: UiElement,
  ...[names, handler, options]: Parameters<UiElement['on']>
): UiElement {
  const inner = wrappedBy(element)
  if (inner) return copyOf(element, { children: inner.on(names, handler, options) })
  checks?.tryEvents(toList(names))
  return toList(names).reduce(
    (last, name) => (name === 'loading' ? last.while_loading(handler) : last.rescue(handler)),
    element,
  )
}
