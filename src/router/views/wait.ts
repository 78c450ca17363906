import { BOUNDARY } from '../../dsl/loading/waiting.js'
import { isRenderingToString } from '../../dsl/preact-internals.js'
import type { View } from '../../dsl/view.js'
import { waitFor } from '../../state/tracked-run.js'

/** Has a `Try` or a prerender wait for a navigation. Without either, nothing shows meanwhile. */
export function showFallbackUntil(view: View<unknown>, wait: Promise<unknown> | undefined): null {
  if (wait && (view.context[BOUNDARY]?.forLoading || isRenderingToString())) waitFor(wait)
  return null
}
