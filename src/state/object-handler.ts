import { untracked } from '@preact/signals-core'
import { Cells, KEYS } from './cells.js'
import { noteRead } from './loose-reads.js'
import { proxies, RAW, raw } from './proxies.js'

export type Observe = <T>(value: T) => T

/** Tracks reads and writes of an object's properties. One handler serves one object. */
export class ObjectHandler<T extends object = object> extends Cells implements ProxyHandler<T> {
  /** Wraps what is read. Passed in, since `observable` is itself built from the handlers. */
  readonly observe: Observe

  constructor(observe: Observe) {
    super()
    this.observe = observe
  }

  get(target: T, key: PropertyKey, receiver: unknown): unknown {
    if (key === RAW) return target
    const value: unknown = Reflect.get(target, key, receiver)
    this.track(key, value === undefined)
    noteRead?.(key, value, target)
    if (typeof value !== 'object') return value
    // A proxy must report a locked property exactly, and `__proto__` is not state.
    const own = Reflect.getOwnPropertyDescriptor(target, key)
    return own?.writable || own?.configurable ? this.observe(value) : value
  }

  has(target: T, key: PropertyKey): boolean {
    const found = key in target
    // What is inherited is always there.
    if (!found || Object.hasOwn(target, key)) this.track(key, !found)
    return found
  }

  ownKeys(target: T): (string | symbol)[] {
    this.track(KEYS)
    return Reflect.ownKeys(target)
  }

  getOwnPropertyDescriptor(target: T, key: PropertyKey): PropertyDescriptor | undefined {
    this.track(KEYS)
    return Reflect.getOwnPropertyDescriptor(target, key)
  }

  /** Ends in a setter or in `defineProperty`. On the way it reads, which must not count. */
  set(target: T, key: PropertyKey, value: unknown, receiver: unknown): boolean {
    // The usual write goes straight there, which is several times quicker.
    if (
      proxies.get(target) === receiver &&
      Reflect.getOwnPropertyDescriptor(target, key)?.writable
    ) {
      return this.defineProperty(target, key, { value })
    }
    return untracked(() => Reflect.set(target, key, value, receiver))
  }

  defineProperty(target: T, key: PropertyKey, next: PropertyDescriptor): boolean {
    const old = Reflect.getOwnPropertyDescriptor(target, key)
    if ('value' in next && (old?.writable || next.writable)) next.value = raw(next.value)
    const done = Reflect.defineProperty(target, key, next)
    const isSame = old && !next.get && (!('value' in next) || Object.is(raw(old.value), next.value))
    if (done && !isSame) this.changed(key, !old)
    return done
  }

  deleteProperty(target: T, key: PropertyKey): boolean {
    const existed = Object.hasOwn(target, key)
    const done = Reflect.deleteProperty(target, key)
    if (done && existed) this.changed(key, true)
    return done
  }
}
