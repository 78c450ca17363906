import { untracked } from '@preact/signals-core'
import { instancesOf } from '../../dsl/checks/registry.js'
import { sharedState } from '../../dsl/component-builder/create-component.js'
import type { ComponentDefinition } from '../../dsl/component-builder/definition.js'
import type { Instance } from '../../dsl/component-builder/instance.js'
import { raw } from '../../state/proxies.js'

/** Plain state stays. Computeds and loads are code, and so are made again. */
function renewState(instance: Instance): void {
  const { members, loaders } = instance.scope
  const oldLoaders = new Map(loaders)
  loaders.clear()
  for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    if (get) Reflect.deleteProperty(members, name)
  }
  instance.setUpState()
  for (const [name, old] of oldLoaders) {
    const outcome = old.outcome.peek()
    old.dispose()
    if (!outcome) continue
    // The old value stays on screen while the new code loads.
    loaders.get(name)?.adopt(outcome, () => {})
    loaders.get(name)?.reload()
  }
}

function renew(instance: Instance): void {
  const { self, definition } = instance
  // These are bound methods, which may now be a helper or no longer be one.
  for (const name of Object.keys(self)) Reflect.deleteProperty(self, name)
  Object.setPrototypeOf(self, definition.selfPrototype)
  // A `default` may have been edited. What `default_from` made is the instance's own, like state.
  for (const param of definition.params) {
    if ('default' in param) delete instance.params.defaults?.[param.name]
  }
  instance.params.receive(instance.props, () => {})
  instance.setUpBoundary()
  instance.protect(() => renewState(instance))
  instance.invalidate()
}

/** Gives a component, and each of its live instances, the code of its new version. */
export function replaceDefinition(kept: ComponentDefinition, fresh: ComponentDefinition): void {
  for (const key of Object.getOwnPropertyNames(kept)) Reflect.deleteProperty(kept, key)
  Object.assign(kept, fresh)
  // A trace leaves this, to be put on the new code.
  Reflect.get(kept, Symbol.for('rubellite.retrace'))?.()
  // Later, since the new code may use what its module has yet to declare.
  queueMicrotask(() =>
    untracked(() => {
      const shared = raw(sharedState(kept))
      for (const [name, initial] of Object.entries(kept.shared)) {
        if (!(name in shared)) shared[name] = initial()
      }
      for (const instance of instancesOf(kept)) renew(instance)
    }),
  )
}
