import { afterRender } from '../state/after-render.js'
import { currentAppContext, type SsrHooks } from '../state/app-context.js'
import type { Loader } from '../state/loader.js'
import { Tracker } from '../state/tracker.js'

type Listener = (loader: Loader<unknown>) => void

/** One for all the hydrations of an app, which may overlap while they wait for a router. */
export class HydrationHooks implements SsrHooks {
  container: Node | undefined
  readonly #listeners = new Set<Listener>()
  /** For each label, what to do when a load with that label starts. */
  readonly #onStart = new Map<string, (() => void)[]>()
  /** For each load that was given its value and has not run since, what ends its watch. */
  readonly #unrun = new WeakMap<Loader<unknown>, () => void>()

  static current(): HydrationHooks {
    const context = currentAppContext()
    if (context.ssr instanceof HydrationHooks) return context.ssr
    const hooks = new HydrationHooks()
    context.ssr = hooks
    return hooks
  }

  /** Returns the function that stops listening to reads. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /**
   * Has a load that was given its value run when what `read` reads changes, or when a load with one
   * of the labels starts. Either may be a false alarm, so the value stays meanwhile.
   */
  reloadWhen(loader: Loader<unknown>, read: () => void, labels: string[]): void {
    // Held weakly, since state may outlive the load's component by far.
    const reference = new WeakRef(loader)
    const invalidate = (): void =>
      afterRender(() => {
        const current = reference.deref()
        if (current && this.#unrun.has(current)) current.reload()
      })
    const tracker = new Tracker({ label: loader.label, invalidate })
    tracker.run(read)
    this.#unrun.set(loader, () => tracker.dispose())
    for (const label of labels) {
      if (!this.#onStart.get(label)?.push(invalidate)) this.#onStart.set(label, [invalidate])
    }
  }

  onLoadRead(loader: Loader<unknown>): void {
    for (const listener of this.#listeners) listener(loader)
  }

  onLoadStart(started: Loader<unknown>): void {
    // From its first run on, a load follows what it reads by itself.
    this.#unrun.get(started)?.()
    this.#unrun.delete(started)
    for (const task of this.#onStart.get(started.label) ?? []) task()
    this.#onStart.delete(started.label)
  }
}
