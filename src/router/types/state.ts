import type { Flat } from '../../params/types.js'

/** Values from a URL: strings, and an array for a wildcard or a repeated key. */
export type UrlValues = Flat<{ readonly [name: string]: string | readonly string[] | undefined }>

type Printable = string | number | bigint | boolean | Date | null | undefined

/** A value to write into a URL. `null` and `undefined` are left out. */
export type UrlInput = Printable | readonly Printable[]

export type UrlInputs = Readonly<Record<string, UrlInput>>

export interface Target {
  /** A path, or a pattern whose params are given. The current path if left out. */
  readonly path?: string | undefined
  readonly params?: UrlInputs | undefined
  readonly query?: UrlInputs | undefined
  /** Merges `query` into the present query, in place of replacing it. `undefined` removes a key. */
  readonly keep_query?: boolean | undefined
  readonly hash?: string | undefined
}

export type To = string | Target

export type RouteLocation = Flat<{
  /** Without the base. */
  readonly pathname: string
  /** The query with its `?`, or `''`. */
  readonly search: string
  /** The fragment with its `#`, or `''`. */
  readonly hash: string
  /** What the navigation was given as its `state`. */
  readonly state: unknown
}>

export type RouteInfo = Flat<{
  /** As it was declared. A layout or an index has none. */
  readonly path: string | undefined
  /** The whole pattern, with its parents' paths. */
  readonly pattern: string
}>

/** A URL, and the routes that it matches. */
export interface RouteState {
  /** The parts of the URL, and the state of its history entry. */
  readonly location: RouteLocation
  /** The path params of all matched routes. */
  readonly params: UrlValues
  /** The path params that `route` itself declares. */
  readonly route_params: UrlValues
  /** The whole query, as strings. */
  readonly query: UrlValues
  /** The route that is asking, or else the innermost one. */
  readonly route: RouteInfo | undefined
  /** The matched routes, outermost first. */
  readonly routes: readonly RouteInfo[]
}

/** What a route's hooks get. */
export interface Transition {
  /** Where the transition leads. */
  readonly next_state: RouteState
  /** Missing at the first load. */
  readonly prev_state: RouteState | undefined
  /** The path params of `next_state`. */
  readonly params: UrlValues
  /** Aborted when the navigation is cancelled or overtaken. */
  readonly signal: AbortSignal
  /** Goes there instead, once this hook has ended. */
  readonly replace: (to: To) => void
  /** Stays on the old page. */
  readonly cancel: () => void
}
