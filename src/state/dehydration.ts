/** Lets a cache that prerendering knows nothing of, such as the records', be sent with the page. */
import { inAppContext } from './app-context.js'

export interface TransferableCache {
  /** Labels its state in the page. */
  name: string
  /** Called before a prerender, in its app context. Returns the function that gives what was loaded. */
  watch(): () => unknown
  /** Called in the browser with that value, before hydration. */
  hydrate(state: never): void
}

type DehydratedState = [name: string, state: unknown][]

/**
 * There is one, for records. It is a variable, not an entry of a map, so that a bundler drops its
 * code from an app that neither prerenders nor hydrates, where nothing reads it.
 */
let cache: TransferableCache | undefined
let onRegister: (() => void) | undefined

export function registerCache(given: TransferableCache): void {
  cache = given
  onRegister?.()
}

export function watchCaches(): () => DehydratedState {
  if (!cache) return () => []
  const { name } = cache
  const dehydrate = cache.watch()
  return () => [[name, dehydrate()]]
}

/** State waits if its cache is in code that has yet to load, such as a lazy route's. */
export function hydrateCaches(state: DehydratedState = []): void {
  const waiting = inAppContext(hydrateCaches, (): DehydratedState => [])
  waiting.push(...state)
  onRegister = hydrateCaches
  if (!cache) return
  for (const [name, value] of waiting.splice(0)) {
    // A cache gets back what it gave.
    if (name === cache.name) cache.hydrate(value as never)
  }
}
