import type { Signal } from '@preact/signals-core'
import { inAppContext } from '../state/app-context.js'
import { runTracked, type TrackedRun } from '../state/tracked-run.js'
import type { MissingRoutes } from './missing-routes.js'
import type { Navigator } from './navigator.js'
import type { StateKey } from './transitions/fields.js'

/** What the routers of an app context share. */
interface Routing {
  /** If set, routers start here, with memory history and without browser effects. */
  url?: string
  /** The router that was mounted last. */
  mounted?: Navigator
  /** Made by the first `not_found()`. */
  missing?: MissingRoutes
}

export function routing(): Routing {
  return inAppContext(routing, () => ({}))
}

/** Which field of the route's state each signal holds, so that a prerender can tell what a load read. */
export const routeStateKeys: WeakMap<Signal<unknown>, StateKey> = new WeakMap()

/** The reader in a hook, a mount callback or a title. Its name is the same on a server and in the browser. */
export class RouteCallback {
  readonly name: string

  constructor(name: string) {
    this.name = name
  }
}

export function runRouteBlock<T>(name: string, block: () => T): TrackedRun<T> {
  return runTracked(block, new RouteCallback(name))
}
