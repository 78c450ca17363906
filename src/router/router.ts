import { h } from 'preact'
import { takeProps } from '../dsl/children.js'
import { component } from '../dsl/component-builder/builder.js'
import { inAppContext } from '../state/app-context.js'
import { routeChecks } from './checks.js'
import { createControls, createCurrent } from './controls.js'
import { Navigator } from './navigator.js'
import { registerRouter } from './registry.js'
import { buildTable } from './routes/table.js'
import type { PathsOf, Rooted } from './types/paths.js'
import type { Router, RouterOptions } from './types/router.js'
import type { RouteChild } from './types/routes.js'
import { RouterView } from './views/router-view.js'

/**
 * Makes the component that shows the routes that match the URL: `mount(App(), '#app')`.
 *
 * @example
 * const App = router({ base: '/shop' }, route('/', { mounts: Home }), route('items/:id', { mounts: Item }))
 */
export function router<Routes extends RouteChild[]>(
  options: RouterOptions,
  ...routes: Routes
): Router<Rooted<PathsOf<Routes>>>
/** Makes a router with browser history. */
export function router<Routes extends RouteChild[]>(
  ...routes: Routes
): Router<Rooted<PathsOf<Routes>>>
export function router(...args: unknown[]): unknown {
  const options: RouterOptions = takeProps(args) ?? {}
  routeChecks?.router(options)
  const table = buildTable(args, options.components)
  const getNavigator = (): Navigator => inAppContext(table, () => new Navigator(table, options))
  const App = component('Router').render(() => h(RouterView, { navigator: getNavigator() }))
  registerRouter(App, getNavigator)
  return Object.defineProperty(Object.assign(App, createControls(getNavigator)), 'current', {
    get: () => createCurrent({ navigator: getNavigator(), scope: getNavigator().root }),
  })
}
