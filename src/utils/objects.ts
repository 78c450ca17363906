export type Dictionary = Record<string, unknown>

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** True for an object literal. A vnode is one too, but has a symbol for its constructor. */
export function isPlain(value: unknown): value is Dictionary {
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value)
  return (prototype === Object.prototype || !prototype) && typeof value.constructor !== 'symbol'
}

/** True for a plain object, array, Map or Set, and false for their subclasses. */
export function isData(value: unknown): value is object {
  return (
    isPlain(value) ||
    (isObject(value) && [Array, Map, Set].some((kind) => value.constructor === kind))
  )
}

/** Data that may change, so that it is worth tracking and unsafe to share. */
export function isMutableData(value: unknown): value is object {
  return isData(value) && !Object.isFrozen(value)
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && 'then' in value && typeof value.then === 'function'
}

/** True for two objects or arrays with the same keys, and the same value for each. */
export function isShallowEqual(one: unknown, other: unknown): boolean {
  if (!isObject(one) || !isObject(other)) return false
  const entries = Object.entries(one)
  return (
    entries.length === Object.keys(other).length &&
    entries.every(([key, value]) => key in other && Object.is(value, Reflect.get(other, key)))
  )
}

/** Assigns an own property, also when the key is `__proto__`. */
export function setOwn(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  })
}

/** One value or a list of them, as a list. */
export function toList<T>(value: T | readonly T[]): readonly T[] {
  // Array.isArray does not narrow a readonly array out of the union.
  return Array.isArray(value) ? value : [value as T]
}
