/** A store's static fields are not state. In development, changing one logs a warning. */
import { isMutableData, setOwn } from '../utils/objects.js'
import { raw } from './proxies.js'

type Class = { name: string; prototype: unknown }

const checked = /* @__PURE__ */ new WeakSet<object>()

/** The keys and values at the top of a list, an object or a collection. */
function contentsOf(value: unknown): unknown[] {
  if (!isMutableData(value)) return []
  return (value instanceof Map || value instanceof Set ? [...value] : Object.entries(value)).flat()
}

function watchField(owner: Class, key: string, isStore: (value: unknown) => boolean): void {
  let value: unknown = Reflect.get(owner, key)
  let hasWarned = false
  let isComparing = false

  function warn(): void {
    if (hasWarned) return
    hasWarned = true
    console.warn(
      `Rubellite: ${owner.name}.${key} was changed, but a static field is not state, so nothing renders again. ` +
        `Drop "static" and share one instance: export const store = new ${owner.name}(). ` +
        `If nothing shows it, write static #${key}.`,
    )
  }

  Object.defineProperty(owner, key, {
    get() {
      // A change in place, such as a `push`, starts with a read.
      if (!isComparing && !hasWarned) {
        const before = contentsOf(value)
        isComparing = true
        queueMicrotask(() => {
          const after = contentsOf(value)
          isComparing = false
          if (
            after.length !== before.length ||
            after.some((one, at) => !Object.is(one, before[at]))
          )
            warn()
        })
      }
      return value
    },
    set(next: unknown) {
      // Keeping the one instance of a store there is the usual way to share it.
      if (!Object.is(next, value) && !isStore(next)) warn()
      if (this === owner) value = next
      else setOwn(this, key, next)
    },
  })
}

/** Nothing tells of a subclass until it is instantiated, so that is when its fields are found. */
export function checkStatics(type: Class, isStore: (value: unknown) => boolean): void {
  function watchFields(): void {
    for (let owner = type; isStore(owner.prototype); owner = Object.getPrototypeOf(owner)) {
      for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        // Static methods are not enumerable, and tracked values look after themselves.
        const isField = field.enumerable && field.writable && field.configurable
        if (isField && raw(field.value) === field.value) watchField(owner, key, isStore)
      }
    }
  }
  if (checked.has(type)) return
  checked.add(type)
  watchFields()
  // In `static main = new Cart()`, the fields below it are still to come.
  queueMicrotask(watchFields)
}
