import type { ComponentChildren, VNode } from 'preact'
import type { Class, Unnamed } from '../../params/types.js'
import type {
  AnyEventName,
  EventNames,
  EventOf,
  EventOptions,
  Heard,
  NoSuchEvent,
} from './events.js'

/** Any Preact vnode. */
export type AnyElement = Unnamed<{
  type: VNode['type'] | object
  props: { children?: unknown }
  key: unknown
}>

/** Anything that can be shown. A function is a block, which renders again by itself. */
export type Child =
  | AnyElement
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Iterable<Child>
  | (() => Child)

/**
 * A call that fits none of several overloads gets a page of errors. So what takes props and children
 * has one signature, whose first argument is props or this.
 */
export type FirstChild = Exclude<Child, AnyElement> | Rendered

/** The same for children of another kind. */
export type AsFirst<Children> = Exclude<Children, AnyElement> | Rendered

/**
 * Such a signature has a type parameter, which calls leave as `never`. `Parameters<…>` makes it
 * `unknown`, and so gets the props alone.
 */
export type IfCalled<Mark, Then, Else = never> = [Mark] extends [never] ? Then : Else

/** An element, known without its `type`, or any tag would seem to have that attribute. */
interface Rendered extends Omit<AnyElement, 'type'> {}

export interface LoadingOptions {
  /** How long the fallback waits, in milliseconds, so that fast loads do not flicker. */
  delay?: number
}

/** What every element is: a Preact vnode that can be wrapped in a `Try`. */
export interface GroupElement {
  /** What Preact renders. */
  type: VNode['type']
  /** The props, in the form that Preact takes. */
  props: { children: ComponentChildren }
  /** Tells this element from its siblings. */
  key: unknown

  /** Shows the fallback while a block or component inside this element is loading. */
  while_loading(fallback: Child, options?: LoadingOptions): this
  /** Shows the handler's result when anything inside this element throws. */
  rescue(handler: (error: unknown, retry: () => void) => Child): this
  /** Shows the handler's result when anything inside this element throws this kind of error. */
  rescue<Thrown>(kind: Class<Thrown>, handler: (error: Thrown, retry: () => void) => Child): this
}

/** What `Try` returns. */
export interface TryElement extends GroupElement {
  /** The same as `while_loading`. */
  on(name: 'loading', fallback: () => Child): this
  /** The same as `rescue`. */
  on(name: 'exception', handler: (error: unknown, retry: () => void) => Child): this
}

/** The `.on` of anything that passes DOM events on. */
export type DomListener<Node, Result> = <
  Name extends AnyEventName,
  Custom extends Event = EventOf<Name>,
>(
  name: NoSuchEvent<Name> | EventNames<Name>,
  handler: (event: Heard<Name, Custom, Node>) => unknown,
  options?: EventOptions,
) => Result

/** What a tag returns. */
export interface TagElement<Node extends Element = Element> extends GroupElement {
  /**
   * Returns a new element that also listens for an event, or for each of several. For a custom event,
   * annotate the handler's argument to say what kind it is.
   *
   * @example
   * FORM().on('submit', save, { prevent: true })
   */
  on: DomListener<Node, this>
  /**
   * Runs the callback once, when the node is in the page. A function that it returns runs when the
   * node leaves.
   *
   * @example
   * DIV.map().attach((node) => { const map = draw_map(node); return () => map.remove() })
   */
  attach(callback: (node: Node) => unknown): this
}

/** The keys of an object whose values can be written, and are of this kind. */
type BindableKey<State, Value> = {
  [Key in keyof State]-?: State[Key] extends Value | null | undefined
    ? IsWritable<State, Key> extends true
      ? Key
      : never
    : never
}[keyof State]

/** Only the identity check between two generic functions can tell `readonly` apart. */
export type IsWritable<State, Key extends keyof State> =
  (<T>() => T extends Pick<State, Key> ? 1 : 2) extends <T>() => T extends {
    -readonly [K in keyof Pick<State, Key>]: Pick<State, Key>[K]
  }
    ? 1
    : 2
    ? true
    : false

/**
 * Accepts a key that can be bound. In a generic helper, the compiler tries this on the constraints of
 * the object and the key, and a key as wide as `string` passes.
 */
type Bindable<State, Key, Value> =
  | BindableKey<State, Value>
  | keyof (State extends unknown ? Record<BindableKey<State, Value>, true> : never)
  | (Key &
      keyof (Key extends unknown
        ? Record<IsWide<Key> extends true ? PropertyKey : never, true>
        : never))

type IsWide<Key> = string extends Key
  ? true
  : number extends Key
    ? true
    : symbol extends Key
      ? true
      : false

type Choice = string | number | boolean

/** What INPUT, TEXTAREA and SELECT return. */
export interface FieldElement<Node extends Element> extends TagElement<Node> {
  /**
   * Ties the field to `object[key]`, both ways.
   *
   * @example
   * INPUT({ type: 'email' }).bind(state, 'email')
   */
  bind<State extends object, Key extends keyof State = keyof State>(
    object: State,
    key: Bindable<
      State,
      Key,
      Node extends HTMLTextAreaElement ? string : Choice | readonly Choice[]
    >,
  ): this
}

/** How `.bind` talks to a custom element. */
export interface BindOptions<Node = HTMLElement> {
  /** The property that holds its value. By default, `checked` if it has one, or else `value`. */
  prop?: HTMLElement extends Node ? string : keyof Node & string
  /** The event that tells of an edit, spelt exactly. By default, `input` and `change`. */
  event?: string
}

/** What `tag('my-widget')` returns. */
export interface CustomTagElement<Node extends Element> extends TagElement<Node> {
  /** Ties the element to `object[key]`, both ways. */
  bind<State extends object, Key extends keyof State = keyof State>(
    object: State,
    key: Bindable<State, Key, unknown>,
    options?: BindOptions<Node>,
  ): this
}
