import { parseValue } from '../model/encoding.js'
import { CachedQuery } from './cached-query.js'
import type { Entry, ServerEvent, Snapshot } from './entry.js'
import { commitsBetween } from './version.js'

const MAX_COUNTED_ENTRIES = 1000

/** How many rows a query has: the server's count, moved by later changes and by unsaved edits. */
export class Count extends CachedQuery<number> {
  answered = 0
  #shown: number | undefined
  /** Held so that the push of a change that was already counted finds its entry. */
  readonly #counted = new Set<Entry>()

  get value(): number {
    this.demand()
    this.#shown = this.#withEdits()
    return this.#shown
  }

  parse(count: unknown): number {
    return Number(parseValue(Number, count, `The server's count of ${this.request.model}`))
  }

  onEntryChange(entry: Entry, before: Snapshot, event: ServerEvent | undefined): void {
    if (event) this.#follow(entry, before, event)
    this.#publish()
  }

  protected accept(count: number): void {
    // With a change since it was asked for, the adjusted count is the better guess.
    if (!this.isStale || !this.hasValue) this.answered = count
    this.#shown = undefined
    this.notify('value')
  }

  protected seed(entries: Entry[]): void {
    this.answered = entries.length
  }

  #withEdits(): number {
    if (!this.hasValue) return 0
    let count = this.answered
    for (const entry of this.isScoped ? [] : this.collection.edited) {
      count += Number(this.hasCurrent(entry)) - Number(this.hasSaved(entry))
    }
    return Math.max(count, 0)
  }

  #publish(): void {
    if (this.#shown === undefined || this.#shown === this.#withEdits()) return
    this.#shown = undefined
    this.notify('value')
  }

  #follow(entry: Entry, before: Snapshot, { cause, version, isPush }: ServerEvent): void {
    const gap = commitsBetween(version, this.asOf)
    const wasKnown = before.status === 'present'
    const isChange = before.saved !== entry.saved || before.status !== entry.status
    if (gap <= 0 || (cause === 'read' && !(wasKnown && isChange))) return

    const step = Number(this.hasSaved(entry)) - Number(this.hasSaved(before))
    const isStepKnown = !this.isScoped && isChange && (wasKnown || cause === 'create')
    if (isStepKnown && cause !== 'read') {
      this.answered += step
      if (this.#counted.size > MAX_COUNTED_ENTRIES) this.#counted.clear()
      this.#counted.add(entry)
    }
    // Only versions tell whether the server's count already held this change.
    const isFollowed = (isStepKnown || !isChange) && this.#counted.has(entry)
    const isCounted = gap > 0 && isPush && !this.isRunning && isFollowed
    const isUnmoved = isStepKnown && !step && (isPush || Number.isNaN(gap))
    if (!isUnmoved && !isCounted) this.invalidate()
  }
}
