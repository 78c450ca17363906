/**
 * A load that is given its value in the browser has not run there. So the server notes what it read,
 * for the browser to check that the value still holds, and to load again when that changes.
 */
import type { Signal } from '@preact/signals-core'
import type { Instance } from '../dsl/component-builder/instance.js'
import { routeStateKeys } from '../router/routing.js'
import type { StateKey } from '../router/transitions/fields.js'
import type { Loader } from '../state/loader.js'
import { observable } from '../state/observable.js'
import { sourcesOf } from '../state/signal-internals.js'
import { digest } from './digest.js'
import type { LoadInputs, StateRead } from './page-data.js'
import { PathFinder } from './path-finder.js'
import { digestOfBareSignals, digestOfPaths, liveRoots, shapeOf } from './state-paths.js'

/** Past this many paths, the page is better off without them. */
const MAX_READS = 200

/** Works out the inputs of one render's loads. */
export class InputFinder {
  readonly #loaderOf = new Map<Signal, Loader<unknown>>()
  readonly #sent: Loader<unknown>[]
  readonly #digests = new Map<object, string>()

  /** `sent` are the loads whose values go in the page, in their order there. */
  constructor(loaders: Iterable<Loader<unknown>>, sent: Loader<unknown>[]) {
    for (const loader of loaders) {
      this.#loaderOf.set(loader.outcome, loader).set(loader.arrival, loader)
    }
    this.#sent = sent
  }

  inputsOf(loader: Loader<unknown>, owner: Instance | undefined): LoadInputs {
    const state = new Set<Signal>()
    const route = new Set<StateKey>()
    const chain = new Set([loader])
    for (const { tracker } of chain) {
      for (const signal of sourcesOf(tracker, routeStateKeys)) {
        const [routeKey, other] = [routeStateKeys.get(signal), this.#loaderOf.get(signal)]
        if (routeKey) route.add(routeKey)
        else if (other) chain.add(other)
        else state.add(signal)
      }
    }
    chain.delete(loader)
    const reads = this.#readsOf(state, owner, chain)
    return {
      params: owner && digest({ ...owner.params.values }, this.#digests),
      loads: [...new Set([...chain].map(({ label }) => label))],
      route: [...route],
      ...(reads ? { reads } : { signals: digestOfBareSignals(sourcesOf(loader.tracker)) }),
    }
  }

  /** Gives nothing unless each of the signals has a path. */
  #readsOf(
    signals: Set<Signal>,
    owner: Instance | undefined,
    upstream: Set<Loader<unknown>>,
  ): StateRead[] | undefined {
    const finder = new PathFinder(signals, (signal) => this.#loaderOf.has(signal))
    const reads: StateRead[] = []
    function search(value: unknown, nameRoot: () => StateRead['root'] | undefined): void {
      const paths = finder.pathsIn(value)
      const root = paths.length ? nameRoot() : undefined
      if (root === undefined) return
      reads.push({ root, paths, digest: digestOfPaths(value, paths) })
    }

    search(owner?.params.values, () => 'params')
    search(owner?.scope.state, () => 'state')
    for (const other of upstream) {
      const [outcome, index] = [other.outcome.peek(), this.#sent.indexOf(other)]
      // A value that is not in the page cannot change there until its load starts.
      if (outcome && 'value' in outcome)
        search(observable(outcome.value), () => (index < 0 ? undefined : index))
    }
    const roots = finder.missing.size ? liveRoots() : []
    for (const root of roots) {
      search(root, () => {
        const shape = shapeOf(root)
        return { shape, newer: roots.filter((one) => shapeOf(one) === shape).indexOf(root) }
      })
    }
    const count = reads.reduce((sum, { paths }) => sum + paths.length, 0)
    return finder.missing.size || count > MAX_READS ? undefined : reads
  }
}
