/** What `.bind` means for a box or a radio button, whether it is a field or a custom element. */
import { raw } from '../../state/proxies.js'
import { isPlain } from '../../utils/objects.js'
import type { Props } from '../preact-internals.js'
import type { BindOptions } from '../types/elements.js'
import { isSameChoice } from './values.js'

export interface Binding extends BindOptions {
  object: Props
  key: PropertyKey
}

/** A box or a radio button, and the value that it stands for. */
export interface Toggle {
  isRadio: boolean
  value: unknown
}

export function isTicked(bound: unknown, { isRadio, value }: Toggle): boolean {
  if (isRadio) return isSameChoice(value, bound)
  return Array.isArray(bound) ? bound.some((item) => isSameChoice(value, item)) : !!bound
}

/** The state after the user has ticked or cleared a toggle. */
export function afterTick(bound: unknown, { isRadio, value }: Toggle, isChecked: boolean): unknown {
  if (isRadio) return isChecked ? value : bound
  if (!Array.isArray(bound)) return isChecked
  const rest = bound.filter((item) => !isSameChoice(value, item))
  return isChecked ? [...rest, value] : rest
}

export function isSameBinding(one: Binding | undefined, other: Binding | undefined): boolean {
  if (!one || !other) return one === other
  // An untracked literal with a getter and a setter is usually made anew by each render.
  const isAdapter = ({ object }: Binding): boolean => isPlain(object) && raw(object) === object
  return one.key === other.key && (one.object === other.object || [one, other].every(isAdapter))
}
