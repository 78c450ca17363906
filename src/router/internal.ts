/**
 * What the other entries (prerendering, hydration, testing, hot replacement) know of routers.
 * It imports next to nothing, so an app without a router pays nothing for one.
 */
import { type MissingData, MissingRoutes } from './missing-routes.js'
import { navigatorOf } from './registry.js'
import { isComponent } from './routes/definition.js'
import { routing } from './routing.js'
import { type StateKey, stateSignalsOf } from './transitions/fields.js'
import { type RouteScope, scopesIn, titleOf } from './transitions/page.js'

export { navigatorOf, navigators } from './registry.js'

/** What a prerender needs to know of an app context's routing. */
export interface RoutingResult {
  /** 404 for the not-found page, for `*` and after `not_found()`, 500 for a failed transition. */
  status: 200 | 404 | 500
  /** Where the router ended up, with the base, if that is not where it started. */
  redirect: string | undefined
  title: string | undefined
  missing: MissingData | undefined
  /** Whether a `Switch` shows a route that has hooks, or a callback to find its component. */
  hasSlowSections: boolean
}

/** Has this app context's routers start at a URL: a path with its base, or a whole URL. */
export function startRoutersAt(url: string): void {
  routing().url = url.replace(/^https?:\/\/[^/?#]*/i, '').replace(/^\/?/, '/')
}

/** Has routers pass over the routes that said `not_found()` in another render of the same URL. */
export function skipMissingRoutes(missing: MissingData | undefined): void {
  if (missing) routing().missing = new MissingRoutes(missing)
}

/** Starts the first transition. Gives a promise only if it is not over at once. */
export function firstTransition(router?: object): Promise<unknown> | undefined {
  return navigatorOf(router)?.start().underWay()
}

/** The canonical path and the query string that a router shows. */
export function placeOf(router?: object): { path: string | undefined; search: string } | undefined {
  const page = navigatorOf(router)?.root.page.peek()
  return page && { path: page.path, search: page.location.search }
}

/** Stops a router that was started for a page that will not show it after all. */
export function abandon(router?: object): void {
  const navigator = navigatorOf(router)
  if (!navigator?.view?.isLive) navigator?.stop()
}

/** Has a router that replaces another go on from where that one is. */
export function handOver(old: object, replacement: object): void {
  const [from, to] = [navigatorOf(old), navigatorOf(replacement)]
  if (!from || !to) return
  from.stop()
  to.history = from.history
}

/** If the innermost route holds a `Switch`, the status is that of the `Switch`. */
function statusOf(scope: RouteScope): RoutingResult['status'] {
  const { failure, matchedRoutes } = scope.page.peek()
  const leaf = matchedRoutes.at(-1)
  const inner = leaf?.switches.peek().map(statusOf) ?? []
  if (failure || inner.includes(500)) return 500
  if (inner.length) return inner.includes(200) ? 200 : 404
  return !leaf || /^\/?\*$/.test(leaf.node.path ?? '') ? 404 : 200
}

function mayWait({ page }: RouteScope): boolean {
  return page
    .peek()
    .nodes.some(({ hooks, mounts }) => hooks.length || !Object.values(mounts).every(isComponent))
}

/** Has the current reader follow some fields of the route, as if it had read them at any level. */
export function followRoute(fields: readonly StateKey[]): void {
  const root = navigatorOf()?.root
  if (!root) return
  // Those that differ from route to route change only along with the location.
  for (const key of fields)
    stateSignalsOf(root)[key === 'params' || key === 'query' ? key : 'location'].value
}

/** The routes that have said `not_found()` at the URL that shows. */
export function missingRoutes(): MissingData | undefined {
  const { mounted, missing } = routing()
  return mounted && missing?.at(mounted.root.page.peek())
}

/** Gives nothing if no router has rendered in this app context. */
export function routingOutcome(): RoutingResult | undefined {
  const navigator = routing().mounted
  if (!navigator) return undefined
  const { url } = navigator.root.page.peek()
  const missing = missingRoutes()
  const status = statusOf(navigator.root)
  return {
    status: missing && status === 200 ? 404 : status,
    missing,
    redirect: url === navigator.firstUrl ? undefined : navigator.adapter.href(url),
    title: titleOf(navigator.root),
    hasSlowSections: scopesIn(navigator.root).slice(1).some(mayWait),
  }
}
