import type { History } from 'history'
import type { Component } from '../../dsl/types/component.js'
import type { AnyElement, Child } from '../../dsl/types/elements.js'
import type { TagProps } from '../../dsl/types/tags.js'
import type { Flat } from '../../params/types.js'
import type { Destination, HasPaths, RegisteredPaths } from './paths.js'
import type { Mountable } from './routes.js'
import type { RouteState, UrlInputs, UrlValues } from './state.js'

export type Current = Flat<
  RouteState & {
    /** True while a transition waits for a hook or a lazy route. */
    readonly pending: boolean
  }
>

export interface RouterOptions {
  /** Where the URL is kept. `'browser'` by default. */
  readonly history?: 'browser' | 'hash' | 'memory' | History
  /** The path that the app lives under. */
  readonly base?: string
  /** Where a route without `mounts` finds its component, by the name that its path suggests. */
  readonly components?: Readonly<Record<string, Mountable>>
  /** Makes the element of each mounted component, in place of `component(params)`, unless it returns nothing. */
  readonly create_element?: (
    component: (params: Record<string, unknown>) => AnyElement,
    params: Record<string, unknown>,
    // biome-ignore lint/suspicious/noConfusingVoidType: a function without `return` must fit
  ) => Child | void
  /** Wraps all that the router shows. */
  readonly render?: (content: AnyElement) => Child
  /** Reads a query string, which comes without its `?`. */
  readonly parse_query_string?: (text: string) => UrlValues
  /** Writes a query string, without its `?`. */
  readonly stringify_query?: (query: UrlInputs) => string
  /** Hears of each failed transition, and of a URL that the browser refuses to write. */
  readonly on_error?: (error: unknown) => unknown
  /** Runs after each navigation has rendered, the first included. */
  readonly on_update?: (state: RouteState) => unknown
  /** Animates changes of path, where the browser can. */
  readonly view_transitions?: boolean
}

export interface NavigateOptions {
  /** Takes the place of the current history entry. */
  readonly replace?: boolean | undefined
  /** Kept with the history entry, as `location.state`. */
  readonly state?: unknown
}

export interface Controls<Paths extends string = string> {
  /** Goes to a path of this app. Resolves when the transition has ended or was overtaken. */
  readonly navigate: <Path extends string>(
    to: Destination<Path, Paths>,
    options?: NavigateOptions,
  ) => Promise<void>
  /** Goes one history entry back. */
  readonly back: () => void
  /** Goes one history entry forward. */
  readonly forward: () => void
  /** The URL that a link to there would have. */
  readonly href: <Path extends string>(to: Destination<Path, Paths>) => string
  /** Merges into the query of the newest location. `undefined` removes a key. */
  readonly set_query: (patch: UrlInputs, options?: NavigateOptions) => Promise<void>
}

/** The component that shows the matching routes, with the means to navigate. */
export interface Router<Paths extends string = string>
  extends Component,
    Controls<Paths>,
    HasPaths<Paths> {
  /** Where the app is. Tracked. */
  readonly current: Current
}

/** Where the app is, as one route sees it, with the means to navigate from there. */
export interface CurrentRoute extends Current, Omit<Controls, 'navigate' | 'href'> {
  // As members these are resolved late, so reading `params` does not depend on the router's type.
  /** Goes to a path of this app. Resolves when the transition has ended or was overtaken. */
  readonly navigate: Controls<RegisteredPaths>['navigate']
  /** The URL that a link to there would have. */
  readonly href: Controls<RegisteredPaths>['href']
}

export type LinkProps = Omit<TagProps<'a'>, 'href'> & {
  /** Added while the current path is the link's, or below it. */
  readonly active_class?: string | undefined
  /** Keeps `active_class` off for paths below the link's. */
  readonly exact?: boolean | undefined
  /** Takes the place of the current history entry. */
  readonly replace?: boolean | undefined
  /** Lazy routes load on hover or focus, unless this is false. */
  readonly preload?: boolean | undefined
}
