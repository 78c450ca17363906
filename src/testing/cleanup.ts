import { AppContext, currentAppContext, setRootContext } from '../state/app-context.js'
import { liveStores } from '../state/store-registry.js'

/** What to undo at the end of the test, in the order in which it was set up. */
const teardowns: (() => void)[] = []

/** Has `cleanup` end every load that is made from now on. */
function collectLoads(): void {
  currentAppContext().loads ??= new Set()
}

/** Has `cleanup` run a task. */
export function onCleanup(teardown: () => void): void {
  collectLoads()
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
  for (const load of currentAppContext().loads ?? []) load.dispose()
  setRootContext(new AppContext())
  collectLoads()
  for (const store of liveStores()) store.reset()
  if (errors.length) throw errors[0]
}

collectLoads()

// A runner takes hooks only while it collects tests, which is when this file is imported.
const afterEach: unknown = Reflect.get(globalThis, 'afterEach')
if (typeof afterEach === 'function') afterEach(cleanup)
