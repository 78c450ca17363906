import { routing } from '../router/routing.js'
import { currentAppContext } from '../state/app-context.js'
import { computed } from '../state/computed.js'
import type { Loader } from '../state/loader.js'
import { currentRelay } from '../state/relay.js'
import { currentRun, runTracked } from '../state/tracked-run.js'

/** The reader of one run of a route's hook, mount block or title. */
class RouteBlock {
  readonly name: string
  /** The loads that it has read, in order. */
  readonly loads: object[] = []

  constructor(name: string) {
    this.name = name
  }
}

/** While reads are being counted, a computed's cached value must not hide any. */
function forgetComputeds(): void {
  if (currentRelay().onRead) currentAppContext().values.delete(computed)
}

/** From now on, the loads that this app context's routes read have addresses. */
export function addressRouteLoads(): void {
  routing().runBlock = (name, block) => {
    forgetComputeds()
    const result = runTracked(block, new RouteBlock(name))
    forgetComputeds()
    return result
  }
}

/** The address of a load that a route's hook, mount block or title is reading, if one is. */
export function routeAddressOf(loader: Loader<unknown>): string | undefined {
  const block = currentRun?.reader ?? currentRun?.onBehalfOf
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
