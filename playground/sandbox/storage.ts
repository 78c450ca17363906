import type { StoredItems } from './protocol.js'

/** Stands in for `localStorage`, which throws in a sandbox. Items work as properties too. */
export function createStorage(initial: StoredItems, changed: (items: StoredItems) => void): object {
  const items = new Map(initial)
  let isChanged = false

  function change(block: () => unknown): true {
    block()
    if (!isChanged) {
      queueMicrotask(() => {
        isChanged = false
        changed([...items])
      })
    }
    isChanged = true
    return true
  }

  const methods = {
    get length() {
      return items.size
    },
    key: (index: number) => [...items.keys()][index] ?? null,
    getItem: (key: unknown) => items.get(String(key)) ?? null,
    setItem: (key: unknown, value: unknown) =>
      void change(() => items.set(String(key), String(value))),
    removeItem: (key: unknown) => void change(() => items.delete(String(key))),
    clear: () => void change(() => items.clear()),
  }

  return new Proxy(methods, {
    get: (_, key) => (key in methods ? Reflect.get(methods, key) : items.get(String(key))),
    set: (_, key, value) => change(() => items.set(String(key), String(value))),
    deleteProperty: (_, key) => change(() => items.delete(String(key))),
    has: (_, key) => key in methods || items.has(String(key)),
    ownKeys: () => [...items.keys()],
    getOwnPropertyDescriptor: (_, key) =>
      items.has(String(key))
        ? { value: items.get(String(key)), enumerable: true, writable: true, configurable: true }
        : undefined,
  })
}
