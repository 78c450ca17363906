import { isBackgroundWait } from '../../dsl/loading/background.js'
import { currentEvaluation } from '../../state/evaluate.js'
import { describe } from '../../utils/describe.js'
import { parseRow } from '../model/encoding.js'
import type { Outcome } from '../model/types.js'
import { type Id, isDraftKey, type Row } from '../query/data.js'
import { compareRows } from '../query/match.js'
import type { QueryRead } from '../transport.js'
import { CachedQuery } from './cached-query.js'
import type { Collection } from './collection.js'
import { differs, type Entry, type ServerEvent, type Snapshot } from './entry.js'
import { SortedSet } from './sorted-set.js'
import { commitsBetween, isOlder, type Version } from './version.js'
import { recut, widen } from './window.js'

/** How far pushes may grow a limited list beyond its limit, before it is loaded afresh. */
const MAX_SURPLUS_ROWS = 1000

/** The rows of one query: the server's answer, kept current, with unsaved edits applied. */
export class List extends CachedQuery<Row[]> {
  /** The entries that the server would answer with. */
  answered = new Set<Entry>()
  /** The last row of an answer that filled its limit. Rows beyond it are not known. */
  #edge: Row | undefined
  /** The first row of the answer. */
  #first: Row | undefined
  /** The edited rows that shifted this page when it was last read, and the list that made up for it. */
  #displaced: Entry[] = []
  #wider: List | undefined
  readonly #shown = new SortedSet<Entry>((one, other) => this.#compare(one.current, other.current))

