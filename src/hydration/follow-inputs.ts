/** Checks what a load read on the server against the browser's state, and follows that state. */
import { providersOf } from '../components/context.js'
import type { Instance } from '../dsl/component-builder/instance.js'
import { followRoute } from '../router/internal.js'
import { digest } from '../ssr/digest.js'
import type { LoadInputs, SentLoad, StateRead } from '../ssr/page-data.js'
import { digestOfProviders } from '../ssr/provided-inputs.js'
import { digestOfBareSignals, digestOfPaths, liveRoots, shapeOf } from '../ssr/state-paths.js'
import type { Load, Loader } from '../state/loader.js'
import { observable } from '../state/observable.js'
import { Tracker } from '../state/tracker.js'
import { isObject } from '../utils/objects.js'
import { HydrationHooks } from './hydration-hooks.js'

/** Runs a block for its answer alone: nobody follows what it reads, and trouble counts as no answer. */
function peek<T>(block: () => T): T | undefined {
  const tracker = new Tracker({ label: 'Hydration', invalidate() {} })
  const { value, waits } = tracker.run(block)
  tracker.dispose()
  return waits ? undefined : value
}

/** Running a load is the only other way to learn what it reads. With this signal, `fetch` sends nothing. */
function probe(load: Load<unknown>): void {
  Promise.resolve(load(AbortSignal.abort())).catch(() => {})
}

export class InputFollower {
  readonly #loads: SentLoad[]
  readonly #digests = new Map<object, string>()

  constructor(loads: SentLoad[]) {
    this.#loads = loads
  }

  /** Gives a load its value, unless it would read something else here. */
  adopt(loader: Loader<unknown>, value: unknown, inputs: LoadInputs, owner?: Instance): void {
    const params = owner && peek(() => digest({ ...owner.params.values }, this.#digests))
    if (params !== inputs.params) return
    const providers = peek(() => digestOfProviders(owner, inputs.reads, this.#digests))
    if (providers !== inputs.providers) return
    const reads = inputs.reads.map((read) => ({
      ...read,
      roots: this.#rootsFor(read, owner),
    }))
    if (reads.some(({ roots }) => !roots.length)) return

    const follow = (ofStores: boolean): void => {
      for (const { root, roots, paths } of reads) {
        const isStore = isObject(root) && 'shape' in root
        if (isStore === ofStores) for (const object of roots) digestOfPaths(object, paths)
      }
    }
    loader.adopt({ value }, (load) => {
      followRoute(inputs.route)
      follow(false)
      if (inputs.signals) probe(load)
    })
    HydrationHooks.current().reloadWhen(loader, () => follow(true), inputs.loads)
    if (inputs.signals && digestOfBareSignals(loader) !== inputs.signals) {
      loader.invalidate()
    }
  }

  /** The objects that may be the one that was read, and hold what it held. */
  #rootsFor({ root, paths, digest }: StateRead, owner: Instance | undefined): unknown[] {
    const agrees = (object: unknown): boolean => peek(() => digestOfPaths(object, paths)) === digest
    if (root === 'params') return [owner?.params.values].filter(agrees)
    if (root === 'state') return [owner?.scope.state].filter(agrees)
    if (typeof root === 'number') return [observable(this.#loads[root]?.value)].filter(agrees)
    if ('provider' in root) return [providersOf(owner)[root.provider]].filter(agrees)
    // Modules may be evaluated in another order here, so all that look alike are followed.
    const alike = liveRoots().filter((one) => shapeOf(one) === root.shape)
    // One that only the browser has may stand in the place of the one that was read.
    const suspects = alike.length > root.count ? alike : [alike[root.newer]]
    return suspects.every((one) => one && agrees(one)) ? alike.filter(agrees) : []
  }
}
