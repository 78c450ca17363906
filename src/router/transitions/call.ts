import type { Work } from '../../operations/drive.js'
import type { FailedLoad } from '../../state/tracked-run.js'
import { isThenable } from '../../utils/objects.js'
import type { Hook } from '../routes/definition.js'
import { runRouteBlock } from '../routing.js'
import type { To, Transition } from '../types/state.js'

/** What became of a hook or a mount block. */
export type HookResult =
  { value: unknown; target: To | undefined } | { error: unknown; causes: FailedLoad[] | undefined }

/**
 * Runs a hook or a mount block to its end. A run that missed data decides nothing, and is repeated
 * once that data is there. Gives nothing if the navigation was aborted.
 */
export function* callHook(
  name: string,
  hook: Hook,
  given: Omit<Transition, 'replace' | 'cancel'>,
  abort: () => void,
): Work<HookResult | undefined> {
  while (!given.signal.aborted) {
    let target: To | undefined
    let isCancelled = false
    let isTrusted = false
    const t: Transition = {
      ...given,
      replace: (to) => {
        target = to
      },
      cancel: () => {
        isCancelled = true
        if (isTrusted) abort()
      },
    }
    const { value, stopped, error, waits, failures } = runRouteBlock(name, () => hook(t))
    try {
      if (waits) {
        Promise.resolve(value).catch(() => {})
        yield Promise.all(waits)
        continue
      }
      isTrusted = true
      if (isCancelled) abort()
      if (stopped) throw error
      const result = yield value
      if (!given.signal.aborted) return { value: result, target }
    } catch (thrown) {
      // An async hook that stops for data rejects with the promise of that data.
      if (!isThenable(thrown)) return { error: thrown, causes: failures }
      yield thrown
    }
  }
  return undefined
}
