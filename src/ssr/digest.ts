import { raw } from '../state/proxies.js'
import { isData, isObject } from '../utils/objects.js'

/** A short hash of some text. It guards against accidents, not attacks. */
export function hash(text: string): string {
  let sum = 0
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 31) + text.charCodeAt(at)) >>> 0
  return sum.toString(36)
}

function entriesOf(data: object): unknown[][] {
  if (data instanceof Map || data instanceof Set) return [...data.entries()]
  return Object.entries(data).sort(([one], [other]) => (one < other ? -1 : 1))
}

/** An instance may link to anything, so it is known by its text, its `id` and its simple fields. */
function outlineOf(instance: object): unknown {
  if (instance instanceof Date) return instance.getTime()
  const fields = entriesOf(instance).filter(([, value]) => !isObject(value))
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
