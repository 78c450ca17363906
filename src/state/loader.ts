import { batch, signal, untracked } from '@preact/signals-core'
import { isThenable } from '../utils/objects.js'
import { afterRender } from './after-render.js'
import { observable } from './observable.js'
import { setBusy } from './quiet.js'
import { currentRelay, RELOAD, writes } from './relay.js'
import { type FailedLoad, hasFailed, reportFailedLoad, waitFor } from './tracked-run.js'
import { type Reader, Tracker } from './tracker.js'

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

/** `causes` are the failed loads that this one read. */
export type Outcome<T> = { value: T } | { error: unknown; causes?: FailedLoad[] | undefined }

interface Run {
  readonly controller: AbortController
  /** Resolves when the run ends, in whatever way. */
  readonly ended: Promise<void>
  readonly end: () => void
}

/** The loads behind each error that was raised. After an `await`, a reader has no other clue. */
const raisedBy = new WeakMap<object, FailedLoad[]>()

/** The runs of one load: starts them, drops those that were overtaken, and keeps the outcome. */
export class Loader<T> implements Reader, FailedLoad {
  readonly label: string
  readonly #load: Load<T>
  readonly #options: ResourceOptions<T>
  readonly tracker = new Tracker(this)
  readonly outcome = signal<Outcome<T> | undefined>()
  readonly #run = signal<Run | undefined>()
  #isStale = true
  #isDisposed = false

  constructor(load: Load<T>, options: ResourceOptions<T>, label: string) {
    this.label = label
    this.#load = load
    this.#options = options
  }

  get value(): T {
    this.#refresh()
    const outcome = this.outcome.value
    if (!outcome) {
      // With no run either, the loader is disposed and nothing will ever arrive.
      const arrival = this.#run.value?.ended ?? new Promise(() => {})
      if (!('placeholder' in this.#options)) throw arrival
      waitFor(arrival)
      return this.#options.placeholder
    }
    if ('value' in outcome) return observable(outcome.value)
    const loads = [...new Set([...(outcome.causes ?? []), this])]
    loads.forEach(reportFailedLoad)
    raisedBy.set(Object(outcome.error), loads)
    throw outcome.error
  }

  get loading(): boolean {
    this.#refresh()
    return !!this.#run.value
  }

  get error(): unknown {
    this.#refresh()
    const outcome = this.outcome.value
    return outcome && 'error' in outcome ? outcome.error : undefined
  }

  get failed(): boolean {
    return 'error' in (this.outcome.value ?? {})
  }

  /** Takes an outcome from elsewhere in place of a first run. `depend` reads what that run read. */
  adopt(outcome: Outcome<T>, depend: (load: Load<T>) => unknown): void {
    this.#isStale = false
    this.outcome.value = outcome
    this.tracker.run(() => depend(this.#load))
  }

  async reload(): Promise<void> {
    writes.listener?.(RELOAD)
    this.#start(!this.#isStale || this.#options.keep_previous)
    for (let run = this.#run.peek(); run; run = this.#run.peek()) await run.ended
  }

  invalidate(): void {
    this.#isStale = true
    afterRender(() => this.#refresh())
  }

  dispose(): void {
    this.#isDisposed = true
    this.tracker.dispose()
    this.#replaceRun()?.controller.abort()
  }

  #refresh(): void {
    currentRelay().onRead?.(this)
    if (this.#isStale) this.#start(this.#options.keep_previous)
  }

  /** Ends the run under way, if any, and gives it back. */
  #replaceRun(next?: Run): Run | undefined {
    const old = this.#run.peek()
    this.#run.value = next
    setBusy(this, !!next)
    old?.end()
    return old
  }

  #start(keepsValue: boolean | undefined): void {
    if (this.#isDisposed) return
    this.#isStale = false
    let end = (): void => {}
    const ended = new Promise<void>((resolve) => {
      end = resolve
    })
    const run: Run = { controller: new AbortController(), ended, end }
    untracked(() => {
      if (!keepsValue || this.failed) this.outcome.value = undefined
      this.#replaceRun(run)?.controller.abort()
    })

    const isCurrent = (): boolean => this.#run.peek() === run && !this.#isStale
    const startAgain = (): void => {
      if (isCurrent()) this.#start(keepsValue)
    }
    const settle = (outcome: Outcome<T>): void => {
      if (!isCurrent()) return
      batch(() => {
        this.outcome.value = outcome
        this.#replaceRun()
      })
    }

    const result = this.tracker.run(() => this.#load(run.controller.signal))
    const answer = new Promise<T>((resolve, reject) => {
      // A load that did not stop has returned its answer.
      if (result.stopped) reject(result.error)
      else resolve(result.value as T)
    })
    if (result.waits && !hasFailed(result)) {
      // It read data that is still on its way, so this answer is of no use.
      answer.catch(() => {})
      Promise.allSettled(result.waits).then(startAgain)
      return
    }
    answer.then(
      (value) => settle({ value }),
      (error: unknown) => {
        if (isThenable(error)) error.then(startAgain, (cause) => settle({ error: cause }))
        else settle({ error, causes: result.failures ?? raisedBy.get(Object(error)) })
      },
    )
  }
}
