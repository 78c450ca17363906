import { toList } from '../params/plain.js'
import type { Class } from '../params/types.js'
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
import { traitsOf } from './traits.js'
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
 * Every element is of this one class, which keeps Preact's diff fast. The public interfaces in
 * `types/elements.ts` say which methods each kind of element has.
 */
export class UiElement extends VirtualNode {
  on(names: string | readonly string[], handler: Handler, options?: EventOptions): UiElement {
    if (this.type === TryView) return this.#onTry(names, handler, options)
    checks?.listener(this, names, handler)
    const element = this.#with()
    if (typeof names === 'string') element.#listen(names, handler, options)
    else for (const name of names) element.#listen(name, handler, options)
    return element
  }

  bind(object: object, key: PropertyKey): UiElement {
    const inner = this.#wrapped()
    if (inner) return this.#with({ children: inner.bind(object, key) })
    checks?.binding(this, object, key)
    return this.#with({ [BINDING]: { object, key } })
  }

  while_loading(fallback: unknown, options?: { delay?: number }): UiElement {
    return this.#asTry().#with({ loading: { fallback, delay: options?.delay } } satisfies TryProps)
  }

  rescue(first: Class | Rescue['handler'], second?: Rescue['handler']): UiElement {
    const rescue = toRescue(first, second)
    checks?.rescue(rescue)
    const element = this.#asTry()
    const { rescues = [] }: TryProps = element.props
    return element.#with({ rescues: [...rescues, rescue] } satisfies TryProps)
  }

  #with(change?: Props): UiElement {
    const props = change ? { ...this.props, ...change } : { ...this.props }
    return new UiElement(this.type, props, this.key, this.ref)
  }

  #listen(name: string, handler: Handler, options: EventOptions | undefined): void {
    const traits = typeof this.type === 'string' ? undefined : traitsOf(this)
    if (!traits || traits.tagName) {
      listenToDom(this, name, handler, options)
      return
    }
    // An exact name keeps its spelling on the way through `self.others` to a tag.
    const { gathersOthers, events = {} } = traits.blueprint ?? {}
    const exact = gathersOthers && !(name in events) && exactEvent(name)
    const prop = exact ? `on<${exact}>` : handlerProp(name)
    addHandler(
      this.props,
      options?.capture ? `${prop}Capture` : prop,
      withOptions(handler, options),
    )
  }

  #asTry(): UiElement {
    if (this.type === TryView) return this
    return new UiElement(TryView, { children: this, isImplicit: true }, this.key)
  }

  /** The element that `.while_loading` or `.rescue` wrapped. */
  #wrapped(): UiElement | undefined {
    const { isImplicit, children } = this.props
    return this.type === TryView && isImplicit && children instanceof UiElement
      ? children
      : undefined
  }

  #onTry(names: string | readonly string[], handler: Handler, options?: EventOptions): UiElement {
    const inner = this.#wrapped()
    if (inner) return this.#with({ children: inner.on(names, handler, options) })
    checks?.tryEvents(toList(names))
    return toList(names).reduce<UiElement>(
      (element, name) =>
        name === 'loading' ? element.while_loading(handler) : element.rescue(handler),
      this,
    )
  }
}
