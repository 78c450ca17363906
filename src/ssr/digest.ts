import { raw } from '../state/proxies.js'
import { isData, isObject } from '../utils/objects.js'

/** A hash of some text: FNV-1a with two primes, for 64 bits. It guards against accidents, not attacks. */
export function hash(text: string): string {
  let [low, high] = [0x811c9dc5, 0x811c9dc5]
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    low = Math.imul(low ^ code, 0x01000193)
    high = Math.imul(high ^ code, 0x9e3779b1)
  }
  return `${(high >>> 0).toString(36)}.${(low >>> 0).toString(36)}`
}

function entriesOf(data: object): unknown[][] {
  if (data instanceof Map || data instanceof Set) return [...data.entries()]
  return Object.entries(data).sort(([one], [other]) => (one < other ? -1 : 1))
}

/** An instance may link to anything, so it is known by its text, its `id` and its fields of plain data. */
function outlineOf(instance: object): unknown {
  if (instance instanceof Date) return instance.getTime()
  const fields = entriesOf(instance).filter(
    ([, value]) => value instanceof Date || !isObject(value) || isData(value),
  )
  const id: unknown = Reflect.get(instance, 'id')
  return [typeof instance.toString === 'function' && `${instance}`, isObject(id) || id, fields]
}

/**
 * A hash that is the same for equal values in any process. `known` holds the objects that have been
 * hashed, so that one which many loads share is walked once.
 */
export function digest(given: unknown, known: Map<object, string> = new Map()): string {
  // The text of a function differs from build to build, and so does an element's identity.
  if (typeof given === 'function' || typeof Object(given).constructor === 'symbol') return ''
  if (!isObject(given)) return hash(`${typeof given} ${String(given)}`)
  const value = raw(given)
  if (!known.has(value)) {
    // Stands in for it in a cycle.
    known.set(value, '')
    const parts = isData(value) ? entriesOf(value).flat() : [outlineOf(value)]
    known.set(value, hash(`${parts.map((part) => digest(part, known))}`))
  }
  return known.get(value) ?? ''
}

/** Whether a value holds something that `digest` cannot see into: a function, or an object with no fields. */
export function isOpaque(given: unknown, seen: Set<unknown> = new Set()): boolean {
  const value = raw(given)
  if (!isObject(value)) return typeof value === 'function'
  if (seen.has(value)) return false
  seen.add(value)
  const hasText = value.toString !== Object.prototype.toString
  const isBlank = !('id' in value) && !hasText && !Object.keys(value).length
  if (!isData(value)) return isBlank
  return entriesOf(value).some((entry) => entry.some((part) => isOpaque(part, seen)))
}
