import { computed as cache } from '@preact/signals-core'
import { type Attempt, attempt, replay } from './attempt.js'

export interface Computed<T> {
  readonly value: T
}

/** A value derived from state, worked out when it is read and kept until that state changes. */
export function computed<T>(block: () => T): Computed<T> {
  let last: Attempt<T> | undefined
  // The whole attempt is cached, so that every reader hears of a load behind it.
  const result = cache(() => {
    const next = attempt(block)
    if (last && isComplete(last) && isComplete(next) && Object.is(last.value, next.value)) {
      return last
    }
    last = next
    return next
  })
  return {
    get value(): T {
      return replay(result.value)
    },
  }
}

function isComplete({ stopped, waits }: Attempt): boolean {
  return !stopped && !waits
}
