/** The places where prerendering and hydration reach into state, to carry loaded data across. */

import { inAppContext } from './app-context.js'
import type { Loader } from './loader.js'

export interface Relay {
  /** Hears of each read of a load, before the load can start. */
  onRead?: ((loader: Loader<unknown>) => void) | undefined
  /** The request that a prerender is answering. */
  request?: Request | undefined
}

export function currentRelay(): Relay {
  return inAppContext(currentRelay, () => ({}))
}

/** Hears the key of every write, read by anyone or not. Adopted data has no other way to know. */
export const writes: { listener?: (key: unknown, keysChanged?: boolean) => void } = {}

/** The key that a `reload` writes. */
export const RELOAD = '(reload)'
