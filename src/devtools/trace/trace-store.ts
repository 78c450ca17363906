import { Store } from '../../state/store.js'
import type { Tracer } from './tracer.js'

/** Patches what `target` inherits too, but on `target` itself, so that other classes stay as they are. */
export function traceMethods(
  target: object,
  end: object,
  tracer: Tracer,
  stateOf: (self: unknown) => (() => unknown) | undefined,
  skipped: string[] = [],
): void {
  const done = new Set(['constructor', ...skipped])
  for (let owner = target; owner !== end; owner = Object.getPrototypeOf(owner)) {
    for (const [method, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (done.has(method)) continue
      done.add(method)
      if (typeof value !== 'function' || !tracer.wants(method)) continue
      tracer.patch(target, method, function (this: unknown, ...args: unknown[]): unknown {
        const state = stateOf(this)
        const call = {
          method,
          self: this,
          args,
          ...(state && { state }),
        }
        return tracer.watch(call, () => Reflect.apply(value, this, args))
      })
    }
  }
}

export function traceStore(storeClass: { prototype: object }, tracer: Tracer): void {
  const stateOf = (self: unknown) => (self instanceof Store ? () => self : undefined)
  traceMethods(storeClass.prototype, Object.prototype, tracer, stateOf)
  traceMethods(storeClass, Store, tracer, stateOf)
}
