import { isThenable } from '../utils/objects.js'
import { reportUncaught } from './report.js'
import { hasFailed } from './tracked-run.js'
import { Tracker } from './tracker.js'

/** Runs a block now and after each batch of changes to what it read. Errors go to `fail`. */
export function startWatch(
  block: () => unknown,
  label: string,
  fail: (error: unknown) => void,
  schedule: (task: () => void) => void = queueMicrotask,
): () => void {
  let isDue = false
  let isStopped = false
  const tracker = new Tracker({
    label,
    invalidate(): void {
      if (!isDue) schedule(run)
      isDue = true
    },
  })

  function run(): void {
    isDue = false
    if (isStopped) return
    const result = tracker.run(() => block())
    if (hasFailed(result)) fail(result.error)
    // An async block that stopped for data rejects with a promise, and runs again when that arrives.
    if (result.value instanceof Promise)
      result.value.catch((error) => result.waits || isThenable(error) || fail(error))
  }

  run()
  return () => {
    isStopped = true
    tracker.dispose()
  }
}

/**
 * Runs a block now, and again after each batch of changes to what it read. Returns its stop function.
 *
 * @example
 * const stop = watch(() => localStorage.setItem('theme', settings.theme))
 */
export function watch(block: () => unknown): () => void {
  const firstErrors: unknown[] = []
  let fail = (error: unknown): void => void firstErrors.push(error)
  const stop = startWatch(block, 'A watch', (error) => fail(error))
  fail = reportUncaught
  if (!firstErrors.length) return stop
  // The caller never gets the stop function, so the watch must not live on.
  stop()
  throw firstErrors[0]
}
