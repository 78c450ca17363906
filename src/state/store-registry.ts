import type { Store } from './store.js'

const registry = /* @__PURE__ */ new Set<WeakRef<Store>>()
let cleaner: FinalizationRegistry<WeakRef<Store>> | undefined

/** Notes a store for the tools, in development, without keeping it alive. */
export function registerStore(store: Store): void {
  const reference = new WeakRef(store)
  cleaner ??= new FinalizationRegistry((gone) => registry.delete(gone))
  cleaner.register(store, reference)
  registry.add(reference)
}

export function liveStores(): Store[] {
  return [...registry].flatMap((reference) => reference.deref() ?? [])
}
