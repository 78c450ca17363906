import { isMutableData, setOwn } from './plain.js'

/**
 * Copies deeply whatever `opens` accepts, cycles included.
 * Every other value goes through `leaf`.
 */
export function copyData<T>(
  source: T,
  opens: (value: unknown) => value is object = isMutableData,
  leaf: (value: unknown) => unknown = (value) => value,
): T {
  const copies = new Map<object, object>()

  function copy(value: unknown): unknown {
    if (!opens(value)) return leaf(value)
    const known = copies.get(value)
    if (known) return known

    if (value instanceof Map) {
      const map = new Map()
      copies.set(value, map)
      for (const [key, item] of value) map.set(copy(key), copy(item))
    } else if (value instanceof Set) {
      const set = new Set()
      copies.set(value, set)
      for (const item of value) set.add(copy(item))
    } else {
      const fields = Array.isArray(value) ? new Array(value.length) : {}
      copies.set(value, fields)
      for (const [key, item] of Object.entries(value)) setOwn(fields, key, copy(item))
    }
    return copies.get(value)
  }

  // A copy has the shape of its source.
  return copy(source) as T
}
