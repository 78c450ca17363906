import { type Among, isDraftKey, keyOf, type QueryData, type Row } from '../query/data.js'
import { matches } from '../query/match.js'
import type { QueryRead } from '../transport.js'
import type { Collection } from './collection.js'
import type { Entry, ServerEvent, Snapshot } from './entry.js'
import { Remote } from './remote.js'
import type { Subscriber } from './subscriptions.js'

/** What lists and counts share: a query, and the judgement of which entries belong to it. */
export abstract class CachedQuery<Value> extends Remote<Value> implements Subscriber {
  declare readonly request: QueryRead
  protected readonly query: QueryData
  protected readonly among: Among | undefined
  /** True if only the server can tell which rows belong. */
  protected readonly isScoped: boolean

  constructor(collection: Collection, request: QueryRead, key: string) {
    super(collection, request, key)
    const { query, kind } = request
    this.query = query
    this.among = keyOf(query)
    this.isScoped = !!query.scopes.length
    collection.subscriptions.add(this, query, kind === 'count' || !!query.offset)
    if (this.among?.values.every(isDraftKey) || query.limit === 0) this.markFresh()
  }

  abstract onEntryChange(entry: Entry, before: Snapshot, event: ServerEvent | undefined): void
  /** Starts from these entries, which are all that is known to belong. */
  protected abstract seed(entries: Entry[]): void

  /** For an association of a record that was created here: shows what is cached while it loads. */
  assumeCached(): void {
    if (this.hasValue || this.isScoped || this.query.offset) return
    this.seed(this.collection.entries.values().filter((entry) => this.hasSaved(entry)))
    this.hasValue = true
  }

  override invalidate(spread?: number): void {
    if (!this.among?.values.every(isDraftKey)) super.invalidate(spread)
  }

  protected override get outgoing(): QueryRead {
    const where = this.query.where.map((condition) =>
      condition === this.among
        ? { ...condition, values: condition.values.filter((value) => !isDraftKey(value)) }
        : condition,
    )
    return { ...this.request, query: { ...this.query, where } }
  }

  protected matches(row: Row | null): boolean {
    return !!row && matches(this.query.where, row, this.collection.collations)
  }

  /** Whether the row belongs as the server has it. */
  protected hasSaved({ status, saved }: Snapshot): boolean {
    return status === 'present' && this.matches(saved)
  }

  /** Whether it belongs with its edits. A new record belongs only to its associations. */
  protected hasCurrent({ status, current, isDropped, links }: Entry): boolean {
    const { where } = this.query
    const { primaryKey } = this.collection.definition
    const isListed =
      status === 'new'
        ? where.some(
            (one) => one.op === 'in' && (one.attribute === primaryKey || links?.has(one.attribute)),
          )
        : status === 'present'
    return isListed && !isDropped && this.matches(current)
  }
}
