import type { Id } from '../../data/query/data.js'
import type { Limits } from '../limits.js'
import { refuse } from './json-checks.js'

/** `limits.requests` is for this many milliseconds. */
const WINDOW = 10_000

interface Usage {
  /** Requests in the present window. */
  requests: number
  pending: number
  streams: number
}

/** What each user takes of this process. Nothing tells visitors apart, so they count as one crowd. */
export class Throttle {
  readonly #limits: Limits
  readonly #users = new Map<Id | null, Usage>()
  #windowStart = performance.now()

  constructor(limits: Limits) {
    this.#limits = limits
  }

  /** Counts a request that is now under way, or a stream. Gives the function that ends it. */
  enter(user: Id | null, kind: 'pending' | 'streams'): () => void {
    this.#turnWindow()
    const usage = this.#users.get(user) ?? { requests: 0, pending: 0, streams: 0 }
    this.#users.set(user, usage)
    const share = user === null ? this.#limits.visitors : 1
    if (usage.requests >= this.#limits.requests * share) {
      refuse(`Too many requests in ${WINDOW / 1000} seconds (limits.requests)`, 429)
    }
    if (usage[kind] >= this.#limits[kind] * share) {
      refuse(
        `Too many ${kind === 'streams' ? 'open streams' : 'requests at once'} (limits.${kind})`,
        429,
      )
    }
    usage.requests++
    usage[kind]++
    let hasEnded = false
    return () => {
      if (!hasEnded) usage[kind]--
      hasEnded = true
    }
  }

  #turnWindow(): void {
    if (performance.now() - this.#windowStart < WINDOW) return
    this.#windowStart = performance.now()
    for (const [user, usage] of this.#users) {
      usage.requests = 0
      if (!usage.pending && !usage.streams) this.#users.delete(user)
    }
  }
}
