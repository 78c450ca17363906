/** How code that holds a router's component, or no router at all, finds the `Navigator`. */
import type { Navigator } from './navigator.js'
import { routing } from './routing.js'

/** For each router, a function that gives its navigator in the current app context. */
export const navigators = new WeakMap<object, () => Navigator>()

/** Not in the app context, because a module declares its router once for all of them. */
let lastDeclared: object | undefined

export function registerRouter(router: object, getNavigator: () => Navigator): void {
  navigators.set(router, getNavigator)
  lastDeclared = router
}

/** Without a router, it is the one mounted last, and before any is, the one declared last. */
export function navigatorOf(router?: object): Navigator | undefined {
  if (router) return navigators.get(router)?.()
  return routing().mounted ?? (lastDeclared && navigatorOf(lastDeclared))
}
