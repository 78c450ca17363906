import { currentCache } from '../data/cache/cache.js'
import { isModelClass } from '../data/model/record.js'
import { instancesOf } from '../dsl/checks/registry.js'
import { definitionOf } from '../dsl/component-builder/create-component.js'
import type { Component } from '../dsl/types/component.js'
import type { Class } from '../params/types.js'
import { Store } from '../state/store.js'
import { liveStores } from '../state/store-registry.js'
import { describe } from '../utils/describe.js'

/** One instance of a component, as it is now. */
export interface LiveInstance<Params> {
  /** Its params. */
  readonly params: Readonly<Params>
  /** Its state. Assigning to it updates the page. */
  readonly state: Record<string, unknown>
  /** The first element that it rendered. */
  dom_node(): Element | null
}

/** The live instances of a component, oldest first. In production there is no list, so none. */
export function instances<Params, Fires, Shared, IsOpen>(
  component: Component<Params, Fires, Shared, IsOpen>,
): LiveInstance<Params>[]
/** The stores of a class that have not been collected. */
export function instances<Kind extends Store>(store_class: Class<Kind>): Kind[]
/** The records of a model that are in the cache, and new ones that are linked to others. */
export function instances<Kind extends { is_new: boolean }>(model: Class<Kind>): Kind[]
export function instances(subject: unknown): unknown[] {
  if (process.env.NODE_ENV === 'production') return []
  const definition = definitionOf(subject)
  if (definition) {
    return Array.from(instancesOf(definition), (instance) => ({
      params: instance.params.values,
      state: instance.scope.state,
      dom_node: () => instance.firstElement(),
    }))
  }
  if (typeof subject === 'function' && subject.prototype instanceof Store) {
    return liveStores().filter((store) => store instanceof subject)
  }
  if (isModelClass(subject)) {
    const { entries, edited } = currentCache().collection(subject)
    return [...new Set([...entries.values(), ...edited])]
      .filter(({ status }) => status === 'present' || status === 'new')
      .map((entry) => entry.record)
      .filter((record) => record instanceof subject)
  }
  throw new TypeError(
    `instances needs a component, a store class or a model, but got ${describe(subject)}.`,
  )
}
