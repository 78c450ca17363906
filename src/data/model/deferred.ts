/** Changes to an association that wait for its rows. They are made in order, and before a save. */
import { batch } from '@preact/signals-core'
import { evaluate } from '../../state/evaluate.js'
import type { Entry } from '../cache/entry.js'

interface Deferred {
  /** Reads what the change needs. */
  read(): unknown
  change(): void
  /** True if a save can do without it, should the load fail. */
  isOptional?: boolean
}

const queues = new WeakMap<Entry, Deferred[]>()

export function hasDeferred(owner: Entry): boolean {
  return !!queues.get(owner)?.length
}

export function defer(owner: Entry, deferred: Deferred): void {
  queues.set(owner, [...(queues.get(owner) ?? []), deferred])
  // If the load fails, the owner's next save tries again and reports it.
  applyDeferred(owner).catch(() => {})
}

export function dropDeferred(owner: Entry): void {
  queues.delete(owner)
}

export async function applyDeferred(owner: Entry): Promise<void> {
  for (let next = queues.get(owner)?.[0]; next; next = queues.get(owner)?.[0]) {
    let isLoaded = true
    try {
      await evaluate('An association', next.read, { retriesFailures: true })
    } catch (error) {
      if (!next.isOptional) throw error
      isLoaded = false
    }
    const queue = queues.get(owner)
    // Another call may have made the change meanwhile, or `revert` dropped it.
    if (queue?.[0] !== next) continue
    queue.shift()
    if (isLoaded) batch(next.change)
  }
}
