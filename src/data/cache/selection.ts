import { type Among, isDraftKey, keyOf, type QueryData } from '../query/data.js'
import { matches } from '../query/match.js'
import type { QueryRead } from '../transport.js'
import type { Entry, News, Snapshot } from './entry.js'
import { Remote } from './remote.js'
import type { Subscriber } from './subscriptions.js'
import type { Table } from './table.js'

/** What lists and counts share: a query, and the judgement of which entries belong to it. */
export abstract class Selection<Value> extends Remote<Value> implements Subscriber {
  declare readonly request: QueryRead
  protected readonly query: QueryData
  protected readonly among: Among | undefined
  /** True if only the server can tell which rows belong. */
  protected readonly isScoped: boolean

  constructor(table: Table, request: QueryRead, key: string) {
    super(table, request, key)
    const { query, kind } = request
    this.query = query
    this.among = keyOf(query)
    this.isScoped = !!query.scopes.length
    table.subscriptions.add(this, query, kind === 'count' || !!query.offset)
    if (this.among?.values.every(isDraftKey) || query.limit === 0) this.markFresh()
  }

  abstract notice(entry: Entry, before: Snapshot, news: News | undefined): void
  /** Starts from these entries, which are all that is known to belong. */
  protected abstract seed(entries: Entry[]): void

  /** For an association of a record that was created here: shows what is cached while it loads. */
  presume(): void {
    if (this.hasValue || this.isScoped || this.query.offset) return
    this.seed(this.table.entries.values().filter((entry) => this.hasSaved(entry)))
    this.hasValue = true
  }

  override invalidate(): void {
    if (!this.among?.values.every(isDraftKey)) super.invalidate()
  }

  protected override get outgoing(): QueryRead {
    const where = this.query.where.map((condition) =>
      condition === this.among
        ? { ...condition, values: condition.values.filter((value) => !isDraftKey(value)) }
        : condition,
    )
    return { ...this.request, query: { ...this.query, where } }
  }

  /** Whether the row belongs as the server has it. */
  protected hasSaved({ status, saved }: Snapshot): boolean {
    return status === 'present' && matches(this.query.where, saved)
  }

  /** Whether it belongs with its edits. A new record belongs only to its associations. */
  protected hasCurrent({ status, current, isDropped, links }: Entry): boolean {
    const { where } = this.query
    const { primaryKey } = this.table.definition
    const isListed =
      status === 'new'
        ? where.some(
            (one) => one.op === 'in' && (one.attribute === primaryKey || links?.has(one.attribute)),
          )
        : status === 'present'
    return isListed && !isDropped && matches(where, current)
  }
}
