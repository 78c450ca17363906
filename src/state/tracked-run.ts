/**
 * How a read tells its reader that data is missing. Renders, watches, computeds and loads run their
 * block with `runTracked`, and a source of data calls `waitFor` or `reportFailedLoad` when it is read.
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

export interface TrackedRun<T = unknown> {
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

/** The innermost run under way. */
export let currentRun: TrackedRun | undefined

interface Recorder {
  /** Starts recording reads, and returns the function that stops. */
  record(): () => void
}

/** Runs a block, with its reader as `this`, and gives what became of it. Never throws. */
export function runTracked<T>(block: () => T, reader?: object, recorder?: Recorder): TrackedRun<T> {
  const outer = currentRun
  const result: TrackedRun<T> = {
    reader,
    onBehalfOf: outer?.reader ?? outer?.onBehalfOf,
    owner: undefined,
    value: undefined,
    stopped: false,
    error: undefined,
    waits: undefined,
    failures: undefined,
  }
  currentRun = result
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
  currentRun = outer
  result.onBehalfOf = undefined
  return result
}

/** Runs a component's block, and tells the current run whose it is. */
export function ownedBy<T>(owner: object, block: () => T): T {
  if (currentRun) currentRun.owner = owner
  return block()
}

/** An error is not final if a placeholder may have caused it, which is never so for a failed load. */
export function hasFailed({ stopped, error, waits, failures }: TrackedRun): boolean {
  return stopped && (!waits || (!!failures && !isThenable(error)))
}

/** Tells the current reader that what it got is a placeholder until `arrival` settles. */
export function waitFor(arrival: PromiseLike<unknown>): void {
  if (!currentRun) return
  currentRun.waits ??= []
  if (currentRun.waits.at(-1) !== arrival) currentRun.waits.push(arrival)
}

/** Tells the current reader which load to run again on `retry`. Call it before throwing. */
export function reportFailedLoad(load: FailedLoad): void {
  if (!currentRun) return
  currentRun.failures ??= []
  currentRun.failures.push(load)
}

/** Ends as a kept run did, and tells the current reader all that it was told. */
export function replay<T>(result: TrackedRun<T>): T {
  result.waits?.forEach(waitFor)
  result.failures?.forEach(reportFailedLoad)
  if (result.stopped) throw result.error
  // A block that did not stop has returned its value.
  return result.value as T
}