  constructor(collection: Collection, request: QueryRead, key: string) {
    super(collection, request, key)
    const known = this.#ids?.map((id) => collection.entries.get(id)) ?? []
    this.seed(known.filter((entry): entry is Entry => !!entry && this.hasSaved(entry)))
    const isKnown = (id: Id, index: number): boolean =>
      isDraftKey(id) || (known[index]?.status ?? 'unknown') !== 'unknown'
    if (this.#ids?.every(isKnown)) this.markFresh()
  }

  get entries(): readonly Entry[] {
    const wait = this.demand()
    // With no fallback over it, what is known so far is better than nothing.
    if (!this.hasValue && !isBackgroundWait(wait)) return []
    const { items } = this.#shown
    const { limit } = this.query
    return this.#recut() ?? (limit === undefined ? items : items.slice(0, limit))
  }

  /** The record at an index, for a reader to whom null means that there is none. */
  one(index: number): object | null {
    const entry = this.entries.at(index)
    if (!entry || !this.hasValue) this.confirmAbsence()
    return entry?.record ?? null
  }

  override async reload(): Promise<Outcome> {
    const [own, wider] = await Promise.all([super.reload(), this.#wider?.reload()])
    return (own.success && wider) || own
  }

  parse(rows: unknown): Row[] {
    const { definition } = this.collection
    if (Array.isArray(rows)) return rows.map((row) => parseRow(definition, row))
    throw new TypeError(`The server's ${definition.name} must be a list, not ${describe(rows)}.`)
  }

  onEntryChange(entry: Entry, before: Snapshot, event: ServerEvent | undefined): void {
    if (event) this.#follow(entry, before, event)
    const hasMoved = !!this.#compare(before.current, entry.current)
    const isShifted = this.#isCut && (this.#isDisplaced(entry) || this.#displaced.includes(entry))
    if (this.#shown.place(entry, this.#shows(entry), hasMoved) || isShifted) this.notify('value')
  }

  protected override waitForCreates(rows: Row[]): Promise<unknown> | undefined {
    return this.collection.waitForCreates(rows)
  }

  protected accept(rows: Row[], version: Version): void {
    const { collection, query } = this
    const answered = new Set<Entry>()
    for (const row of rows) {
      const entry = collection.entry(collection.idOf(row))
      entry.receive(row, { cause: 'read', version })
      answered.add(entry)
    }
    // Only a search by id alone shows that a row is gone, and not merely changed.
    const sought = query.where.length === 1 && query.limit === undefined ? this.#ids : undefined
    for (const id of sought ?? []) {
      const entry = collection.entry(id)
      if (!answered.has(entry) && !isDraftKey(id)) entry.receive({}, { cause: 'hide', version })
    }
    this.#first = rows[0]
    this.#edge = rows.length === query.limit ? rows.at(-1) : undefined
    const newer = this.#canAddRows
      ? [...collection.recent].filter((one) => isOlder(version, one.version))
      : []
    this.seed([...answered, ...newer].filter((entry) => this.#belongs(entry)))
    if (this.#isShort && [...answered].some((entry) => isOlder(version, entry.version))) {
      this.invalidate()
    }
  }

  protected seed(entries: Entry[]): void {
    this.answered = new Set(entries)
    const { edited, staged } = this.collection
    const shown = [...entries, ...edited, ...staged.values()].filter((entry) => this.#shows(entry))
    if (this.#shown.replace(shown)) this.notify('value')
  }

  protected override get rowId(): unknown {
    return this.#ids?.length === 1 ? this.#ids[0] : undefined
  }

  /** The ids that it asks for, if it asks by id. */
  get #ids(): Id[] | undefined {
    const isById =
      this.#canAddRows && this.among?.attribute === this.collection.definition.primaryKey
    // The values of a key condition are neither null nor boolean.
    return isById ? (this.among?.values as Id[]) : undefined
  }

  /** True if the cache can tell by itself that a row has joined. */
  get #canAddRows(): boolean {
    return !this.isScoped && !this.query.offset
  }

  /** True if the server left out rows that an edit may bring into view. */
  get #isCut(): boolean {
    return !this.isScoped && this.query.limit !== 0 && !!(this.#edge || this.query.offset)
  }

  /** True if an unsaved edit moves the row into the query, out of it or within it. */
  #isDisplaced(entry: Entry): boolean {
    if (!this.collection.edited.has(entry)) return false
    const isListed = this.hasCurrent(entry)
    if (isListed !== this.hasSaved(entry)) return true
    return isListed && !!this.#compare(entry.saved, entry.current)
  }

  /** The page with unsaved edits, if that takes a wider answer and that answer is here. */
  #recut(): Entry[] | undefined {
    const { collection, query, request } = this
    const displaced = this.#isCut
      ? [...collection.edited].filter((one) => this.#isDisplaced(one))
      : []
    const last = this.#canAddRows && this.#shown.items[Number(query.limit) - 1]
    const isExact = !displaced.length || (last && this.#isWithinEdge(last.current))
    const wider = isExact
      ? undefined
      : collection.remote(List, { ...request, query: widen(query, displaced.length) })
    this.#displaced = displaced
    this.#wider = wider
    if (!wider) return undefined
    if (!wider.isUsed) wider.isSupplement = true
    if (wider.loaded || currentEvaluation()) wider.demand()
    if (!wider.hasValue) return undefined
    const left = displaced.filter((entry) => this.hasSaved(entry))
    const joined = displaced.filter((entry) => this.hasCurrent(entry))
    return recut(query, { left, joined }, wider.answered, wider.query.offset, collection.collations)
  }

  /** True if rows have left a full page, and the server may have others to fill it. */
  get #isShort(): boolean {
    return !!this.#edge && this.answered.size < Number(this.query.limit)
  }

  #compare(one: Row, other: Row): number {
    return compareRows(this.query.order, one, other, this.collection.collations)
  }

  #isWithinEdge(row: Row): boolean {
    return !this.#edge || !this.#canAddRows || this.#compare(row, this.#edge) <= 0
  }

  #belongs(entry: Entry): boolean {
    return this.hasSaved(entry) && this.#isWithinEdge(entry.saved)
  }

  /** Shows the answer's rows and those that edits bring in, but no cached row that the answer lacked. */
  #shows(entry: Entry): boolean {
    if (!this.hasCurrent(entry)) return false
    if (this.answered.has(entry)) return true
    return this.#canAddRows && !this.#belongs(entry) && this.#isWithinEdge(entry.current)
  }

  /** Takes in a change on the server, and loads again if the cache cannot tell what it means here. */
  #follow(entry: Entry, before: Snapshot, event: ServerEvent): void {
    const { cause, version, states, spread } = event
    const { answered } = this
    const wasAnswered = answered.has(entry)
    const wasKnown = before.status === 'present'
    const isChange = differs(before, entry)
    const isOwnAnswer = version === this.asOf
    const isNewest = entry.version === version && !isOlder(version, this.asOf)

    if (!this.#belongs(entry)) answered.delete(entry)
    else if (this.#canAddRows && isNewest) {
      // A row from another query's answer may belong to a later page, if the server's way of
      // sorting is not ours. Only the server can say whether it is on this one.
      const mayBeOfLaterPage = cause === 'read' && this.#edge
      if (!mayBeOfLaterPage) answered.add(entry)
      else if (isChange && !wasAnswered && !isOwnAnswer) this.invalidate()
    }

    // Loading a row for the first time changes nothing on the server.
    if (isOwnAnswer || (cause === 'read' && !(wasKnown && isChange))) return
    if (this.#canAddRows) {
      const needsRefill = wasAnswered && this.#isShort
      const isOvergrown = answered.size > Number(this.query.limit) + MAX_SURPLUS_ROWS
      if (needsRefill || isOvergrown) this.invalidate(spread)
      return
    }
    if (states && !this.isScoped) {
      const isInAnswer = commitsBetween(version, this.asOf) <= 0
      if (!isInAnswer && this.#shiftsPage(...states)) this.invalidate(spread)
      return
    }
    const keepsPlace =
      wasKnown &&
      isChange &&
      this.hasSaved(before) === this.hasSaved(entry) &&
      !this.#compare(before.saved, entry.saved)
    if (this.isScoped || !keepsPlace) this.invalidate(spread)
  }

  /** Whether a later page may have other rows, or another order, after a row has changed so. */
  #shiftsPage(before: Row | null, after: Row | null): boolean {
    const [from, to] = [before, after].map((row) => (row && this.matches(row) ? row : undefined))
    if (from && to ? !this.#compare(from, to) : !from && !to) return false
    // The bounds of the answer on its way are not known.
    if (this.isRunning) return true
    const [first, last] = [this.#first, this.#edge]
    const isEarlier = (row?: Row) => row && first && this.#compare(row, first) < 0
    const isLater = (row?: Row) => !row || (last && this.#compare(row, last) > 0)
    return ![from, to].every(isEarlier) && ![from, to].every(isLater)
  }
}
