import { AppContext, setRootContext } from '../state/app-context.js'
import type { Loader } from '../state/loader.js'
import { currentRelay } from '../state/relay.js'
import { liveStores } from '../state/store-registry.js'

/** What to undo at the end of the test, in the order in which it was set up. */
const teardowns: (() => void)[] = []

/** Has `cleanup` run a task, and end every load that starts before then. */
export function onCleanup(teardown: () => void): void {
  const relay = currentRelay()
  if (!relay.onRead) {
    const loaders = new Set<Loader<unknown>>()
    relay.onRead = (loader) => loaders.add(loader)
    teardowns.push(() => {
      for (const loader of loaders) loader.dispose()
    })
  }
  teardowns.push(teardown)
}

/**
 * Unmounts all that was mounted, and resets shared state, stores, resources, routes and records.
 * It runs by itself after each test if the test runner has a global `afterEach`.
 */
export function cleanup(): void {
  const errors: unknown[] = []
  for (const teardown of teardowns.splice(0).reverse()) {
    try {
      teardown()
    } catch (error) {
      errors.push(error)
    }
  }
  setRootContext(new AppContext())
  for (const store of liveStores()) store.reset()
  if (errors.length) throw errors[0]
}

// A runner takes hooks only while it collects tests, which is when this file is imported.
const afterEach: unknown = Reflect.get(globalThis, 'afterEach')
if (typeof afterEach === 'function') afterEach(cleanup)
