/** Preact gives a field's node to whichever field comes next in its place. This tells the two apart. */
import { BINDING } from '../element.js'
import { HOSTED, type Props, parentOf, type VirtualNode } from '../preact-internals.js'
import { traitsOf } from '../traits.js'
import type { FieldProps } from './field.js'
import { toText } from './values.js'

/** Pages switch a text field to these and back, to reveal a password or to show a placeholder. */
const SWITCHED_WITH_TEXT = /^(password|date|datetime-local|month|time|week)$/

export function isToggle({ type }: Props): boolean {
  return type === 'checkbox' || type === 'radio'
}

function isSameKind(last: Props, next: Props): boolean {
  const types = new Set([last.type ?? 'text', next.type ?? 'text'])
  const isSwitch =
    types.has('text') && [...types].some((type) => SWITCHED_WITH_TEXT.test(`${type}`))
  return (types.size === 1 || isSwitch) && !last.multiple === !next.multiple
}

/** Whether it is in a row that takes its nodes along when it moves: one of `each`, or one with a key. */
function isInRow(vnode: VirtualNode | null): boolean {
  if (!vnode || traitsOf(vnode).isRoute) return false
  return vnode.key != null || HOSTED in vnode.props || isInRow(parentOf(vnode))
}

/** In a row, numbers do not count, since `items[2]` becomes `items[1]` when a row above it goes. */
function isSameName(last: Props, next: Props, field: VirtualNode): boolean {
  const [one, other] = [toText(last.name), toText(next.name)]
  return one === other || (one.replace(/\d+/g, '') === other.replace(/\d+/g, '') && isInRow(field))
}

/** Whether the two would submit under one name and, if they are toggles, the same value. */
export function isSameEntry(last: Props, next: Props, field: VirtualNode): boolean {
  return isSameName(last, next, field) && (!isToggle(next) || Object.is(last.value, next.value))
}

/**
 * Whether the last field's node may hold what the next one would not overwrite: a value, a tick, or
 * the user's edit. No script can make a node forget those, so the next field needs a new one. So
 * does one with `autofocus`, which a node gets only once.
 */
export function needsNewNode(last: FieldProps, next: FieldProps, field: VirtualNode): boolean {
  if (!isSameKind(last, next)) return true
  const isDropped = (name: string): boolean => last[name] !== undefined && next[name] === undefined
  if (isDropped('value') || isDropped('checked')) return true
  if (field.key != null) return false
  if (next.autofocus && last[BINDING]?.key !== next[BINDING]?.key) return true
  const isControlled = next[isToggle(next) ? 'checked' : 'value'] !== undefined
  return (!isControlled || !!next.autofocus) && !isSameEntry(last, next, field)
}
