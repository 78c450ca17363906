import { createControls, createCurrent } from '../controls.js'
import type { CurrentRoute } from '../types/router.js'
import { routeContextOf } from './context.js'

/** Where the app is, as the route around this render or hook sees it, and the means to navigate. */
export function current_route(): CurrentRoute {
  const context = routeContextOf('current_route()')
  const controls = createControls(() => context.navigator, context.matched?.directory)
  return Object.assign(createCurrent(context), controls)
}
