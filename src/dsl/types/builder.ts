import type {
  CheckedParams,
  Declarations,
  GivenParams,
  GivensIn,
  ReadParams,
} from '../../params/several.js'
import type {
  Checked,
  Class,
  Empty,
  Extend,
  GivenOf,
  GivenParam,
  ParamOptions,
  ParamType,
  ReadParam,
  ValueOf,
} from '../../params/types.js'
import type { Dispatched, Dispatchers } from '../../state/dispatcher.js'
import type { Loaded, ResourceOptions } from '../../state/loader.js'
import type { Component, Self } from './component.js'
import type { Child, LoadingOptions } from './elements.js'
import type { RenderArguments } from './render.js'

type ValuesOf<Types> = { -readonly [Index in keyof Types]: ValueOf<Types[Index]> }

/** First values by name. The function is here to give a callback the type of its `self`. */
type Initials<Args extends unknown[]> =
  object | Record<string, ((...args: Args) => unknown) | Empty | null | undefined>

/** It maps over what was given, so that an editor can follow each name to its declaration. */
type StateOf<Initial> = { -readonly [Name in keyof Initial]: FirstValue<Initial[Name]> }

type FirstValue<Given> = Given extends (...args: never) => infer Made ? Made : Given

/**
 * A component in the making. Each step returns a new builder, so an unfinished one is a base that
 * several components can extend.
 */
export interface ComponentBuilder<
  Given = Empty,
  Params = Empty,
  State = Empty,
  Shared = Empty,
  Fires = Empty,
  Loads = never,
  Helpers = Empty,
  IsOpen = false,
