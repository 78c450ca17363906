import { createControls, createCurrent } from '../controls.js'
import type { CurrentRoute } from '../types/router.js'
import { scopeOf } from './scope.js'

/** Where the app is, as the route around this render or hook sees it, and the means to navigate. */
export function current_route(): CurrentRoute {
  const scope = scopeOf('current_route()')
  const controls = createControls(() => scope.navigator, scope.level?.directory)
  return Object.assign(createCurrent(scope), controls)
}
