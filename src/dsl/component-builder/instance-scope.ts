import { afterRender } from '../../state/after-render.js'
import type { Loader } from '../../state/loader.js'
import { observable } from '../../state/observable.js'
import { ownedBy } from '../../state/tracked-run.js'
import { startWatch } from '../../state/watch.js'
import type { Dictionary } from '../../utils/objects.js'
import { checks } from '../checks/index.js'
import type { Instance } from './instance.js'

/** What lives and ends with an instance: its state, loads, timers and watches. */
export class InstanceScope {
  /** The object behind `state`. */
  readonly members: Dictionary = {}
  readonly state: Dictionary
  readonly loaders = new Map<string, Loader<unknown>>()
  readonly #instance: Instance
  readonly #cleanups = new Set<() => unknown>()

  constructor(instance: Instance) {
    this.#instance = instance
    const state = observable(this.members)
    this.state = checks ? checks.strictState(instance.label, state) : state
  }

  /** Runs `cleanup` at unmount, or now if there will be none. Returns a way to run it sooner. */
  own(cleanup: () => unknown): () => void {
    if (this.#instance.isLive) this.#cleanups.add(cleanup)
    else cleanup()
    return () => {
      if (this.#cleanups.delete(cleanup)) cleanup()
    }
  }

  after(ms: number, block: () => unknown, repeats?: boolean): () => void {
    const timer = setInterval(() => {
      if (!repeats) stop()
      this.#instance.protect(block)
    }, ms)
    const stop = this.own(() => clearInterval(timer))
    return stop
  }

  watch(block: () => unknown): () => void {
    const instance = this.#instance
    const run = (): unknown => ownedBy(instance, block)
    return this.own(startWatch(run, instance.label, (error) => instance.fail(error), afterRender))
  }

  loader(name: string): Loader<unknown> {
    const loader = this.loaders.get(name)
    if (loader) return loader
    throw new Error(`${this.#instance.label} has no .load("${name}").`)
  }

  end(): void {
    for (const cleanup of this.#cleanups) {
      this.#cleanups.delete(cleanup)
      this.#instance.protect(cleanup)
    }
  }
}