> {
  /** Declares a param. It is required, unless it has a default or is optional. */
  param<
    Name extends string,
    const Type extends ParamType | undefined = undefined,
    const Options extends ParamOptions<GivenOf<Type>> = Empty,
  >(
    name: Name,
    type?: Type,
    options?: Checked<Options>,
  ): ComponentBuilder<
    Extend<Given, GivenParam<Name, GivenOf<Type>, Options>>,
    Extend<Params, ReadParam<Name, ValueOf<Type>, Options>>,
    State,
    Shared,
    Fires,
    Loads,
    Helpers,
    IsOpen
  >

  /**
   * Declares several params, each as a type or as `{ type, ...options }`.
   *
   * @example
   * component('Card').params({ title: String, step: { type: Number, default: 1 } })
   */
  params<const Declared extends Declarations<ParamOptions>>(
    declarations: CheckedParams<Declared, GivensIn<Declared>>,
  ): ComponentBuilder<
    Extend<Given, GivenParams<Declared, GivensIn<Declared>>>,
    Extend<Params, ReadParams<Declared>>,
    State,
    Shared,
    Fires,
    Loads,
    Helpers,
    IsOpen
  >

  /** Gathers undeclared params, and handlers for undeclared events, in `self.others`. */
  others(): ComponentBuilder<Given, Params, State, Shared, Fires, Loads, Helpers, true>

  /** Declares an event and the types of its arguments. The parent listens with `.on(name)`. */
  fires<Name extends string, const Types extends readonly ParamType[]>(
    name: Name,
    ...types: Types
  ): ComponentBuilder<
    Given,
    Params,
    State,
    Shared,
    Extend<Fires, { [K in Name]: ValuesOf<Types> }>,
    Loads,
    Helpers,
    IsOpen
  >

  /** Declares state that all instances share. It is also at `TheComponent.state`. */
  state<Name extends string, Value>(
    name: Name,
    initial: Value | (() => Value),
    options: { scope: 'shared' },
  ): ComponentBuilder<
    Given,
    Params,
    Extend<State, { [K in Name]: Value }>,
    Extend<Shared, { [K in Name]: Value }>,
    Fires,
    Loads,
    Helpers,
    IsOpen
  >
  /** Declares state. Plain data is copied for each instance; a block makes the value instead. */
  state<Name extends string, Value>(
    name: Name,
    initial: Value | ((self: Self<Params, State, Fires, Loads, Helpers>) => Value),
    options?: { scope: 'instance' },
  ): ComponentBuilder<
    Given,
    Params,
    Extend<State, { [K in Name]: Value }>,
    Shared,
    Fires,
    Loads,
    Helpers,
    IsOpen
  >
  /**
   * Declares several members of `state`. A callback makes its value, and sees the steps above this one.
   *
   * @example
   * component('Card').state({ count: 0, todos: [] as Todo[] })
   */
  state<Initial extends Initials<[self: Self<Params, State, Fires, Loads, Helpers>]>>(
    initial: Initial,
    options?: { scope: 'instance' },
  ): ComponentBuilder<
    Given,
    Params,
    Extend<State, StateOf<Initial>>,
    Shared,
    Fires,
    Loads,
    Helpers,
    IsOpen
  >
  /** Declares several members that all instances share. */
  state<Initial extends Initials<[]>>(
    initial: Initial,
    options: { scope: 'shared' },
  ): ComponentBuilder<
    Given,
    Params,
    Extend<State, StateOf<Initial>>,
    Extend<Shared, StateOf<Initial>>,
    Fires,
    Loads,
    Helpers,
    IsOpen
  >

  /** Declares a cached, read-only member of `state`. */
  computed<Name extends string, Value>(
    name: Name,
    block: (self: Self<Params, State, Fires, Loads, Helpers>) => Value,
  ): ComponentBuilder<
    Given,
    Params,
    Extend<State, { readonly [K in Name]: Value }>,
    Shared,
    Fires,
    Loads,
    Helpers,
    IsOpen
  >

  /** Declares data to load, as a read-only member of `state`. It loads again when what it read changes. */
  load<Name extends string, Value, Placeholder = never>(
    name: Name,
    load: (
      self: Self<Params, State, Fires, Loads, Helpers>,
      signal: AbortSignal,
    ) => Value | PromiseLike<Value>,
    options?: ResourceOptions<NoInfer<Value> | Placeholder>,
  ): ComponentBuilder<
    Given,
    Params,
    Extend<State, { readonly [K in Name]: Loaded<Value, Placeholder> }>,
    Shared,
    Fires,
    Loads | Name,
    Helpers,
    IsOpen
  >

  /** Declares a helper method of `self`. */
  def<Name extends string, Args extends unknown[], Result>(
    name: Name,
    helper: (self: Self<Params, State, Fires, Loads, Helpers>, ...args: Args) => Result,
  ): ComponentBuilder<
    Given,
    Params,
    State,
    Shared,
    Fires,
    Loads,
    Extend<Helpers, { readonly [K in Name]: (...args: Args) => Result }>,
    IsOpen
  >

  /** Runs before the first render. */
  before_mount(hook: (self: Self<Params, State, Fires, Loads, Helpers>) => unknown): this
  /** Runs once the component is in the page. A function that it returns runs at unmount. */
  after_mount(hook: (self: Self<Params, State, Fires, Loads, Helpers>) => unknown): this
  /** Runs when params are about to change. `self.params` still holds the old ones. */
  before_new_params(
    hook: (self: Self<Params, State, Fires, Loads, Helpers>, next: Params) => unknown,
  ): this
  /** Runs before each later render. */
  before_update(hook: (self: Self<Params, State, Fires, Loads, Helpers>) => unknown): this
  /** Runs after each later render. */
  after_update(hook: (self: Self<Params, State, Fires, Loads, Helpers>) => unknown): this
  /** Runs before the component leaves the page. */
  before_unmount(hook: (self: Self<Params, State, Fires, Loads, Helpers>) => unknown): this

  /** Calls the handler after each successful run of the operations, while mounted. */
  receives<From extends Dispatchers>(
    operations: From,
    handler: (
      self: Self<Params, State, Fires, Loads, Helpers>,
      params: Dispatched<From>,
    ) => unknown,
  ): this

  /** Shows the fallback while the component, or anything inside it, is loading. */
  while_loading(
    fallback: (self: Self<Params, State, Fires, Loads, Helpers>) => Child,
    options?: LoadingOptions,
  ): this

  /** Shows the handler's result when the component, or anything inside it, throws. */
  rescue(
    handler: (
      self: Self<Params, State, Fires, Loads, Helpers>,
      error: unknown,
      retry: () => void,
    ) => Child,
  ): this
  /** Shows the handler's result for this kind of error. */
  rescue<Thrown>(
    kind: Class<Thrown>,
    handler: (
      self: Self<Params, State, Fires, Loads, Helpers>,
      error: Thrown,
      retry: () => void,
    ) => Child,
  ): this

  /**
   * Ends the builder, and returns the component. `.render(TAG, props?, block)` wraps what the block
   * returns in that tag.
   */
  render(
    ...args: RenderArguments<(self: Self<Params, State, Fires, Loads, Helpers>) => Child>
  ): Component<Given, Fires, Shared, IsOpen>
}
