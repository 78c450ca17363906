import { type FailedLoad, hasFailed, type TrackedRun } from '../state/tracked-run.js'
import { Tracker } from '../state/tracker.js'
import { isPlain } from '../utils/objects.js'
import { type Remote, reading } from './cache/remote.js'
import { Relation } from './query/relation.js'

/** How many passes in a row may ignore what the pass before them loaded. */
const MOST_IDLE_PASSES = 25

/** A query that is handed back is meant to be read, also in a list or an object. */
function readQueries(result: unknown): void {
  const found = new Set([result])
  for (const part of found) {
    if (part instanceof Relation) part.length
    else if (Array.isArray(part) || isPlain(part)) {
      for (const value of Object.values(part)) found.add(value)
    }
  }
}

/**
 * Runs a block again and again until all that it reads is there, and resolves with its result.
 * Rejects if a load fails: `const todo = await load(() => Todo.find(7))`.
 */
export async function load<T>(block: () => T): Promise<T> {
  // Tracking keeps what one pass loaded from being freed before the next.
  const tracker = new Tracker({ label: 'A load', invalidate() {} })
  let read = new Set<Remote>()

  function pass(): TrackedRun<T> {
    const outer = reading.pass
    reading.pass = read = new Set()
    const result = tracker.run(() => {
      const value = block()
      // An async block may fail on a placeholder, in a pass whose result nobody awaits.
      if (value instanceof Promise) value.catch(() => {})
      readQueries(value)
      return value
    })
    reading.pass = outer
    return result
  }

  try {
    let result = pass()
    // What failed before this call gets another try.
    const retried = new Set<FailedLoad>()
    while (result.failures?.some((failure) => !retried.has(failure))) {
      for (const failure of result.failures) retried.add(failure) && failure.reload()
      result = pass()
    }
    let idlePasses = 0
    // A block may trip over a placeholder. That is a failure only if it does so again.
    while (result.waits && !result.failures) {
      if (idlePasses === MOST_IDLE_PASSES) {
        throw new Error('load never ends: its block makes a new model or query on each pass.')
      }
      const awaited = [...read].filter((remote) => remote.run)
      await Promise.all(result.waits)
      result = pass()
      const isIdle = awaited.length && !awaited.some((remote) => read.has(remote))
      idlePasses = isIdle ? idlePasses + 1 : 0
    }
    if (hasFailed(result)) throw result.error
    // A block that neither waits nor fails has returned its value.
    return result.value as T
  } finally {
    tracker.dispose()
  }
}
