import { batch } from '@preact/signals-core'
import { setBusy } from '../../state/quiet.js'
import { type FailedLoad, reportFailedLoad, waitFor } from '../../state/tracked-run.js'
import type { Outcome } from '../model/types.js'
import { failure, success } from '../outcome.js'
import type { Read } from '../transport.js'
import { Cached } from './cached.js'
import type { Moment } from './moment.js'
import type { Table } from './table.js'

/** `pass` is set while `load` runs its block, which waits for refreshes too. It notes what is read. */
export const reading: { pass?: Set<Remote> | undefined } = {}

/** The answer to one request: loaded at its first read, and kept on screen while it loads again. */
export abstract class Remote<Value = unknown> extends Cached implements FailedLoad {
  readonly request: Read
  readonly key: string
  /** How new the last answer was. */
  asOf: Moment | undefined
  /** The load under way. */
  run: Promise<void> | undefined
  protected hasValue = false
  /** True if its first load tells no `Try`. */
  protected isSilent: boolean
  /** True if the next read starts a load. */
  protected isStale = true
  #failure: { error: unknown } | undefined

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
    return this.hasValue || !!this.run || !!this.#failure
  }

  get loading(): boolean {
    this.#observe('state')
    return !!this.run
  }

  get loaded(): boolean {
    this.#observe('loaded')
    return this.hasValue
  }

  get error(): unknown {
    this.#observe('state')
    return this.#failure?.error
  }

  get failed(): boolean {
    this.track('state')
    return !!this.#failure
  }

  /** Tracks the value, and tells the reader if it is missing. Gives the load under way, if any. */
  demand(): Promise<void> | undefined {
    this.#observe('value')
    reading.pass?.add(this)
    if (this.hasValue && !reading.pass) return undefined
    this.table.cache.onMissing?.(this.request)
    this.track('state')
    if (this.#failure) {
      reportFailedLoad(this)
      throw this.#failure.error
    }
    if (this.run && (!this.isSilent || reading.pass)) waitFor(this.run)
    return this.run
  }

  async reload(): Promise<Outcome> {
    this.#start()
    await this.settled()
    return this.#failure ? failure(this.#failure.error) : success()
  }

  async settled(): Promise<void> {
    while (this.run) await this.run
  }

  /** The answer may have changed. Loads again, one load at a time, and only for a reader. */
  invalidate(): void {
    this.isStale = true
    if (this.isWatched && !this.run) this.#start()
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
    if (isWatched || !this.#failure) return
    // Whoever comes later tries again. Not at once: a rescue is about to read this failure.
    setTimeout(() => {
      if (!this.isWatched && this.#failure) this.isStale = true
    })
  }

  #observe(key: string): void {
    if (this.isStale && !this.run) this.#start()
    this.track(key)
  }

  #setRun(run: Promise<void> | undefined, failure?: { error: unknown }): void {
    batch(() => {
      this.run = run
      this.#failure = failure
      this.notify('state')
      setBusy(this, !!run)
    })
  }

  #start(): void {
    const { table } = this
    this.isStale = false
    const run: Promise<void> = table.during(async () => {
      let failure: { error: unknown } | undefined
      try {
        const asked = { definition: table.definition, request: this.outgoing }
        const { value, ...moment } = await table.cache.read(asked)
        const admitted = this.admit(value)
        const held = this.holdBack?.(admitted)
        if (held) await held
        if (this.run !== run) return
        if (this.hasValue || this.isSilent) table.cache.startRefreshing()
        batch(() => this.adopt(admitted, moment))
      } catch (error) {
        failure = { error }
      }
      if (this.run !== run) return
      if (this.isStale && this.isWatched) this.#start()
      else this.#setRun(undefined, failure)
    })
    this.#setRun(run)
  }
}
