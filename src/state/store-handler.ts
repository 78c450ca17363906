import { signal } from '@preact/signals-core'
import { copyData } from '../utils/copy.js'
import { ObjectHandler } from './object-handler.js'
import { observable } from './observable.js'
import { raw } from './proxies.js'
import { markAsSeen } from './signal-internals.js'

interface Construction {
  /** Whether it is still under way, or `undefined` if there is no telling. */
  isRunning(): boolean | undefined
  /** Shared by all fields, so that two which hold one object still do. */
  copies: Map<object, object>
}

/** Tracks a store, and keeps what the store itself must not show as fields. */
export class StoreHandler extends ObjectHandler {
  /** The value that each field had when construction ended. */
  readonly initial = new Map<PropertyKey, unknown>()
  readonly stops: (() => void)[] = []
  /** Counts the calls of `mutate`. Whatever reads a field reads this too. */
  readonly #mutations = signal(0)
  #construction: Construction | undefined

  constructor(isRunning: Construction['isRunning']) {
    super(observable)
    this.#construction = { isRunning, copies: new Map() }
    queueMicrotask(() => {
      this.#construction = undefined
    })
  }

  trackWhole(): void {
    this.#mutations.value
  }

  notifyAll(): void {
    this.#mutations.value = this.#mutations.peek() + 1
    // A watch that both reads and mutates must not wake itself.
    markAsSeen(this.#mutations)
  }

  override get(target: object, key: PropertyKey, store: unknown): unknown {
    const value = super.get(target, key, store)
    // Calling a method is no read by itself, and `raw` is none.
    if (typeof value !== 'function' && value !== target) this.trackWhole()
    return value
  }

  override set(target: object, key: PropertyKey, value: unknown, store: unknown): boolean {
    const isRunning = this.#construction?.isRunning()
    if (isRunning === false) this.#construction = undefined
    const first = this.initial.get(key)
    const done = super.set(target, key, value, store)
    // In doubt, a field's first value is its initial one, so that no field is ever lost.
    if (isRunning === undefined && first !== undefined) this.initial.set(key, first)
    return done
  }

  /** A field's initializer comes straight here, and an assignment by way of `set`. */
  override defineProperty(target: object, key: PropertyKey, next: PropertyDescriptor): boolean {
    const copies = this.#construction?.copies
    if (copies && 'value' in next) this.initial.set(key, copyData(raw(next.value), { copies }))
    return super.defineProperty(target, key, next)
  }
}
