import { isMutableData, isObject } from '../utils/objects.js'
import { ArrayHandler } from './array-handler.js'
import { type Collection, observeCollection } from './collection-handler.js'
import { ObjectHandler } from './object-handler.js'
import { proxies, raw } from './proxies.js'

function createProxy(target: object): object {
  if (Array.isArray(target)) return new Proxy(target, new ArrayHandler(observable))
  if (target instanceof Map || target instanceof Set) {
    return observeCollection(target as Collection, observable)
  }
  return new Proxy(target, new ObjectHandler(observable))
}

/** The tracked form of data, at any depth of state. Other values come back as they are. */
export function observable<T>(value: T): T {
  if (!isObject(value)) return value
  let proxy = proxies.get(value)
  if (!proxy) {
    if (raw(value) !== value || !isMutableData(value)) return value
    proxy = createProxy(value)
    proxies.set(value, proxy)
  }
  // A proxy stands for its target.
  return proxy as T
}

/** The originals in a tracked array, read as a whole. Far quicker than reading them one by one. */
export function readAll(list: readonly unknown[]): readonly unknown[] {
  // Calling any reading method makes the caller a reader of the whole.
  list.keys()
  const originals: unknown[] = []
  for (const item of raw(list)) originals.push(raw(item))
  return originals
}
