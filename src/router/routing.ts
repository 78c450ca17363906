import type { Signal } from '@preact/signals-core'
import { inAppContext } from '../state/app-context.js'
import { runTracked, type TrackedRun } from '../state/tracked-run.js'
import type { Navigator } from './navigator.js'
import type { StateKey } from './transitions/fields.js'

/** What the routers of an app context share. Prerendering and hydration bring their own code here. */
interface Routing {
  /** If set, routers start here, with memory history and without browser effects. */
  url?: string
  /** The router that was mounted last. */
  mounted?: Navigator
  /** Signals that never change, each read along with its field, to show what a load has read. */
  marks?: ReadonlyMap<StateKey, Signal<unknown>>
  /** Takes the place of `runRouteBlock`. */
  runBlock?: typeof runRouteBlock
}

export function routing(): Routing {
  return inAppContext(routing, () => ({}))
}

/** Runs a hook, a mount block or a title. Its name is the same on a server and in the browser. */
export function runRouteBlock<T>(name: string, block: () => T): TrackedRun<T> {
  return routing().runBlock?.(name, block) ?? runTracked(block, { name })
}
