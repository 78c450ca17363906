/**
 * A load that is given its value in the browser has not run there. So the server notes what it read,
 * for the browser to check that the value still holds, and to load again when that changes.
 */
import type { Signal } from '@preact/signals-core'
import { providersOf } from '../components/context.js'
import type { Instance } from '../dsl/component-builder/instance.js'
import { routeStateKeys } from '../router/routing.js'
import type { StateKey } from '../router/transitions/fields.js'
import { Cell } from '../state/cells.js'
import type { Loader } from '../state/loader.js'
import { observable } from '../state/observable.js'
import { sourcesOf } from '../state/signal-internals.js'
import { digest, isOpaque } from './digest.js'
import type { LoadInputs, StateRead } from './page-data.js'
import { PathFinder } from './path-finder.js'
import { digestOfProviders, providedValues } from './provided-inputs.js'
import { digestOfBareSignals, digestOfPaths, liveRoots, shapeOf } from './state-paths.js'

/** Past this many paths, loading again costs less than sending them. */
const MAX_READS = 200

/** A load may read a param after an `await`, untracked, so one that its text names counts as read. */
function usesOpaqueParam(
  { origin }: Loader<unknown>,
  owner: Instance,
  reads: StateRead[],
): boolean {
  const paths = reads.find(({ root }) => root === 'params')?.paths ?? []
  const names = new Set([...paths.map(([name]) => name), ...origin.source.split(/[^\w$]+/)])
  return Object.entries(owner.params.values).some(
    ([name, value]) => names.has(name) && isOpaque(value),
  )
}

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

  /** Gives nothing if the browser could not check all that the load read. */
  inputsOf(loader: Loader<unknown>, owner: Instance | undefined): LoadInputs | undefined {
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
    const finder = new PathFinder(state, (signal) => this.#loaderOf.has(signal))
    const reads = this.#readsOf(finder, owner, chain)
    const missing = [...finder.missing]
    // The browser learns of bare signals by calling the load, which would start those that it reads.
    if (missing.some((signal) => chain.size || signal instanceof Cell)) return undefined
    if (reads.flatMap(({ paths }) => paths).length > MAX_READS) return undefined
    if (owner && usesOpaqueParam(loader, owner, reads)) return undefined
    if (providedValues(owner, reads).some((value) => isOpaque(value))) return undefined
    return {
      providers: digestOfProviders(owner, reads, this.#digests),
      params: owner && digest({ ...owner.params.values }, this.#digests),
      loads: [...new Set([...chain].map(({ label }) => label))],
      route: [...route],
      reads,
      ...(missing.length && { signals: digestOfBareSignals(loader) }),
    }
  }

  #readsOf(
    finder: PathFinder,
    owner: Instance | undefined,
    upstream: Set<Loader<unknown>>,
  ): StateRead[] {
    const reads: StateRead[] = []
    function search(value: unknown, nameRoot: () => StateRead['root'] | undefined): void {
      const paths = finder.pathsIn(value)
      const root = paths.length ? nameRoot() : undefined
      if (root === undefined) return
      reads.push({ root, paths, digest: digestOfPaths(value, paths) })
    }

    search(owner?.params.values, () => 'params')
    search(owner?.scope.state, () => 'state')
    for (const [provider, held] of providersOf(owner).entries()) search(held, () => ({ provider }))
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
        const alike = roots.filter((one) => shapeOf(one) === shape)
        return { shape, count: alike.length, newer: alike.indexOf(root) }
      })
    }
    return reads
  }
}
