import { RouteBlock } from '../router/transitions/route-block.js'
import { currentAttempt } from '../state/attempt.js'
import type { Loader } from '../state/loader.js'

/** The address of a load that a route's hook, mount block or title is reading, if one is. */
export function routeAddressOf(loader: Loader<unknown>): string | undefined {
  const block = currentAttempt?.reader ?? currentAttempt?.onBehalfOf
  if (!(block instanceof RouteBlock)) return undefined
  if (!block.loads.includes(loader)) block.loads.push(loader)
  return `${block.name}#${block.loads.indexOf(loader)}`
}

/** The loads that routes read during a prerender, outside any view. */
export class RouteLoads {
  /** An address that two loads share, as in twin sections, is of use to neither. */
  readonly #loaders = new Map<string, Loader<unknown> | undefined>()

  hear(loader: Loader<unknown>): void {
    const address = routeAddressOf(loader)
    if (!address) return
    const isShared = this.#loaders.has(address) && this.#loaders.get(address) !== loader
    this.#loaders.set(address, isShared ? undefined : loader)
  }

  *[Symbol.iterator](): Generator<[address: string, loader: Loader<unknown>]> {
    for (const [address, loader] of this.#loaders) if (loader) yield [address, loader]
  }
}
