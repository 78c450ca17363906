import { HANDLE, type View } from '../dsl/view.js'
import { currentAppContext } from '../state/app-context.js'
import { setBusy } from '../state/quiet.js'
import { reportUncaught } from '../state/report.js'
import type { RouteContext } from './controls.js'
import { MissingRoutes } from './missing-routes.js'
import type { Navigator } from './navigator.js'
import { matchPath, type RouteNode } from './routes/table.js'
import { routing } from './routing.js'
import { type RouteScope, scopesIn } from './transitions/page.js'
import { ROUTE_CONTEXT } from './views/context.js'
import { FailureView } from './views/failure-view.js'

/** Rules out each match that goes through a route. A `Switch` with no `*` left takes its host along. */
function reject(root: RouteScope, scope: RouteScope, { id }: RouteNode): void {
  const page = scope.page.peek()
  const through = scope.table.filter(({ nodes }) => nodes.some((node) => node.id === id))
  const missing = routing().missing ?? new MissingRoutes()
  routing().missing = missing
  missing.add(
    page,
    through.map(({ leaf }) => leaf.id),
  )
  if (matchPath(scope.table, page.path ?? '', true, new Set(missing.at(page)?.ids)).nodes.length)
    return
  for (const outer of scopesIn(root)) {
    const host = outer.page.peek().matchedRoutes.find((one) => one.switches.peek().includes(scope))
    if (host) reject(root, outer, host.node)
  }
}

/** Matches the URL again without a route, unless the user has gone elsewhere by then. */
async function passOver(navigator: Navigator, scope: RouteScope, node: RouteNode): Promise<void> {
  const { root } = navigator
  const page = root.page.peek()
  const work = {}
  // At once, for a render to a string, which cannot wait.
  reject(root, scope, node)
  setBusy(work, true)
  try {
    // The render must be over, and a navigation that the user has asked for goes first.
    do await navigator.underWay()
    while (navigator.underWay())
    const isShown = currentAppContext().prerender || navigator.view?.isLive
    if (!isShown || root.page.peek() !== page) return
    // Again, since a navigation that was cancelled has forgotten it.
    reject(root, scope, node)
    await navigator.navigate(navigator.shown, 'visit')
  } finally {
    setBusy(work, false)
  }
}

/** It travels as any error does, so that a load keeps it, and raises it in the view that reads it. */
class NotFound extends Error {
  override name = 'NotFound';

  [HANDLE](view: View): boolean {
    const context: RouteContext | undefined = view.context[ROUTE_CONTEXT]
    if (!context) return false
    const { navigator, scope, matched } = context
    const page = scope.page.peek()
    const failure = view instanceof FailureView ? view.props.failure : undefined
    const node = failure ? page.nodes[failure.depth] : matched?.node
    const hasLeft = failure
      ? failure !== page.failure
      : !!matched && !page.matchedRoutes.includes(matched)
    if (hasLeft) return true
    if (!node) return false
    passOver(navigator, scope, node).catch(reportUncaught)
    return true
  }
}

/**
 * Ends a route's hook, load or render, and shows the nearest `*` route at the same URL. `prerender`
 * then says 404.
 *
 * @example
 * .load('post', async ({ params }) => (await find_post(params.id)) ?? not_found())
 */
export function not_found(): never {
  throw new NotFound(
    "not_found() was called outside a route. Call it in a route's hook, or in a load or render inside it.",
  )
}
