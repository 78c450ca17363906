import { parseValue } from '../model/encoding.js'
import { CachedQuery } from './cached-query.js'
import { differs, type Entry, type ServerEvent, type Snapshot } from './entry.js'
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

  /** Moves the count by a change on the server, and loads it again unless that is sure to be right. */
  #follow(entry: Entry, before: Snapshot, event: ServerEvent): void {
    const { cause, version, isPush } = event
    // NaN if the server does not number its commits.
    const commitsSince = commitsBetween(version, this.asOf)
    if (commitsSince <= 0 || this.#followExactly(entry, event)) return
    const wasKnown = before.status === 'present'
    const isChange = differs(before, entry)
    // Loading a row for the first time changes nothing on the server.
    if (cause === 'read' && !(wasKnown && isChange)) return

    const step = Number(this.hasSaved(entry)) - Number(this.hasSaved(before))
    const isStepKnown = !this.isScoped && isChange && (wasKnown || cause === 'create')
    if (isStepKnown && cause !== 'read') {
      this.answered += step
      if (this.#counted.size > MAX_COUNTED_ENTRIES) this.#counted.clear()
      this.#counted.add(entry)
    }

    const isUnaffected = isStepKnown && !step && (isPush || Number.isNaN(commitsSince))
    // A push of a later commit is surely not in the server's count. It is in ours, by the step
    // above, or by the answer to our own save if the push only repeats that.
    const isCounted = (isStepKnown || !isChange) && this.#counted.has(entry)
    const isExact = isPush && commitsSince > 0 && !this.isRunning && isCounted
    if (!isUnaffected && !isExact) this.invalidate(event.spread)
  }

  /** Follows a push that says what its row was before. False if that does not settle the count. */
  #followExactly(entry: Entry, { states, version }: ServerEvent): boolean {
    if (!states || this.isScoped) return false
    const step = Number(this.matches(states[1])) - Number(this.matches(states[0]))
    if (!step) return true
    const isCurrent = commitsBetween(version, this.asOf) > 0 && !this.isRunning && !this.isStale
    // The answer to our own save may have moved the count already.
    if (!isCurrent || this.#counted.has(entry)) return false
    this.answered += step
    return true
  }
}
