import { Store } from '../../state/store.js'
import type { Tracer } from './tracer.js'

/** Patches what `target` inherits too, but on `target` itself, so that other classes stay as they are. */
function traceMethods(target: object, end: object, tracer: Tracer): void {
  const done = new Set(['constructor'])
  for (let owner = target; owner !== end; owner = Object.getPrototypeOf(owner)) {
    for (const [method, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (done.has(method)) continue
      done.add(method)
      if (typeof value !== 'function' || !tracer.wants(method)) continue
      tracer.patch(target, method, function (this: unknown, ...args: unknown[]): unknown {
        const call = {
          method,
          self: this,
          args,
          ...(this instanceof Store && { state: () => this }),
        }
        return tracer.watch(call, () => Reflect.apply(value, this, args))
      })
    }
  }
}

export function traceStore(storeClass: { prototype: object }, tracer: Tracer): void {
  traceMethods(storeClass.prototype, Object.prototype, tracer)
  traceMethods(storeClass, Store, tracer)
}
