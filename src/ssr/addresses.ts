import { definitionOf } from '../dsl/component-builder/create-component.js'
import { Instance } from '../dsl/component-builder/instance.js'
import { lineageOf, parentOf, type VirtualNode, vnodeOf } from '../dsl/preact-internals.js'
import { View } from '../dsl/view.js'
import { RouteCallback } from '../router/routing.js'
import type { Loader } from '../state/loader.js'
import { currentRun } from '../state/tracked-run.js'

export interface TreePosition {
  /** The way down from the root: `/0/Router0/Profile1`. */
  readonly path: string
  readonly parent: TreePosition | undefined
  /** How many views of each name, and how many resources, it has had so far. */
  readonly counts: Map<string, number>
}

export interface LoadAddress {
  address: string
  /** The component whose `.load` it is. A module's resource has none. */
  owner?: Instance
}

function nextIn({ path, counts }: TreePosition, name: string): string {
  const count = counts.get(name) ?? 0
  counts.set(name, count + 1)
  return `${path}/${name}${count}`
}

/**
 * Names the views and loads of one render, in a way that another render of the same tree repeats.
 * An address never says by itself which load it is: see `load-identity.ts`.
 */
export class Addresses {
  readonly #root: TreePosition = { path: '', parent: undefined, counts: new Map() }
  readonly #places = new Map<VirtualNode, TreePosition>()
  readonly #named = new Set<object>()

  /** Call it for each vnode, as the render gets to it. Only views have a place. */
  visit(vnode: VirtualNode): TreePosition | undefined {
    const { type } = vnode
    if (typeof type === 'string' || !(type?.prototype instanceof View)) return undefined
    let above = parentOf(vnode)
    while (above && !this.#places.has(above)) above = parentOf(above)
    const parent = (above && this.#places.get(above)) ?? this.#root
    const path = nextIn(parent, definitionOf(type)?.name ?? '')
    const place = { path, parent, counts: new Map() }
    this.#places.set(vnode, place)
    return place
  }

  /** The address of a load, at its first read by a view. A resource is named after that view. */
  ofLoad(loader: Loader<unknown>): LoadAddress | undefined {
    const reader = readingView()
    if (!reader || this.#named.has(loader)) return undefined
    this.#named.add(loader)
    for (const owner of lineageOf(reader)) {
      if (!(owner instanceof Instance)) continue
      for (const [name, own] of owner.scope.loaders) {
        if (own === loader)
          return { address: `${this.#places.get(vnodeOf(owner))?.path}:${name}`, owner }
      }
    }
    const place = this.#places.get(vnodeOf(reader))
    return place && { address: nextIn(place, '#') }
  }
}

/** The view that is reading, through any computed values, but not through another load. */
export function readingView(): View | undefined {
  const reader = currentRun?.reader ?? currentRun?.onBehalfOf
  return reader instanceof View ? reader : undefined
}

/** Names the loads that routes' hooks, mount callbacks and titles read, outside any view. */
export class RouteAddresses {
  /** The loads that each callback has read, in all of its runs. */
  readonly #loads = new Map<string, Loader<unknown>[]>()

  /** The address of a load that such a callback is reading, if one is. */
  ofLoad(loader: Loader<unknown>): string | undefined {
    const callback = currentRun?.reader ?? currentRun?.onBehalfOf
    if (!(callback instanceof RouteCallback)) return undefined
    const loads = this.#loads.get(callback.name) ?? []
    this.#loads.set(callback.name, loads)
    if (!loads.includes(loader)) loads.push(loader)
    return `${callback.name}#${loads.indexOf(loader)}`
  }
}
