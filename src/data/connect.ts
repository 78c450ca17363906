import { currentCache, defaults } from './cache/cache.js'
import { carryRecords } from './transfer.js'
import type { Transport } from './transport.js'

/** Says where records come from: `connect(rest('/api'))`. Calling it again reloads what is in use. */
export function connect(transport: Transport): void {
  if (!transport?.read) throw new TypeError("connect needs a transport: connect(rest('/api')).")
  defaults.transport = transport
  currentCache().connect(transport)
  carryRecords()
}
