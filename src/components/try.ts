import { argumentsOf, takeProps, toChild } from '../dsl/children.js'
import { UiElement } from '../dsl/element.js'
import { TryView } from '../dsl/loading/try-view.js'
import type { Child, TryElement } from '../dsl/types/elements.js'
import { raw } from '../state/proxies.js'

/**
 * Decides what waiting and failing look like for the blocks and components inside it.
 *
 * @example
 * Try(() => H1(user.value.name))
 *   .while_loading('Loading…')
 *   .rescue((error) => P(error.message))
 */
export function Try(...children: Child[]): TryElement
export function Try(props: { key?: unknown }, ...children: Child[]): TryElement
export function Try(this: unknown, ...given: unknown[]): unknown {
  const args = argumentsOf(this, given)
  const key = raw(takeProps(args)?.key)
  return new UiElement(TryView, { children: toChild(args) }, key)
}
