import { copyData } from '../utils/copy.js'
import { ObjectHandler } from './object-handler.js'
import { observable } from './observable.js'
import { raw } from './proxies.js'

/**
 * A base class is never told that construction has ended, and only the stack tells an assignment in
 * a constructor from one just after it. V8 writes `new Cart`, and the other engines `Cart@`.
 */
function isConstructing(className: string): boolean {
  const frames = (new Error().stack ?? '').split('\n').map((frame) => frame.trim())
  const name = className || '<anonymous>'
  return frames.some((frame) => frame.startsWith(`at new ${name} `) || frame.startsWith(`${name}@`))
}

/** Tracks a store, and keeps what the store itself must not show as fields. */
export class StoreHandler extends ObjectHandler {
  /** The value that each field had when construction ended. */
  readonly initial = new Map<PropertyKey, unknown>()
  readonly stops: (() => void)[] = []
  readonly #className: string
  /** Shared by all fields, so that two which hold one object still do. Gone once construction is over. */
  #copies: Map<object, object> | undefined = new Map()

  constructor(className: string) {
    super(observable)
    this.#className = className
    queueMicrotask(() => {
      this.#copies = undefined
    })
  }

  override set(target: object, key: PropertyKey, value: unknown, store: unknown): boolean {
    if (this.#copies && !isConstructing(this.#className)) this.#copies = undefined
    return super.set(target, key, value, store)
  }

  /** A field's initializer comes straight here, and an assignment by way of `set`. */
  override defineProperty(target: object, key: PropertyKey, next: PropertyDescriptor): boolean {
    if (this.#copies && 'value' in next) {
      this.initial.set(key, copyData(raw(next.value), { copies: this.#copies }))
    }
    return super.defineProperty(target, key, next)
  }
}
