import type { Store } from './store.js'

const roster = /* @__PURE__ */ new Set<WeakRef<Store>>()
let cleaner: FinalizationRegistry<WeakRef<Store>> | undefined

/** Notes a store for the tools, in development, without keeping it alive. */
export function enlistStore(store: Store): void {
  const reference = new WeakRef(store)
  cleaner ??= new FinalizationRegistry((gone) => roster.delete(gone))
  cleaner.register(store, reference)
  roster.add(reference)
}

export function liveStores(): Store[] {
  return [...roster].flatMap((reference) => reference.deref() ?? [])
}
