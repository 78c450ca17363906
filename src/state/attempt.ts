/**
 * How a read tells its reader that data is missing. Renders, watches, computeds and loads run their
 * block in an attempt, and a source of data calls `waitFor` or `blame` when it is read.
 */
import { isThenable } from '../utils/objects.js'

/** A load whose error was raised. */
export interface FailedLoad {
  /** Tracked. Turns false once the load starts again. */
  readonly failed: boolean
  /** Knows what the load read. */
  readonly tracker?: object
  reload(): unknown
}

export interface Attempt<T = unknown> {
  /** Whose block this is. */
  readonly reader: object | undefined
  /** For a block with no reader, such as a computed, the reader that set it off. Only while it runs. */
  onBehalfOf: object | undefined
  /** The component whose load, computed value or watch this is. */
  owner: object | undefined
  value: T | undefined
  /** True when the block threw. `error` is a promise if it stopped for missing data. */
  stopped: boolean
  error: unknown
  /** Each settles when running the block again is worthwhile. */
  waits: PromiseLike<unknown>[] | undefined
  failures: FailedLoad[] | undefined
}

/** The innermost attempt that is running. */
export let currentAttempt: Attempt | undefined

interface Recorder {
  /** Starts recording reads, and returns the function that stops. */
  record(): () => void
}

/** Runs a block, with its reader as `this`, and gives what became of it. Never throws. */
export function attempt<T>(block: () => T, reader?: object, recorder?: Recorder): Attempt<T> {
  const outer = currentAttempt
  const result: Attempt<T> = {
    reader,
    onBehalfOf: outer?.reader ?? outer?.onBehalfOf,
    owner: undefined,
    value: undefined,
    stopped: false,
    error: undefined,
    waits: undefined,
    failures: undefined,
  }
  currentAttempt = result
  try {
    const stop = recorder?.record()
    try {
      result.value = block.call(reader)
    } finally {
      stop?.()
    }
  } catch (error) {
    result.stopped = true
    result.error = error
    if (isThenable(error)) waitFor(error)
  }
  currentAttempt = outer
  result.onBehalfOf = undefined
  return result
}

/** Runs a component's block, and tells the current attempt whose it is. */
export function ownedBy<T>(owner: object, block: () => T): T {
  if (currentAttempt) currentAttempt.owner = owner
  return block()
}

export function hasFailed(result: Attempt): boolean {
  return result.stopped && !isThenable(result.error)
}

/** Tells the current reader that what it got is a placeholder until `arrival` settles. */
export function waitFor(arrival: PromiseLike<unknown>): void {
  if (!currentAttempt) return
  currentAttempt.waits ??= []
  if (currentAttempt.waits.at(-1) !== arrival) currentAttempt.waits.push(arrival)
}

/** Tells the current reader which load to run again on `retry`. Call it before throwing. */
export function blame(load: FailedLoad): void {
  if (!currentAttempt) return
  currentAttempt.failures ??= []
  currentAttempt.failures.push(load)
}

/** Ends as a kept attempt did, and tells the current reader all that it was told. */
export function replay<T>(result: Attempt<T>): T {
  result.waits?.forEach(waitFor)
  result.failures?.forEach(blame)
  if (result.stopped) throw result.error
  // A block that did not stop has returned its value.
  return result.value as T
}
