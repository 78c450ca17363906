import type { Blueprint } from '../component-builder/definition.js'
import type { Instance } from '../component-builder/instance.js'

const rosters = /* @__PURE__ */ new WeakMap<Blueprint, Set<Instance>>()

/** The live instances of a component, for the developer tools. Production keeps no such list. */
export function rosterOf(blueprint: Blueprint): Set<Instance> {
  const roster = rosters.get(blueprint) ?? new Set()
  rosters.set(blueprint, roster)
  return roster
}

export function enlist(blueprint: Blueprint, instance: Instance): void {
  rosterOf(blueprint).add(instance)
}

export function delist(blueprint: Blueprint, instance: Instance): void {
  rosterOf(blueprint).delete(instance)
}
