import { copyData } from '../params/copy.js'
import { ObjectHandler } from './object-handler.js'
import { observable } from './observable.js'

function hasOwnConstructor(type: object, base: object): boolean {
  if (type === base) return false
  return (
    /\bconstructor\s*\(/.test(`${type}`) || hasOwnConstructor(Object.getPrototypeOf(type), base)
  )
}

/** Tracks a store, and keeps what the store itself must not show as fields. */
export class StoreHandler extends ObjectHandler {
  /** The first value of each field. */
  readonly initial = new Map<PropertyKey, unknown>()
  readonly stops: (() => void)[] = []
  /**
   * A base class is never told that construction has ended. So a field with no initializer counts
   * as unset until the next microtask, if there is a constructor that may still assign it.
   */
  #awaitsConstructor: boolean
  #isNew = true

  constructor(type: object, base: object) {
    super(observable)
    this.#awaitsConstructor = hasOwnConstructor(type, base)
    queueMicrotask(() => {
      this.#isNew = false
    })
  }

  override defineProperty(target: object, key: PropertyKey, next: PropertyDescriptor): boolean {
    const isUnset = this.#awaitsConstructor
      ? this.initial.get(key) === undefined
      : !this.initial.has(key)
    if (this.#isNew && isUnset && 'value' in next) this.initial.set(key, copyData(next.value))
    return super.defineProperty(target, key, next)
  }
}
