import type { Work } from '../../operations/drive.js'
import type { FailedLoad, TrackedRun } from '../../state/tracked-run.js'
import { type LoadResult, untilLoaded } from '../../state/until-loaded.js'
import type { Hook } from '../routes/definition.js'
import type { RouteNode } from '../routes/table.js'
import { runRouteBlock } from '../routing.js'
import type { RouteState, To } from '../types/state.js'
import type { PageChange } from './navigation.js'
import { type Page, stateOf } from './page.js'

/** What a hook threw, with the failed loads that a retry must run again first. */
export class HookFailure {
  readonly error: unknown
  readonly causes: readonly FailedLoad[]

  constructor(error: unknown, causes: readonly FailedLoad[] = []) {
    this.error = error
    this.causes = causes
  }
}

/**
 * Runs a hook or a mount callback until it has had all its data. Gives what it returned, and what
 * it passed to `t.replace`. Throws a `HookFailure`.
 */
export function* callHook(
  name: string,
  hook: Hook,
  { id }: RouteNode,
  { old, page }: PageChange,
  signal: AbortSignal,
  cancel: () => void,
): Work<{ value: unknown; to: To | undefined }> {
  const seenByRoute = (side: Page): RouteState =>
    stateOf(
      side,
      side.nodes.find((node) => node.id === id),
    )
  let lastRequests: { to?: To; cancel?: boolean } = {}

  function runOnce(): TrackedRun {
    // A run that read a placeholder decides nothing, so each run has requests of its own.
    const requests: typeof lastRequests = {}
    lastRequests = requests
    let hadAllData = false
    const run = runRouteBlock(`${id} ${name}`, () =>
      hook({
        next_state: seenByRoute(page),
        prev_state: old.isBlank ? undefined : seenByRoute(old),
        params: page.params,
        signal,
        replace(to) {
          requests.to = to
        },
        cancel() {
          requests.cancel = true
          if (hadAllData) cancel()
        },
      }),
    )
    hadAllData = !run.waits
    if (hadAllData && requests.cancel) cancel()
    return run
  }

  // `drive` sends back what was yielded, once it has settled.
  const result = (yield untilLoaded(runOnce, () => !signal.aborted)) as
    | LoadResult<unknown>
    | undefined
  if (result && !('value' in result)) throw new HookFailure(result.error, result.causes)
  return { value: result?.value, to: lastRequests.to }
}
