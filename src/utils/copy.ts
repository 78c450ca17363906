import { isMutableData, setOwn } from './objects.js'

interface CopyOptions {
  /** Which values are copied. By default, data that is not frozen. */
  opens?: (value: unknown) => value is object
  /** What becomes of every other value. With it, getters are read too, in place of being kept. */
  leaf?: (value: unknown) => unknown
  /** The copies that have been made so far. */
  copies?: Map<object, object>
}

/** Copies deeply, cycles included. */
export function copyData<T>(
  source: T,
  { opens = isMutableData, leaf, copies = new Map() }: CopyOptions = {},
): T {
  function copy(value: unknown): unknown {
    if (!opens(value)) return leaf ? leaf(value) : value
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
      // A dictionary without a prototype stays one.
      const blank = Object.getPrototypeOf(value) ? {} : Object.create(null)
      const fields = Array.isArray(value) ? new Array(value.length) : blank
      copies.set(value, fields)
      for (const key of Object.keys(value)) {
        const own = leaf ? undefined : Object.getOwnPropertyDescriptor(value, key)
        if (own?.get) Object.defineProperty(fields, key, own)
        else setOwn(fields, key, copy(Reflect.get(value, key)))
      }
    }
    return copies.get(value)
  }

  // A copy has the shape of its source.
  return copy(source) as T
}
