import { batch } from '@preact/signals-core'
import { AsyncValue } from '../../state/async-value.js'
import { currentEvaluation } from '../../state/evaluate.js'
import { type FailedLoad, reportFailedLoad, waitFor } from '../../state/tracked-run.js'
import type { LoadResult } from '../../state/until-loaded.js'
import type { Outcome } from '../model/types.js'
import { failure, success } from '../outcome.js'
import type { Read } from '../transport.js'
import { Cached } from './cached.js'
import type { Moment } from './moment.js'
import type { Table } from './table.js'

/** The answer to one request: loaded at its first read, and kept on screen while it loads again. */
export abstract class Remote<Value = unknown> extends Cached implements FailedLoad {
  readonly request: Read
  readonly key: string
  /** How new the last answer was. */
  asOf: Moment | undefined
  protected hasValue = false
  /** True if its first load tells no `Try`. */
  protected isSilent: boolean
  /** True if the next read starts a load. */
  protected isStale = true
  /** The load under way, and how the last one ended. Subclasses keep the value. */
  readonly #state = new AsyncValue<void>()

  constructor(table: Table, request: Read, key: string) {
    super(table)
    this.request = request
    this.key = key
    this.isSilent = table.cache.isRefreshing
  }

  /** Checks an answer. */
  abstract admit(value: unknown): Value
  /** Takes in a checked answer. */
  protected abstract accept(value: Value, moment: Moment): void

  /** What an answer must wait for, if anything. */
  protected holdBack?(value: Value): Promise<unknown> | undefined

  /** The request as it is sent. */
  protected get outgoing(): Read {
    return this.request
  }

  /** True once anything has asked for its value. */
  get isUsed(): boolean {
    return this.hasValue || this.isRunning || !!this.#state.outcome.peek()
  }

  /** True while a load is under way. Unlike `loading`, it is not tracked and starts nothing. */
  protected get isRunning(): boolean {
    return !!this.#state.arrival.peek()
  }

  get loading(): boolean {
    this.#use()
    return !!this.#state.arrival.value
  }

  get loaded(): boolean {
    this.#use()
    this.track('loaded')
    return this.hasValue
  }

  get error(): unknown {
    this.#use()
    return this.#state.outcome.value?.error
  }

  get failed(): boolean {
    this.pin()
    return this.#state.failed
  }

  /** Tracks the value, and tells the reader if it is missing. Gives the load under way, if any. */
  demand(): Promise<void> | undefined {
    this.#use()
    this.track('value')
    const evaluation = currentEvaluation()
    evaluation?.sources.add(this.#state)
    // A page goes on showing the old value during a refresh, but an evaluation waits for the new.
    if (this.hasValue && !evaluation) return undefined
    for (const observer of this.table.cache.observers) observer.onMissing?.(this.request)
    const arrival = this.#state.arrival.value
    if (this.failed) {
      reportFailedLoad(this)
      throw this.error
    }
    if (arrival && (!this.isSilent || evaluation)) waitFor(arrival)
    return arrival
  }

  async reload(): Promise<Outcome> {
    this.#start()
    await this.settled()
    return this.failed ? failure(this.#state.outcome.peek()?.error) : success()
  }

  settled(): Promise<void> {
    return this.#state.settled()
  }

  /** The answer may have changed. Loads again, one load at a time, and only for a reader. */
  invalidate(): void {
    this.isStale = true
    if (this.isWatched && !this.isRunning) this.#start()
  }

  /** Takes an answer as if it had just been loaded. */
  adopt(value: Value, moment: Moment): void {
    this.asOf = moment
    this.accept(value, moment)
    if (!this.hasValue) this.notify('loaded')
    this.hasValue = true
  }

  /** Marks the value as one that needs no load. */
  markFresh(): void {
    this.hasValue = true
    this.isStale = false
  }

  override setWatched(isWatched: boolean): void {
    super.setWatched(isWatched)
    const failed = (): boolean => 'error' in (this.#state.outcome.peek() ?? {})
    if (isWatched || !failed()) return
    // Whoever comes later tries again. Not at once: a rescue is about to read this failure.
    setTimeout(() => {
      if (!this.isWatched && failed()) this.isStale = true
    })
  }

  /** Starts a load if one is due, and keeps this from being freed while the reader lives. */
  #use(): void {
    if (this.isStale && !this.isRunning) this.#start()
    this.pin()
  }

  #start(): void {
    this.isStale = false
    const signal = this.#state.begin()
    this.table.during(async () => {
      let outcome: LoadResult<void> = { value: undefined }
      try {
        await this.#fetch(signal)
      } catch (error) {
        outcome = { error }
      }
      if (signal.aborted) return
      if (this.isStale && this.isWatched) this.#start()
      else this.#state.finish(outcome)
    })
  }

  async #fetch(signal: AbortSignal): Promise<void> {
    const { cache, definition } = this.table
    const { value, ...moment } = await cache.read({ definition, request: this.outgoing })
    const admitted = this.admit(value)
    const held = this.holdBack?.(admitted)
    if (held) await held
    if (signal.aborted) return
    if (this.hasValue || this.isSilent) cache.startRefreshing()
    batch(() => this.adopt(admitted, moment))
  }
}
