import type { AsyncValue } from './async-value.js'
import { currentRun, type FailedLoad, type TrackedRun } from './tracked-run.js'
import { type Reader, Tracker } from './tracker.js'
import { type LoadResult, untilLoaded } from './until-loaded.js'

/** How many passes in a row may ignore what the pass before them loaded. */
const MAX_IDLE_PASSES = 25

/** A reader that wants one answer from current data, where a render follows data as it changes. */
class Evaluation implements Reader {
  readonly label: string
  /** The loads that the latest pass read. They add themselves. */
  sources = new Set<AsyncValue<unknown>>()
  /** Tracking keeps what one pass loaded from being freed before the next. */
  readonly tracker = new Tracker(this)
  #awaited: AsyncValue<unknown>[] = []
  #idlePasses = 0

  constructor(label: string) {
    this.label = label
  }

  invalidate(): void {}

  pass<T>(block: () => T): TrackedRun<T> {
    this.sources = new Set()
    const result = this.tracker.run(() => block())
    const isIdle = this.#awaited.length && !this.#awaited.some((one) => this.sources.has(one))
    this.#idlePasses = isIdle ? this.#idlePasses + 1 : 0
    this.#awaited = [...this.sources].filter((source) => source.arrival.peek())
    if (!result.waits || this.#idlePasses < MAX_IDLE_PASSES) return result
    throw new Error(`${this.label} never ends: its block makes a new model or query on each pass.`)
  }

  /** A first pass, in which each load that had failed before gets another try. */
  passWithRetries<T>(block: () => T): TrackedRun<T> {
    const retried = new Set<FailedLoad>()
    while (true) {
      const result = this.pass(block)
      const untried = new Set(result.failures?.filter((load) => !retried.has(load)))
      if (!untried.size) return result
      Promise.resolve(result.value).catch(() => {})
      for (const load of untried) {
        retried.add(load)
        load.reload()
      }
    }
  }
}

/** The evaluation whose block is running, also inside a computed value that the block reads. */
export function currentEvaluation(): Evaluation | undefined {
  const reader = currentRun?.reader ?? currentRun?.onBehalfOf
  return reader instanceof Evaluation ? reader : undefined
}

/**
 * Gives what a block returns once all that it reads is there, or throws what it throws then. It
 * gives a promise only if it has to wait.
 */
export function evaluate<T>(
  label: string,
  block: () => T | PromiseLike<T>,
  { retriesFailures = false } = {},
): T | Promise<T> {
  const evaluation = new Evaluation(label)
  let passes = 0
  const run = () =>
    retriesFailures && !passes++ ? evaluation.passWithRetries(block) : evaluation.pass(block)
  const conclude = (result: LoadResult<T> | undefined): T => {
    evaluation.tracker.dispose()
    if (result && 'value' in result) return result.value
    throw result?.error
  }
  const result = untilLoaded<T>(run, () => true)
  if (!(result instanceof Promise)) return conclude(result)
  return result.then(conclude, (error: unknown) => conclude({ error }))
}
