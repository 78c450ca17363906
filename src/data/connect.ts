import { currentAppContext } from '../state/app-context.js'
import { currentCache } from './cache/cache.js'
import { setConnection } from './connection.js'
import type { Transport } from './transport.js'

/**
 * Says where records come from: `connect(rest('/api'))`. Calling it again reloads what is in use.
 * Inside a prerender, it holds for that render alone.
 */
export function connect(transport: Transport): void {
  if (!transport?.read) throw new TypeError("connect needs a transport: connect(rest('/api')).")
  setConnection(currentAppContext(), currentCache().connect(transport))
}
