import { View } from '../../dsl/view.js'
import { currentRun } from '../../state/tracked-run.js'
import type { Scope } from '../controls.js'
import { navigatorOf } from '../internal.js'

/** The key of the nearest scope in Preact's context. */
export const SCOPE = Symbol()

/** The scope of a view. Outside any router, as in a `rescue` above one, it is the app's router. */
export function scopeOf(caller: string, view = currentRun?.owner ?? currentRun?.reader): Scope {
  const scope: Scope | undefined = view instanceof View ? view.context[SCOPE] : undefined
  if (scope) return scope
  const navigator = navigatorOf()
  if (!navigator) throw new Error(`${caller} needs a router, but none has been declared.`)
  return { navigator, stage: navigator }
}
