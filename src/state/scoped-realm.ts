import type { AsyncLocalStorage } from 'node:async_hooks'
import { type Realm, realms } from './realm.js'

let storage: AsyncLocalStorage<Realm> | undefined
let running: Realm | undefined

/** Runs a block in a realm. Where the runtime allows it, what the block awaits stays there too. */
export function withRealm<T>(realm: Realm, block: () => T): T {
  if (!realms.scoped) {
    // Not imported, so that this file also loads in a browser.
    const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
    storage = hooks && new hooks.AsyncLocalStorage()
    realms.scoped = () => storage?.getStore() ?? running
  }
  if (storage) return storage.run(realm, block)
  const outer = running
  running = realm
  try {
    return block()
  } finally {
    running = outer
  }
}
