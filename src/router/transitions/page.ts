import { type Signal, signal } from '@preact/signals-core'
import { type FailedLoad, hasFailed, waitFor } from '../../state/tracked-run.js'
import type { Dictionary } from '../../utils/objects.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { fillPattern } from '../routes/pattern.js'
import { type Match, NO_MATCH, type RouteNode, type RouteTable } from '../routes/table.js'
import { runRouteBlock } from '../routing.js'
import type { RouteState, UrlValues } from '../types/state.js'
import type { StateSignals } from './fields.js'
import type { ParsedUrl } from './urls.js'

/** A route while it matches. Entering the route again makes a new one. */
export interface MatchedRoute {
  /** Replaced by its equal when a `Switch` declares its routes again. */
  node: RouteNode
  /** Its part of the path, without a final wildcard. */
  readonly directory: string
  /** Components by outlet name. A mount callback is replaced by the component that it picks. */
  readonly mounts: Dictionary
  /** A scope for each `Switch` inside it. */
  readonly switches: Signal<readonly RouteScope[]>
  /** What renders its main component. */
  view?: object
  signals?: StateSignals
}

export interface Failure {
  readonly error: unknown
  /** The failed loads behind the error, which must run again before the transition does. */
  readonly causes: readonly FailedLoad[]
  /** Where the transition was going. */
  readonly target: ParsedUrl
  /** The depth of the route in whose place the error shows, and the outlet that it takes. */
  readonly depth: number
  readonly outlet: string
  /** Holds the new attempt while one is under way. */
  readonly retry: Signal<Promise<void> | undefined>
}

/** What a scope shows at a URL. After a failure, it has fewer matched routes than nodes. */
export interface Page extends ParsedUrl, Match {
  matchedRoutes: readonly MatchedRoute[]
  failure: Failure | undefined
  /** True until a first transition has ended. */
  readonly isBlank: boolean
}

/** Routes, and the page that they show. A router has one, and so has each `Switch`. */
export interface RouteScope {
  table: RouteTable
  /** The path that its routes go on from. */
  readonly directory: string
  readonly page: Signal<Page>
  signals?: StateSignals
  /** For a `Switch`: the router's page that it last started a navigation for. */
  startedFor?: Page
  /** For a `Switch`: false while it has only been rendered to strings. */
  isMounted?: boolean
}

function ownParams(node: RouteNode | undefined, params: UrlValues): UrlValues {
  return Object.fromEntries(Object.entries(params).filter(([name]) => node?.names.includes(name)))
}

/** A page as users see it, from one of its routes. */
export function stateOf(page: ParsedUrl & Match, node = page.nodes.at(-1)): RouteState {
  const { location, params, query, nodes } = page
  return {
    location,
    params,
    route_params: ownParams(node, params),
    query,
    route: node?.routes.at(-1),
    routes: nodes.at(-1)?.routes ?? [],
  }
}

function directoryOf(node: RouteNode | undefined, params: UrlValues): string {
  return fillPattern(node?.stem ?? '', params)
}

function stays(matched: MatchedRoute, old: Page, node: RouteNode, params: UrlValues): boolean {
  const isSameRoute =
    matched.node.id === node.id &&
    Object.entries(node.mounts).every(
      ([name, mount]) => !isComponent(mount) || mount === matched.mounts[name],
    )
  if (!isSameRoute) return false
  // A route with a Switch stays while only its wildcard changes, since the Switch matches that.
  if (matched.switches.peek().length) return matched.directory === directoryOf(node, params)
  return JSON.stringify(ownParams(node, old.params)) === JSON.stringify(ownParams(node, params))
}

/** The page for a match, which keeps those matched routes of the old page that stay. */
export function nextPage(old: Page, parsed: ParsedUrl, { nodes, params }: Match): Page {
  let isNew = false
  const matchedRoutes = nodes.map((node, depth): MatchedRoute => {
    const matched = old.matchedRoutes[depth]
    if (!isNew && matched && stays(matched, old, node, params)) {
      return Object.assign(matched, { node })
    }
    isNew = true
    const directory = directoryOf(node, params)
    return { node, directory, mounts: { ...node.mounts }, switches: signal([]) }
  })
  return { ...parsed, nodes, params, matchedRoutes, failure: undefined, isBlank: false }
}

/** What a scope shows until its first transition has ended. */
export function blankPage(parsed: ParsedUrl): Page {
  return { ...parsed, ...NO_MATCH, matchedRoutes: [], failure: undefined, isBlank: true }
}

export function notFoundPage(parsed: ParsedUrl): Page {
  return { ...blankPage(parsed), isBlank: false }
}

/** The outlet that takes a route's focus, and shows its failure. */
export function mainOutlet({ mounts }: RouteNode): string | undefined {
  return MAIN in mounts ? MAIN : Object.keys(mounts)[0]
}

/** A scope and those of the `Switch`es inside it, outermost first. Tracked. */
export function scopesIn(scope: RouteScope): RouteScope[] {
  return [
    scope,
    ...scope.page.value.matchedRoutes.flatMap(({ switches }) => switches.value.flatMap(scopesIn)),
  ]
}

/** A callback gives no title while its data is missing or has failed. */
function titleAt(page: Page, node: RouteNode): string | undefined {
  const { id, title } = node
  if (typeof title !== 'function') return title
  const result = runRouteBlock(`${id} title`, () => title(stateOf(page, node)))
  result.waits?.forEach(waitFor)
  if (hasFailed(result) && !result.failures) throw result.error
  return result.waits ? undefined : result.value
}

/** The title of the innermost route that gives one. Tracked. */
export function titleOf(scope: RouteScope): string | undefined {
  for (const { page } of scopesIn(scope).reverse()) {
    for (const node of page.value.nodes.slice(0, page.value.matchedRoutes.length).reverse()) {
      const text = titleAt(page.value, node)
      if (text !== undefined) return text
    }
  }
  return undefined
}
