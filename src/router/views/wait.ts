import { BOUNDARY } from '../../dsl/loading/waiting.js'
import { isRenderingToString } from '../../dsl/preact-internals.js'
import type { View } from '../../dsl/view.js'
import { waitFor } from '../../state/tracked-run.js'

/** Tells a `Try` or a prerender of a wait. Unlike a load, a transition is fine with neither. */
export function offerWait(view: View<unknown>, wait: Promise<unknown> | undefined): null {
  if (wait && (view.context[BOUNDARY]?.forLoading || isRenderingToString())) waitFor(wait)
  return null
}
