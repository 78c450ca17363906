import { batch } from '@preact/signals-core'
import { copyData } from '../utils/copy.js'
import { toList } from '../utils/objects.js'
import { isConstructing, raiseStackLimit } from './construction.js'
import type { Dispatched, Dispatcher, Dispatchers } from './dispatcher.js'
import { proxies } from './proxies.js'
import { addStateRoot } from './state-roots.js'
import { checkStatics } from './static-check.js'
import { StoreHandler } from './store-handler.js'
import { registerStore } from './store-registry.js'

const handlers = new WeakMap<Store, StoreHandler>()

function handlerOf(store: Store): StoreHandler {
  const handler = handlers.get(store)
  if (handler) return handler
  throw new TypeError('A Store method was called without its store. Write () => store.method().')
}

/**
 * A class whose fields are state. One exported instance is an app-wide store.
 *
 * @example
 * class Cart extends Store {
 *   items: string[] = []
 *   add(item: string) { this.items.push(item) }
 * }
 * export const cart = new Cart()
 */
export class Store {
  constructor() {
    // Made right here, so that the top frame of its stack is this constructor.
    const restore = raiseStackLimit()
    const start = new Error()
    restore()
    const handler = new StoreHandler(isConstructing.bind(null, new.target, start))
    const store = new Proxy<this>(this, handler)
    proxies.set(this, store)
    handlers.set(store, handler)
    addStateRoot(store)
    if (process.env.NODE_ENV !== 'production') {
      registerStore(store)
      checkStatics(new.target, (value) => value instanceof Store)
    }
    // biome-ignore lint/correctness/noConstructorReturn: a subclass's fields must land on the proxy
    return store
  }

  /** Gives each field the value that its initializer or a constructor gave it, and drops the rest. */
  reset(): void {
    const { initial } = handlerOf(this)
    batch(() => {
      for (const key of Reflect.ownKeys(this)) {
        // An accessor holds no value of its own.
        const isField = 'value' in Object(Reflect.getOwnPropertyDescriptor(this, key))
        if (isField && !initial.has(key)) Reflect.deleteProperty(this, key)
      }
      for (const [key, value] of copyData(initial)) Reflect.set(this, key, value)
    })
  }

  /** Calls the handler after each successful run of the operations, until `dispose`. */
  receives<From extends Dispatchers>(
    operations: From,
    handler: (params: Dispatched<From>) => unknown,
  ): this {
    // `Dispatched` has worked out what these operations send.
    for (const operation of toList(operations) as readonly Dispatcher<Dispatched<From>>[]) {
      handlerOf(this).stops.push(operation.on_dispatch((params) => handler.call(this, params)))
    }
    return this
  }

  /** Stops listening to operations. */
  dispose(): void {
    for (const stop of handlerOf(this).stops.splice(0)) stop()
  }

  /** Marks a read of what cannot be tracked, such as a `#private` field. Returns the value. */
  observe<T>(value: T): T {
    handlerOf(this).trackWhole()
    return value
  }

  /** Runs the block, wakes every reader of the store, and returns the block's value. */
  mutate<T = void>(block?: () => T): T {
    try {
      // Without a block, T is void.
      return block?.() as T
    } finally {
      handlerOf(this).notifyAll()
    }
  }
}
