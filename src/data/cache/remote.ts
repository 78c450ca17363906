import { batch } from '@preact/signals-core'
import {
  asBackgroundWait,
  inBackground,
  isBackgroundWait,
  isInBackground,
} from '../../dsl/loading/background.js'
import { View } from '../../dsl/view.js'
import { AsyncValue } from '../../state/async-value.js'
import { currentEvaluation } from '../../state/evaluate.js'
import { currentRun, type FailedLoad, reportFailedLoad, waitFor } from '../../state/tracked-run.js'
import type { LoadResult } from '../../state/until-loaded.js'
import type { Outcome } from '../model/types.js'
import { failure, success } from '../outcome.js'
import type { Row } from '../query/data.js'
import type { Read } from '../transport.js'
import { Cached } from './cached.js'
import type { Collection } from './collection.js'
import type { Version } from './version.js'

/** Why a load started: a reader came, a change made the watched answer doubtful, or `reload`. */
type Reason = 'read' | 'change' | 'reload'

const currentReader = (): object | undefined => currentRun?.reader ?? currentRun?.onBehalfOf

/** The answer to one request: loaded at its first read, and kept on screen while it loads again. */
export abstract class Remote<Value = unknown> extends Cached implements FailedLoad {
  readonly request: Read
  readonly key: string
  /** How new the last answer was. */
  asOf: Version | undefined
  /** True if it only completes another list, so that its answer counts as a refresh of that. */
  isSupplement = false
  protected hasValue = false
  /** True if the next read starts a load. */
  protected isStale = true
  /** The load under way, and how the last one ended. Subclasses keep the value. */
  readonly #state = new AsyncValue<void>()
  #reason: Reason = 'read'
  /** Who waits for the load under way, and whether each began to in a background update. */
  #waiters: Map<object | undefined, boolean> | undefined

  constructor(collection: Collection, request: Read, key: string) {
    super(collection)
    this.request = request
    this.key = key
  }

  /** Checks an answer. */
  abstract parse(value: unknown): Value
  /** Takes in a checked answer. */
  protected abstract accept(value: Value, version: Version): void

  /** What an answer must wait for, if anything. */
  protected waitForCreates?(value: Value): Promise<unknown> | undefined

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

  /** Tracks the value. If that is missing, tells the reader, and gives what it should wait for. */
  demand(): Promise<void> | undefined {
    this.#use()
    this.track('value')
    const evaluation = currentEvaluation()
    evaluation?.sources.add(this.#state)
    // A page goes on showing the old value during a refresh, but an evaluation waits for the new.
    if (this.hasValue && !evaluation) return undefined
    for (const observer of this.collection.cache.observers) observer.onMissing?.(this.request)
    if (!this.failed) return this.#wait()
    reportFailedLoad(this)
    throw this.error
  }

  /**
   * Call before answering that there is no such record. If an answer on its way may say otherwise,
   * the reader waits for it. A view with no fallback to hide it stops, and keeps what it showed.
   */
  confirmAbsence(): void {
    const isOutdated = this.asOf && (this.isStale || this.#reason !== 'reload')
    const wait = !this.hasValue || isOutdated ? this.#wait() : undefined
    if (isBackgroundWait(wait) && currentReader() instanceof View) throw wait
  }

  async reload(): Promise<Outcome> {
    this.#start('reload')
    await this.settled()
    return this.failed ? failure(this.#state.outcome.peek()?.error) : success()
  }

  settled(): Promise<void> {
    return this.#state.settled()
  }

  /** The answer may have changed. Loads again, one load at a time, and only for a reader. */
  invalidate(spread?: number): void {
    this.isStale = true
    if (spread && this.isWatched) this.collection.cache.postpone(this, spread)
    else this.loadIfStale()
  }

  loadIfStale(): void {
    if (this.isStale && this.isWatched && !this.isRunning) this.#start('change')
  }

  /** Keeps the next reader from being shown this answer while a new one loads. */
  forgetIfIdle(): void {
    if (!this.isStale || this.isWatched) return
    this.hasValue = false
    this.collection.cache.postponed.delete(this)
  }

  /** Takes an answer as if it had just been loaded. */
  adopt(value: Value, version: Version): void {
    this.asOf = version
    this.accept(value, version)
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

  /** The id of the one row that the request is about, if it is about one. */
  protected get rowId(): unknown {
    return undefined
  }

  #knownRow(): Row | undefined {
    return this.collection.entries.get(this.rowId)?.saved
  }

  /** Starts a load if one is due, and keeps this from being freed while the reader lives. */
  #use(): void {
    // A page that renders again must not jump the queue, but an evaluation needs the new answer.
    const isPostponed = this.collection.cache.postponed.has(this) && !currentEvaluation()
    if (this.isStale && !this.isRunning && !isPostponed) this.#start('read')
    this.pin()
  }

  /** Tells the reader of the load under way. Its first read decides whether a fallback shows. */
  #wait(): Promise<void> | undefined {
    const arrival = this.#state.arrival.value
    if (!arrival) return undefined
    const reader = currentReader()
    const isRefresh = this.hasValue && this.#reason !== 'read'
    this.#waiters ??= new Map()
    const isBackground = this.#waiters.get(reader) ?? (isRefresh || isInBackground(reader))
    this.#waiters.set(reader, isBackground)
    const wait = isBackground ? asBackgroundWait(arrival) : arrival
    waitFor(wait)
    return wait
  }

  #start(reason: Reason): void {
    this.isStale = false
    this.#reason = reason
    const signal = this.#state.begin()
    this.collection.during(async () => {
      const { cache, definition } = this.collection
      try {
        const { value, version, collations } = await cache.read({
          definition,
          request: this.outgoing,
          row: this.#knownRow(),
        })
        const parsed = this.parse(value)
        this.collection.learn(collations)
        const held = this.waitForCreates?.(parsed)
        if (held) await held
        this.#finish(signal, { value: undefined }, () => this.adopt(parsed, version))
      } catch (error) {
        this.#finish(signal, { error })
      }
    })
  }

  /** A refresh wakes its readers in the background, and a first load those that waited there. */
  #finish(signal: AbortSignal, outcome: LoadResult<void>, adopt?: () => void): void {
    if (signal.aborted) return
    const isRefresh = this.hasValue || this.isSupplement
    const waiters = this.#waiters
    const finish = (): void => {
      adopt?.()
      // Taking in an answer can show that it must be loaded again.
      if (signal.aborted) return
      this.#waiters = undefined
      if (this.isStale && this.isWatched) this.#start('change')
      else this.#state.finish(outcome)
    }
    inBackground(
      () => batch(finish),
      (view) => waiters?.get(view) ?? isRefresh,
    )
  }
}
