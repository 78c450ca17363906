import type { AnyElement } from '../../dsl/types/elements.js'
import type { NativeMark } from '../../dsl/types/native.js'
import type { Checked, Empty, ParamOptions, ParamType, ValueOf } from '../../params/types.js'
import type { HasPaths } from './paths.js'
import type { RouteState, To, Transition, UrlInputs } from './state.js'

/** A component of ours, or a foreign one through `native`. */
export type Mountable = (params: never, ...children: never[]) => AnyElement

// Naming the export's type would be circular for a page whose links the router checks.
type Loaded = KnownComponent | { readonly default: unknown }

/** A component, known by anything but its signature, which would leave a block's `t` untyped. */
type KnownComponent = CallableFunction & ({ readonly state: unknown } | NativeMark)

/** A block that picks a component, or a component. */
export type Mount = ((t: Transition) => Loaded | PromiseLike<Loaded>) | KnownComponent

export type Mounts = Mount | Readonly<Record<string, Mount>>

export interface IndexOptions {
  /** What the route shows: a component, a block that picks one, or several by name. */
  readonly mounts?: Mounts
  /** The title of the document. What a block reads is tracked. */
  readonly title?: string | ((state: RouteState) => string | undefined)
}

export interface RouteOptions extends IndexOptions {
  /** What shows inside the route when no child matches. */
  readonly index?: Mounts
  /** Keeps a child route, which has a `mounts` method, from passing for options. */
  readonly query?: never
}

export type HookName = 'leave' | 'change' | 'enter'

/** A route. Each method returns a new one. */
export interface Route<Paths extends string = string> extends HasPaths<Paths> {
  /** Says what the route shows. */
  mounts(mounts: Mounts): this
  /** Says what the parent's `Outlet(name)` shows. */
  mount(name: string, mount: Mount): this
  /** Shows a module's default export, which is loaded when it is needed. */
  lazy(load: () => PromiseLike<Loaded>): this
  /** Hands a query value to the components that declare it. */
  query<Type extends ParamType, const Options extends ParamOptions<ValueOf<Type>> = Empty>(
    name: string,
    type?: Type,
    options?: Checked<Options>,
  ): this
  /** Adds a hook. A returned promise holds the transition. */
  on(name: HookName, hook: (t: Transition) => unknown): this
}

export interface RedirectOptions {
  /** Where to. Params such as `:id` in a string are filled in. */
  readonly to?: string | ((state: RouteState) => To)
  /** The new query. Without it, the old one is kept. */
  readonly query?: UrlInputs | ((state: RouteState) => UrlInputs)
}

/** A route that leads elsewhere. Each method returns a new one. */
export interface Redirect<Paths extends string = string> extends HasPaths<Paths> {
  /** Says where to. Params such as `:id` in a string are filled in. */
  to(to: NonNullable<RedirectOptions['to']>): this
  /** Replaces the query. */
  query(query: NonNullable<RedirectOptions['query']>): this
}

type Listed = Route | Redirect | false | null | undefined

/** A route, a list of them, or a gap left by a condition. */
export type RouteChild = Listed | readonly Listed[]
