import {
  type AppContext,
  type ContextStorage,
  contextStorage,
  setContextStorage,
} from './app-context.js'

/** For runtimes without AsyncLocalStorage, where a context cannot outlast an `await`. */
function synchronousStorage(): ContextStorage {
  let running: AppContext | undefined
  return {
    getStore: () => running,
    run(context, block) {
      const outer = running
      running = context
      try {
        return block()
      } finally {
        running = outer
      }
    },
  }
}

function createStorage(): ContextStorage {
  // Not imported, so that this file also loads in a browser.
  const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
  return hooks ? new hooks.AsyncLocalStorage<AppContext>() : synchronousStorage()
}

/** Runs a block in a context. Where the runtime allows it, what the block awaits stays there too. */
export function withAppContext<T>(context: AppContext, block: () => T): T {
  const storage = contextStorage ?? createStorage()
  setContextStorage(storage)
  return storage.run(context, block)
}
