import type { ComponentChildren } from 'preact'
import type { Empty, Flat } from '../../params/types.js'
import type { Child, FirstChild, GroupElement, IfCalled } from './elements.js'
import type {
  AnyEventName,
  EventNames,
  EventOf,
  EventOptions,
  Heard,
  NoSuchEvent,
  PascalCase,
} from './events.js'
import type { Others } from './tags.js'

type Arguments<Fired> = Fired extends unknown[] ? Fired : never

type FiredListener<Fires, Result> = <Name extends keyof Fires>(
  name: Name | readonly Name[],
  handler: (...args: Arguments<Fires[Name]>) => unknown,
  options?: EventOptions,
) => Result

type OpenListener<Fires, Result> = <
  Name extends AnyEventName<keyof Fires>,
  Custom extends Event = EventOf<Name>,
>(
  name: NoSuchEvent<Name> | EventNames<Name, keyof Fires>,
  handler: (
    ...args: Name extends keyof Fires
      ? Arguments<Fires[Name]>
      : [event: Heard<Name, Custom, HTMLElement>]
  ) => unknown,
  options?: EventOptions,
) => Result

/** What a component returns. With `.others()` it is open, and takes DOM events too. */
export interface ComponentElement<Fires = Empty, IsOpen = false> extends GroupElement {
  /** Returns a new element that also listens for an event that the component fires. */
  on: IsOpen extends true ? OpenListener<Fires, this> : FiredListener<Fires, this>
}

/** Events as JSX and `h` spell them. */
type HandlerProps<Fires> = {
  [Name in keyof Fires as `on${PascalCase<Name>}`]?:
    | ((...args: Arguments<Fires[Name]>) => unknown)
    | undefined
}

/** The compiler's messages spell out these three arguments, and so they are as brief as can be. */
type Props<Needed, Optional, Fires> = Needed & {
  [Name in keyof Optional]?: Optional[Name] | undefined
} & HandlerProps<Fires> & { key?: unknown; children?: ComponentChildren }

type NeededIn<Params> = Flat<{
  [Name in keyof Params as Empty extends Pick<Params, Name> ? never : Name]: Params[Name]
}>

type OptionalIn<Params> = Flat<{
  [Name in keyof Params as Empty extends Pick<Params, Name> ? Name : never]-?: Params[Name]
}>

export type ComponentProps<Params, Fires, IsOpen> = unknown extends Params
  ? Params
  : Params extends unknown
    ? IsOpen extends true
      ? OpenProps<NeededIn<Params>, OptionalIn<Params>, Fires>
      : Props<NeededIn<Params>, OptionalIn<Params>, Fires>
    : never

type OpenProps<Needed, Optional, Fires> = Props<Needed, Optional, Fires> &
  Omit<Others, keyof Needed | keyof Optional> & { [name: string]: unknown }

/**
 * A finished component. Call it like a tag, or use it as a Preact component.
 * `Params` is what callers pass, `Fires` its events' arguments, `Shared` its shared state.
 */
export interface Component<Params = Empty, Fires = Empty, Shared = Empty, IsOpen = false> {
  <Mark = never>(
    ...args: Empty extends Params
      ? IfCalled<
          Mark,
          [params?: ComponentProps<Params, Fires, IsOpen> | FirstChild, ...children: Child[]],
          [params: ComponentProps<Params, Fires, IsOpen>, ...children: Child[]]
        >
      : [params: ComponentProps<Params, Fires, IsOpen>, ...children: Child[]]
  ): ComponentElement<Fires, IsOpen>
  /** The state that all instances share. */
  readonly state: Shared
}

/** The params that a component takes: `ParamsOf<typeof Counter>`. */
export type ParamsOf<Of> =
  Of extends Component<infer Params, infer _Fires, infer _Shared, infer _IsOpen> ? Params : never

/** The members of `self` that every component has. */
export interface BuiltIns<Params, State, Fires, Loads> {
  /** Read-only, and always current. */
  readonly params: Params
  /** Changed by plain assignment, and always current. */
  readonly state: State
  /** This render's children, as one flat list. */
  readonly children: readonly Child[]
  /** With `.others()`: the undeclared params and handlers, ready to be a tag's props. */
  readonly others: Others
  /** Calls the parent's handler, and returns its result. */
  readonly fire: <Name extends keyof Fires>(name: Name, ...args: Arguments<Fires[Name]>) => unknown
  /** The first element that the component rendered. */
  readonly dom_node: <Node extends Element = HTMLElement>() => Node | null
  /** True from `after_mount` until unmount. */
  readonly mounted: () => boolean
  /** Renders again, for the sake of something that is not tracked. */
  readonly force_update: () => void
  /** Runs the block once after `ms`, unless unmounted by then. Returns its stop function. */
  readonly after: (ms: number, block: () => unknown) => () => void
  /** Runs the block every `ms` until unmount. Returns its stop function. */
  readonly every: (ms: number, block: () => unknown) => () => void
  /** Runs the block now and when what it read changes, until unmount. Returns its stop function. */
  readonly watch: (block: () => unknown) => () => void
  /** Runs a `.load` again, while its old value stays. */
  readonly reload: (name: Loads) => Promise<void>
  /** True while a `.load` is under way. Reading it does not show the loading fallback. */
  readonly loading: (name: Loads) => boolean
}

/** What every block of a component gets. Safe to destructure. */
export type Self<Params, State, Fires, Loads, Helpers> = [keyof Helpers] extends [never]
  ? BuiltIns<Params, State, Fires, Loads>
  : Omit<BuiltIns<Params, State, Fires, Loads>, keyof Helpers> & Helpers
