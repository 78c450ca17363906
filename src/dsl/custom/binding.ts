/** `.bind` on a custom element, which says what it holds only through its properties. */
import { isObject } from '../../utils/objects.js'
import { afterTick, type Binding, isTicked, type Toggle } from '../fields/binding.js'
import { toText } from '../fields/values.js'
import type { Props } from '../preact-internals.js'

/** What is known of a bound element. `node` holds its properties, and is empty on a server. */
export interface BoundElement {
  binding: Binding
  node: Props
  own: Props
  /** Whether the state holds numbers, although it may be `null` just now. */
  isNumeric: boolean
}

function propertyOf({ binding, node, own }: BoundElement, bound: unknown): string {
  if (binding.prop) return binding.prop
  // Until the element is defined, a boolean or a `value` to stand for is the only sign of a toggle.
  const looksLikeToggle = typeof bound === 'boolean' || own.value !== undefined
  return 'checked' in node || (looksLikeToggle && !('value' in node)) ? 'checked' : 'value'
}

function toggleOf({ own: { value } }: BoundElement, bound: unknown): Toggle {
  return {
    isRadio: value !== undefined && typeof bound !== 'boolean' && !Array.isArray(bound),
    value,
  }
}

function read({ node, isNumeric }: BoundElement, name: string): unknown {
  const value = node[name]
  const takesNumber = isNumeric || node.type === 'number' || node.type === 'range'
  if (!takesNumber || typeof value !== 'string' || Number.isNaN(Number(value))) return value
  return value.trim() === '' ? null : Number(value)
}

/** The prop that shows the state. */
export function boundProp(element: BoundElement, bound: unknown): Props {
  const name = propertyOf(element, bound)
  if (name === 'checked') return { checked: isTicked(bound, toggleOf(element, bound)) }
  const shown = element.node[name]
  if (typeof shown !== 'string' || isObject(bound)) return { [name]: bound ?? null }
  // "1.0" on the way to "1.05" already shows 1.
  return { [name]: read(element, name) === bound ? shown : toText(bound) }
}

export function writeBound(element: BoundElement): void {
  const { object, key } = element.binding
  const bound = object[key]
  const name = propertyOf(element, bound)
  const value = read(element, name)
  object[key] = name === 'checked' ? afterTick(bound, toggleOf(element, bound), !!value) : value
}
