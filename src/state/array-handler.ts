import { batch } from '@preact/signals-core'
import { CONTENTS } from './cells.js'
import { noteRead } from './loose-reads.js'
import { ObjectHandler } from './object-handler.js'
import { raw } from './proxies.js'

type Method = (...args: unknown[]) => unknown

const WRITES = /^(push|pop|(un)?shift|splice|sort|reverse|fill|copyWithin)$/
const SEARCHES = /^includes|ndexOf$/
const VISITS = /^(every|filter|find|flatMap|forEach|map|some)/

/** Runs array methods as one read or one write of the whole, never one for each item. */
export class ArrayHandler extends ObjectHandler<unknown[]> {
  override get(target: unknown[], key: PropertyKey, proxy: unknown): unknown {
    const value: unknown = Reflect.get(target, key)
    if (typeof value !== 'function' || Object.hasOwn(target, key)) {
      return super.get(target, key, proxy)
    }
    if (key === 'constructor' || key === 'at') return value
    const name = String(key)
    // What an array inherits takes and gives whatever its caller does.
    const method = value as Method
    return (...args: unknown[]) =>
      WRITES.test(name)
        ? this.#write(target, name, method, args)
        : this.#read(target, proxy, name, method, args)
  }

  override defineProperty(target: unknown[], key: PropertyKey, next: PropertyDescriptor): boolean {
    const { length } = target
    return batch(() => {
      const done = super.defineProperty(target, key, next)
      if (target.length !== length) this.changed('length', true)
      for (let index = target.length; index < length && this.isRead; index++) {
        this.notify(`${index}`)
      }
      return done
    })
  }

  /** The method sees the items as tracked objects, without a cell for each index. */
  #read(target: unknown[], proxy: unknown, name: string, method: Method, args: unknown[]): unknown {
    this.track(CONTENTS)
    noteRead?.('a list', name === 'map' ? target : target[0])
    const [first, self] = args
    const observe = (item: unknown): unknown =>
      Object.isFrozen(target) ? item : this.observe(item)
    // The commonest methods run on the original, which is several times quicker than on a proxy.
    if (VISITS.test(name) && typeof first === 'function') {
      const result = method.call(target, (item: unknown, index: number) =>
        first.call(self, observe(item), index, proxy),
      )
      if (name === 'filter') return Object(result).map(observe)
      return name.startsWith('find') ? observe(result) : result
    }
    const items = new Proxy(target, {
      get: (_, key) => observe(Reflect.get(target, key)),
      set: (_, key, value) => Reflect.set(Object(proxy), key, value),
    })
    if (name.startsWith('reduce') && typeof first === 'function') {
      args[0] = (total: unknown, item: unknown, index: number) => first(total, item, index, proxy)
    } else if (SEARCHES.test(name)) args[0] = this.observe(first)
    const result = method.apply(items, args)
    return result === items ? proxy : result
  }

  #write(target: unknown[], name: string, method: Method, args: unknown[]): unknown {
    const { length } = target
    const start = name === 'push' || name === 'pop' ? Math.max(length - 1, 0) : 0
    const before = this.isRead && target.slice(start)
    const [compare] = args
    const result = method.apply(
      target,
      name === 'sort' && typeof compare === 'function'
        ? [(a: unknown, b: unknown) => compare(this.observe(a), this.observe(b))]
        : args.map(raw),
    )
    if (before) {
      batch(() => {
        if (target.length !== length) this.changed('length', true)
        for (let index = start; index < Math.max(length, target.length) && this.isRead; index++) {
          const isGapMoved = index - start in before !== index in target
          if (isGapMoved || !Object.is(before[index - start], target[index])) {
            this.changed(`${index}`, isGapMoved)
          }
        }
      })
    }
    return name === 'splice' && Array.isArray(result)
      ? result.map(this.observe)
      : this.observe(result)
  }
}
