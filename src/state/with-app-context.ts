import type { AsyncLocalStorage } from 'node:async_hooks'
import { type AppContext, findScopedContextWith } from './app-context.js'

type Storage = Pick<AsyncLocalStorage<AppContext>, 'getStore'> & {
  run<T>(context: AppContext, block: () => T): T
}

let storage: Storage | undefined

/** For runtimes without AsyncLocalStorage, where a context cannot outlast an `await`. */
function synchronousStorage(): Storage {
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

/** Runs a block in a context. Where the runtime allows it, what the block awaits stays there too. */
export function withAppContext<T>(context: AppContext, block: () => T): T {
  if (!storage) {
    // Not imported, so that this file also loads in a browser.
    const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
    storage = hooks ? new hooks.AsyncLocalStorage() : synchronousStorage()
    findScopedContextWith(() => storage?.getStore())
  }
  return storage.run(context, block)
}
