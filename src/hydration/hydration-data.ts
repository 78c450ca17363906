import type { VirtualNode } from '../dsl/preact-internals.js'
import { Addresses, type LoadAddress, RouteAddresses, readingView } from '../ssr/addresses.js'
import { isSameLoad } from '../ssr/load-identity.js'
import type { SentLoad } from '../ssr/page-data.js'
import { afterRender } from '../state/after-render.js'
import { forgetComputedValues } from '../state/computed.js'
import type { Loader } from '../state/loader.js'
import { InputFollower } from './follow-inputs.js'
import { HydrationHooks } from './hydration-hooks.js'

/** Renders, and calls `visit` for each vnode. */
type Render<T> = (visit: (vnode: VirtualNode) => undefined) => T

/** Gives each load, at its first read, the value that it had on the server. In doubt it gives none. */
export class HydrationData {
  readonly #byKey = new Map<string | undefined, SentLoad>()
  readonly #byAddress = new Map<string | undefined, SentLoad>()
  readonly #follower: InputFollower
  readonly #hooks = HydrationHooks.current()
  /** Checking a load's inputs reads state, which may read the load again. */
  readonly #offered = new WeakSet<Loader<unknown>>()
  readonly #isElsewhere: () => boolean

  /** `isElsewhere` tells whether the router shows another URL than the server's did. */
  constructor(loads: SentLoad[], isElsewhere: () => boolean) {
    for (const load of loads) {
      if (load.key !== undefined) this.#byKey.set(load.key, load)
      for (const address of load.addresses ?? []) this.#byAddress.set(address, load)
    }
    this.#follower = new InputFollower(loads)
    this.#isElsewhere = isElsewhere
  }

  /** Serves the hooks and titles of routes, and resources with a key, until the result is called. */
  serveOutsideViews(): () => void {
    const addresses = new RouteAddresses()
    return this.#hooks.listen((loader) => {
      if (!readingView()) this.#offer(loader, addresses.ofLoad(loader))
    })
  }

  serve<T>(render: Render<T>): T {
    return this.#during(render, (loader, found) =>
      this.#offer(loader, found?.address, found?.owner),
    )
  }

  /** Serves a render whose output is dropped. No view starts a load in it, or keeps one. */
  serveDryRun(render: Render<unknown>, isInOrder: () => boolean): void {
    const own: Loader<unknown>[] = []
    try {
      this.#during(render, (loader, found) => {
        if (found?.owner) own.push(loader)
        if (isInOrder()) this.#offer(loader, found?.address, found?.owner)
        if (!loader.outcome.peek() && readingView()) throw new Promise(() => {})
      })
    } finally {
      for (const loader of own) loader.dispose()
      forgetComputedValues()
    }
  }

  #during<T>(render: Render<T>, hear: (loader: Loader<unknown>, found?: LoadAddress) => void): T {
    const addresses = new Addresses()
    const stop = this.#hooks.listen((loader) => hear(loader, addresses.ofLoad(loader)))
    // A cached value would hide which view reads a resource first.
    forgetComputedValues()
    try {
      return render((vnode) => void addresses.visit(vnode))
    } finally {
      stop()
    }
  }

  #offer(loader: Loader<unknown>, address: string | undefined, owner?: LoadAddress['owner']): void {
    const sent = this.#byKey.get(loader.origin.key) ?? this.#byAddress.get(address)
    const hasRun = loader.outcome.peek() || loader.arrival.peek()
    if (!sent || hasRun || this.#offered.has(loader)) return
    const { value, identity, inputs } = sent
    // A guard runs before the router shows any page, so only what read the route is in doubt there.
    if ((readingView() || inputs?.route.length) && this.#isElsewhere()) return
    if (identity && !isSameLoad(identity, loader.origin)) return
    this.#offered.add(loader)
    if (inputs) {
      this.#follower.adopt(loader, value, inputs, owner)
      return
    }
    loader.adopt({ value }, () => {})
    afterRender(() => loader.reload())
  }
}
