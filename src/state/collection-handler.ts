import { batch } from '@preact/signals-core'
import { Cells, CONTENTS, KEYS } from './cells.js'
import { noteRead } from './loose-reads.js'
import type { Observe } from './object-handler.js'
import { proxies, RAW, raw } from './proxies.js'

/** Map and Set differ only in methods that the other one lacks, so one shape serves both. */
export type Collection = Map<unknown, unknown> & Set<unknown>

/**
 * Tracks a Map or Set. Their methods refuse a proxy as `this`, so the proxy hands out stand-ins.
 */
export function observeCollection(target: Collection, observe: Observe): Collection {
  const cells = new Cells()

  /** A collection built from tracked objects holds their proxies. */
  function held(key: unknown): unknown {
    const proxied = proxies.get(Object(raw(key)))
    return proxied && target.has(proxied) ? proxied : raw(key)
  }

  function has(key: unknown): boolean {
    const found = target.has(held(key))
    cells.track(raw(key), !found)
    noteRead?.('a Map or Set', target.get?.(held(key)) ?? found)
    return found
  }

  function write(key: unknown, value?: unknown): Collection {
    const stored = held(key)
    const isNew = !target.has(stored)
    if (!isNew && Object.is(raw(target.get?.(stored)), raw(value))) return proxy
    if (target instanceof Map) target.set(stored, raw(value))
    else Set.prototype.add.call(target, stored)
    cells.changed(raw(key), isNew)
    return proxy
  }

  function remove(key: unknown): boolean {
    const existed = target.delete(held(key))
    if (existed) cells.changed(raw(key), true)
    return existed
  }

  function* walk<T>(items: Iterable<T>, wrap: (item: T) => unknown, key: symbol = CONTENTS) {
    cells.track(key)
    for (const item of items) yield wrap(item)
  }

  const entries = () => walk(target.entries(), (entry) => entry.map(observe))
  const values = () => walk(target.values(), observe)

  function getOrInsertComputed(key: unknown, make: (key: unknown) => unknown): unknown {
    if (!target.has(held(key))) write(key, make(key))
    return proxy.get(key)
  }

  /** The other side of a union or a comparison, whose members may be originals or proxies. */
  const asTracked = (other: Collection) => ({
    size: other.size,
    has: (item: unknown) => other.has(item) || other.has(raw(item)),
    keys: () => walk(other.keys(), observe),
  })

  const methods: Record<PropertyKey, unknown> = {
    has,
    get: (key: unknown) => (has(key) ? observe(target.get(held(key))) : undefined),
    set: write,
    add: (key: unknown) => write(key),
    delete: remove,
    clear: () => batch(() => target.forEach((_, key) => void remove(key))),
    keys: () => walk(target.keys(), observe, KEYS),
    values,
    entries,
    [Symbol.iterator]: target instanceof Map ? entries : values,
    forEach(visit: (...args: unknown[]) => void, self: unknown): void {
      for (const [key, value] of proxy.entries()) visit.call(self, value, key, proxy)
    },
    getOrInsertComputed,
    getOrInsert: (key: unknown, value: unknown) => getOrInsertComputed(key, () => value),
  }

  const proxy: Collection = new Proxy(target, {
    get(_, name) {
      if (name === RAW) return target
      if (name === 'size') cells.track(KEYS)
      const member: unknown = Reflect.get(target, name)
      if (name === 'size') noteRead?.('a Map or Set', member)
      if (typeof member !== 'function') return member
      // What is left is Set's algebra (`union`, `isSubsetOf`), which only reads.
      return methods[name] ?? ((other: Collection) => member.call(new Set(proxy), asTracked(other)))
    },
  })
  // `methods` inherits Object's members, and its constructor must not pass for the collection's.
  methods.constructor = target.constructor
  return proxy
}
