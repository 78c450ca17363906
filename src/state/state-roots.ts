import { observable } from './observable.js'
import { raw } from './proxies.js'
import { currentRun } from './tracked-run.js'

/** An app makes its modules' state first, so the list need not grow for as long as it runs. */
const MAX_ROOTS = 1000

/**
 * The stores and observables that the app has made, oldest first. Prerendered data says what a load
 * read by a path from one of these.
 */
export const stateRoots: Set<WeakRef<object>> = new Set()
let cleaner: FinalizationRegistry<WeakRef<object>> | undefined

export function addStateRoot(root: object): void {
  if (currentRun || stateRoots.size >= MAX_ROOTS) return
  const reference = new WeakRef(root)
  cleaner ??= new FinalizationRegistry((gone) => stateRoots.delete(gone))
  cleaner.register(root, reference)
  stateRoots.add(reference)
}

/**
 * Tracks a plain object, array, Map or Set, deeply: whatever reads it runs again when it changes.
 * Other values come back as they are.
 *
 * @example
 * const counter = observable({ count: 0 })
 * BUTTON(() => counter.count).on('click', () => counter.count++)
 */
export function observableRoot<T>(value: T): T {
  const state = observable(value)
  if (state !== raw(state) && state !== value) addStateRoot(Object(state))
  return state
}
