/**
 * A `Switch` knows its routes only once it has rendered, and hydration cannot pause. So the content
 * is first rendered to strings, as on the server, until no section has anything left to wait for.
 */
import type { Child } from '../dsl/types/elements.js'
import { firstTransition } from '../router/internal.js'
import type { HydrationData } from './hydration-data.js'

export async function dryRunSwitches(
  content: Child,
  hydrationData: HydrationData,
  router: object | undefined,
): Promise<void> {
  // Loaded only by the pages that need it.
  const { renderPass } = await import('../ssr/pass.js')
  const underWay = (): Promise<unknown> | undefined => firstTransition(router)
  do {
    await underWay()
    // Past a section that is waiting, the loads are no longer read in the server's order.
    hydrationData.serveDryRun(
      (visit) => renderPass(content, visit),
      () => !underWay(),
    )
  } while (underWay())
}
