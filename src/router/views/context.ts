import { View } from '../../dsl/view.js'
import { currentRun } from '../../state/tracked-run.js'
import type { RouteContext } from '../controls.js'
import { createControls, createCurrent } from '../controls.js'
import { navigatorOf } from '../registry.js'
import type { CurrentRoute } from '../types/router.js'

/** The key of the nearest `RouteContext` in Preact's context. */
export const ROUTE_CONTEXT = Symbol()

/** The context of a view. Outside any router, as in a `rescue` above one, it is the app's router. */
export function routeContextOf(
  caller: string,
  view = currentRun?.owner ?? currentRun?.reader,
): RouteContext {
  const context: RouteContext | undefined =
    view instanceof View ? view.context[ROUTE_CONTEXT] : undefined
  if (context) return context
  const navigator = navigatorOf()
  if (!navigator) throw new Error(`${caller} needs a router, but none has been declared.`)
  return { navigator, scope: navigator.root }
}

/** Where the app is, as the route around this render or hook sees it, and the means to navigate. */
export function current_route(): CurrentRoute {
  const context = routeContextOf('current_route()')
  const controls = createControls(() => context.navigator, context.matched?.directory)
  return Object.assign(createCurrent(context), controls)
}
