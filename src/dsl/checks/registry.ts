import type { ComponentDefinition } from '../component-builder/definition.js'
import type { Instance } from '../component-builder/instance.js'

const registries = /* @__PURE__ */ new WeakMap<ComponentDefinition, Set<Instance>>()

/** The live instances of a component, for the developer tools. Production keeps no such list. */
export function instancesOf(definition: ComponentDefinition): Set<Instance> {
  const registry = registries.get(definition) ?? new Set()
  registries.set(definition, registry)
  return registry
}

export function register(definition: ComponentDefinition, instance: Instance): void {
  instancesOf(definition).add(instance)
}

export function unregister(definition: ComponentDefinition, instance: Instance): void {
  instancesOf(definition).delete(instance)
}
