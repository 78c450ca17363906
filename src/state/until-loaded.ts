import { isThenable } from '../utils/objects.js'
import type { FailedLoad, TrackedRun } from './tracked-run.js'

/** How a load ended. `causes` are the failed loads that it read. */
export type LoadResult<T> = ({ value: T; error?: never } | { error: unknown }) & {
  causes?: FailedLoad[] | undefined
}

/**
 * Runs a block until one run has had all its data, and gives what that run came to. A run that read
 * a placeholder decides nothing, even if it throws, unless what it throws is a failed load.
 *
 * `run` makes one tracked run of the block, which may be async. The answer is a promise only if
 * there was something to wait for. It is `undefined` if `isWanted` turned false before a new run.
 */
export function untilLoaded<T>(
  run: () => TrackedRun<T | PromiseLike<T>>,
  isWanted: () => boolean,
): LoadResult<T> | Promise<LoadResult<T> | undefined> {
  const { value, stopped, error, waits, failures } = run()
  const resume = (waits: unknown[]) =>
    Promise.all(waits).then(() => (isWanted() ? untilLoaded(run, isWanted) : undefined), onThrow)
  // A block that stops for data throws the promise of that data, and an async one rejects with it.
  const onThrow = (error: unknown): ReturnType<typeof untilLoaded<T>> =>
    isThenable(error) ? resume([error]) : { error, causes: failures }

  if (waits && !(stopped && failures)) {
    Promise.resolve(value).catch(() => {})
    return resume(waits)
  }
  if (stopped) return onThrow(error)
  // A block that did not stop has returned its value.
  if (!isThenable(value)) return { value: value as T }
  return Promise.resolve(value as PromiseLike<T>).then((value) => ({ value }), onThrow)
}
