import { afterRender } from './after-render.js'
import { currentAppContext } from './app-context.js'
import { AsyncValue } from './async-value.js'
import type { LoadOrigin } from './load-origin.js'
import { observable } from './observable.js'
import { type FailedLoad, reportFailedLoad, waitFor } from './tracked-run.js'
import { type Reader, Tracker } from './tracker.js'
import { type LoadResult, untilLoaded } from './until-loaded.js'

export type Load<T> = (signal: AbortSignal) => T | PromiseLike<T>

export interface ResourceOptions<Placeholder> {
  /** What `value` gives while loading, so that rendering goes on. */
  placeholder?: Placeholder
  /** Keep the old value on screen while a later run loads. */
  keep_previous?: boolean
}

/**
 * The value or its placeholder. One that fits the value's type, such as `[]`, adds nothing.
 * The conditional drops this alias, which users' declarations could not name.
 */
export type Loaded<Value, Placeholder> = [Placeholder] extends [never]
  ? Value
  : Value | Exclude<Placeholder, Value>

/** The loads behind each error that was raised. After an `await`, a reader has no other clue. */
const raisedBy = new WeakMap<object, FailedLoad[]>()

/** The value of a load function, which runs again when state that it read changes. */
export class Loader<T> extends AsyncValue<T> implements Reader, FailedLoad {
  readonly label: string
  readonly origin: LoadOrigin
  readonly #context = currentAppContext()
  readonly #load: Load<T>
  readonly #options: ResourceOptions<T>
  readonly tracker = new Tracker(this)
  #isStale = true
  #isDisposed = false

  constructor(load: Load<T>, options: ResourceOptions<T>, label: string, origin: LoadOrigin) {
    super()
    this.#context.loads?.add(this)
    this.origin = origin
    this.label = label
    this.#load = load
    this.#options = options
  }

  get value(): T {
    this.#refresh()
    const outcome = this.outcome.value
    if (!outcome) {
      // With no run either, the loader is disposed and nothing will ever arrive.
      const arrival = this.arrival.value ?? new Promise(() => {})
      if (!('placeholder' in this.#options)) throw arrival
      waitFor(arrival)
      return this.#options.placeholder
    }
    if ('value' in outcome) return observable(outcome.value)
    const loads = [...new Set(outcome.causes).add(this)]
    loads.forEach(reportFailedLoad)
    raisedBy.set(Object(outcome.error), loads)
    throw outcome.error
  }

  get loading(): boolean {
    this.#refresh()
    return !!this.arrival.value
  }

  get error(): unknown {
    this.#refresh()
    return this.outcome.value?.error
  }

  /** Takes an outcome from elsewhere in place of a first run. `depend` reads what that run read. */
  adopt(outcome: LoadResult<T>, depend: (load: Load<T>) => unknown): void {
    this.#isStale = false
    this.outcome.value = outcome
    this.tracker.run(() => depend(this.#load))
  }

  reload(): Promise<void> {
    this.#start(!this.#isStale || this.#options.keep_previous)
    return this.settled()
  }

  invalidate(): void {
    this.#isStale = true
    // On a server, the write may have come from another request.
    afterRender(() => this.#context.run(() => this.#refresh()))
  }

  dispose(): void {
    this.#isDisposed = true
    this.tracker.dispose()
    this.replaceRun()?.abort()
  }

  #refresh(): void {
    this.#context.ssr?.onLoadRead(this)
    if (this.#isStale) this.#start(this.#options.keep_previous)
  }

  async #start(keepsValue: boolean | undefined): Promise<void> {
    if (this.#isDisposed) return
    this.#isStale = false
    this.#context.ssr?.onLoadStart?.(this)
    const signal = this.begin(keepsValue)
    const isWanted = (): boolean => !signal.aborted && !this.#isStale
    const outcome = await untilLoaded<T>(() => this.tracker.run(() => this.#load(signal)), isWanted)
    if (!outcome || !isWanted()) return
    outcome.causes ??= raisedBy.get(Object(outcome.error))
    this.finish(outcome)
  }
}
