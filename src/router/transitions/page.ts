import { type Signal, signal } from '@preact/signals-core'
import { type FailedLoad, hasFailed, waitFor } from '../../state/tracked-run.js'
import type { Dictionary } from '../../utils/objects.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { fillPattern } from '../routes/pattern.js'
import { type Match, NO_MATCH, type RouteNode, type RouteTable } from '../routes/table.js'
import { runRouteBlock } from '../routing.js'
import type { RouteState, UrlValues } from '../types/state.js'
import type { ParsedUrl } from './urls.js'

/** One stay in one route, from entering it to leaving it. */
export interface MatchedRoute {
  readonly node: RouteNode
  /** Its part of the path, without a final wildcard. */
  readonly directory: string
  /** A block gives way to its component once that is known. */
  readonly mounts: Dictionary
  /** A stage for each `Switch` inside it. */
  readonly sections: Signal<readonly RouteScope[]>
  /** What renders its main component. */
  view?: object
}

export interface Failure {
  readonly error: unknown
  /** The failed loads behind the error, which must run again before the transition does. */
  readonly causes: readonly FailedLoad[]
  /** Where the transition was going. */
  readonly target: ParsedUrl
  /** The level that shows the error in place of a component, and the outlet that it takes. */
  readonly depth: number
  readonly outlet: string
  /** Holds the new attempt while one is under way. */
  readonly retry: Signal<Promise<void> | undefined>
}

/** What shows at a place. After a failure, it has fewer levels than nodes. */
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
  // The rest of the path is the business of a Switch, if there is one.
  if (matched.sections.peek().length) return matched.directory === directoryOf(node, params)
  return JSON.stringify(ownParams(node, old.params)) === JSON.stringify(ownParams(node, params))
}

/** The page for a match, with those levels of the old page that stay. */
export function nextPage(old: Page, place: ParsedUrl, { nodes, params }: Match): Page {
  let isNew = false
  const matchedRoutes = nodes.map((node, depth): MatchedRoute => {
    const matched = old.matchedRoutes[depth]
    if (!isNew && matched && stays(matched, old, node, params)) return matched
    isNew = true
    const directory = directoryOf(node, params)
    return { node, directory, mounts: { ...node.mounts }, sections: signal([]) }
  })
  return { ...place, nodes, params, matchedRoutes, failure: undefined, isBlank: false }
}

/** What a stage shows until its first transition has ended. */
export function blankPage(place: ParsedUrl): Page {
  return { ...place, ...NO_MATCH, matchedRoutes: [], failure: undefined, isBlank: true }
}

/** The mount that stands for a route, when just one can: for focus, and for its failure. */
export function mainOutlet({ mounts }: RouteNode): string | undefined {
  return MAIN in mounts ? MAIN : Object.keys(mounts)[0]
}

/** A stage and the sections inside it, outermost first. Tracked. */
export function scopesIn(scope: RouteScope): RouteScope[] {
  return [
    scope,
    ...scope.page.value.matchedRoutes.flatMap(({ sections }) => sections.value.flatMap(scopesIn)),
  ]
}

/** A block gives no title while its data is missing or has failed. */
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
