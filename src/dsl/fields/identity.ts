/** Preact gives a field's node to whichever field comes next in its place. This tells the two apart. */
import type { Props } from '../preact-internals.js'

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

/** Numbers aside, since `items[2]` becomes `items[1]` when a row above it goes. */
function nameOf({ name = '' }: Props): string {
  return `${name}`.replace(/\d+/g, '')
}

/** Whether the two would submit under one name and, if they are toggles, the same value. */
export function isSameEntry(last: Props, next: Props): boolean {
  return nameOf(last) === nameOf(next) && (!isToggle(next) || Object.is(last.value, next.value))
}

/**
 * Whether the last field's node may hold what the next one would not overwrite: a value, a tick, or
 * the user's edit. No script can make a node forget those, so the next field needs a new one.
 */
export function needsNewNode(last: Props, next: Props, hasKey: boolean): boolean {
  if (!isSameKind(last, next)) return true
  const isDropped = (name: string): boolean => last[name] !== undefined && next[name] === undefined
  if (isDropped('value') || isDropped('checked')) return true
  const isControlled = next[isToggle(next) ? 'checked' : 'value'] !== undefined
  return !isControlled && !hasKey && !isSameEntry(last, next)
}
