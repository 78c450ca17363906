import { computed as cache } from '@preact/signals-core'
import { currentAppContext, inAppContext } from './app-context.js'
import { noteRead } from './loose-reads.js'
import { currentOwner, NoOwnerError } from './owner.js'
import { ownedBy, replay, runTracked, type TrackedRun } from './tracked-run.js'

/** What `computed` returns. */
export interface Computed<T> {
  /** The current result. Tracked. */
  readonly value: T
}

/** Caches a block, and returns the function that reads it. */
export function cached<T>(block: () => T): () => T {
  let last: TrackedRun<T> | undefined
  // The whole run is cached, so that every reader hears of a load behind it.
  const result = cache(() => {
    const next = runTracked(block)
    if (last && isComplete(last) && isComplete(next) && Object.is(last.value, next.value)) {
      return last
    }
    last = next
    return next
  })
  return () => replay(result.value)
}

/** One cache serves all readers, unless the block reads a context. Then each view has its own. */
function cachedForAnyReader<T>(block: () => T): () => T {
  const readShared = cached(block)
  let byOwner: WeakMap<object, () => T> | undefined
  return () => {
    try {
      return readShared()
    } catch (error) {
      const owner = currentOwner()
      if (!(error instanceof NoOwnerError && owner)) throw error
      byOwner ??= new WeakMap()
      const read = byOwner.get(owner) ?? cached(() => ownedBy(owner, block))
      byOwner.set(owner, read)
      return read()
    }
  }
}

/**
 * A value derived from state, worked out when it is read and kept until that state changes.
 *
 * @example
 * const left = computed(() => todos.filter((todo) => !todo.done).length)
 * P(() => left.value)
 */
export function computed<T>(block: () => T): Computed<T> {
  // An instance is held as it is in state, where a literal would be copied.
  return new (class implements Computed<T> {
    get value(): T {
      // Each app context has a cache of its own, or one request would see what another worked out.
      const caches = inAppContext(computed, () => new WeakMap<object, () => T>())
      const read = caches.get(this) ?? cachedForAnyReader(block)
      caches.set(this, read)
      const value = read()
      noteRead?.('a computed value', value)
      return value
    }
  })()
}

/** Has every `computed` work its value out again at its next read, and so read its sources again. */
export function forgetComputedValues(): void {
  currentAppContext().values.delete(computed)
}

function isComplete({ stopped, waits }: TrackedRun): boolean {
  return !stopped && !waits
}
