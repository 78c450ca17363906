/** A server scope's Kysely select, rewritten so that a page of it need not run all of it. */
import type { OperationNode, OrderByItemNode, SelectQueryBuilder, SelectQueryNode } from 'kysely'
import { id, type Run, type Sql, sql, type Tables } from '../database/sql.js'
import { indexedName, type VisibleTable } from '../database/visible-table.js'
import { peer } from '../peers.js'

export type Select = SelectQueryBuilder<Tables, string, Tables[string]>

const toSql = (node: OperationNode): Sql => sql`${new (peer('kysely').ExpressionWrapper)(node)}`

/** The name that a select knows a table by, if it selects from it. */
function aliasIn(node: SelectQueryNode, table: string, view: unknown): string | undefined {
  const { AliasNode, IdentifierNode, TableNode } = peer('kysely')
  const isTable = (one: OperationNode) => TableNode.is(one) && one.table.identifier.name === table
  const [from] = node.from?.froms ?? []
  if (!from) return undefined
  if (from === view || isTable(from)) return table
  return AliasNode.is(from) && isTable(from.node) && IdentifierNode.is(from.alias)
    ? from.alias.name
    : undefined
}

/** The column that an order is by, if it is just one of this table's. */
function columnOf({ orderBy }: OrderByItemNode, alias: string): string | undefined {
  const { ColumnNode, ReferenceNode } = peer('kysely')
  if (!ReferenceNode.is(orderBy) || !ColumnNode.is(orderBy.column)) return undefined
  const isOwn = (orderBy.table?.table.identifier.name ?? alias) === alias
  return isOwn ? orderBy.column.column.name : undefined
}

export class ScopeSelectBuilder {
  /** The select as it was given. */
  readonly whole: Sql
  readonly #node: SelectQueryNode
  readonly #view: VisibleTable
  readonly #isOnView: boolean
  /** Set if each of its rows stands for a row of the model's table, which it knows by this name. */
  readonly #alias: string | undefined

  /** `viewNode` is what the scope's `query` selects from. */
  constructor(select: Select, view: VisibleTable, viewNode: unknown) {
    const node = select.toOperationNode()
    const { groupBy, having, distinctOn, frontModifiers, setOperations, limit, offset, fetch } =
      node
    const isReshaped = groupBy ?? having ?? distinctOn ?? frontModifiers ?? setOperations
    this.whole = sql`select * from ${toSql(node)} as selected`
    this.#node = node
    this.#view = view
    this.#isOnView = node.from?.froms[0] === viewNode
    this.#alias =
      isReshaped || limit || offset || fetch
        ? undefined
        : aliasIn(node, view.table.definition.name, viewNode)
  }

  get isPlain(): boolean {
    return this.#alias !== undefined
  }

  /** For a query that has an order of its own. */
  get unordered(): Sql {
    if (!this.isPlain) return this.whole
    const { orderBy: _, ...node } = this.#node
    return sql`select * from ${toSql(node)} as selected`
  }

  /** Gives the function that makes a select of its first rows. Only for one that `isPlain`. */
  async firstRows(run: Run): Promise<(size: number) => Sql> {
    const { OrderByItemNode, OrderByNode, LimitNode, ValueNode, FromNode } = peer('kysely')
    const { table } = this.#view
    const alias = this.#alias ?? ''
    const items = [...(this.#node.orderBy?.items ?? [])]
    const indexed = new Map<string, Sql>()
    for (const [place, item] of items.entries()) {
      const name = columnOf(item, alias)
      if (name === undefined || !table.columns.has(name) || this.#isSelectedAs(name)) continue
      await table.lookForIndex(run, name)
      const key = this.#isOnView ? this.#indexKeyOf(name) : undefined
      if (key) indexed.set(name, key)
      const orderBy = key ? id(alias, indexedName(name)).toOperationNode() : item.orderBy
      items[place] = { ...item, orderBy, ...(await this.#nullsOf(run, item, name)) }
    }
    // Ties must fall the same way however many rows are asked for, or pages would overlap.
    items.push(OrderByItemNode.create(id(alias, table.definition.primaryKey).toOperationNode()))
    const [, ...others] = this.#node.from?.froms ?? []
    const view = sql`(${this.#view.forScope(indexed)})`.as(alias).toOperationNode()
    const from = indexed.size ? { from: FromNode.create([view, ...others]) } : {}
    return (size) => {
      const limit = LimitNode.create(ValueNode.create(size))
      const node = { ...this.#node, ...from, orderBy: OrderByNode.create(items), limit }
      return sql`select * from ${toSql(node)} as selected`
    }
  }

  /** In an order, the name of something selected goes before that of a column. */
  #isSelectedAs(name: string): boolean {
    const { AliasNode, IdentifierNode } = peer('kysely')
    return !!this.#node.selections?.some(
      ({ selection }) =>
        AliasNode.is(selection) &&
        IdentifierNode.is(selection.alias) &&
        selection.alias.name === name,
    )
  }

  /** The view converts some columns, such as times. This is the column itself, where it sorts alike. */
  #indexKeyOf(name: string): Sql | undefined {
    const { dialect } = this.#view.table
    const { index, kind, type, ref } = this.#view.table.column(name)
    if (!index || !this.#view.showsAlways(name)) return undefined
    // SQLite holds times as text, whose format is sure only where Rails made the column.
    const isAlike =
      dialect.name === 'sqlite'
        ? kind === 'date' && (type === 'date' || type.startsWith('datetime('))
        : /^(uuid|date|timestamp)/.test(type) || (kind === 'number' && /^(numeric|real)/.test(type))
    return isAlike ? ref : undefined
  }

  /** PostgreSQL puts nulls last, and a declared index first. Where there are none, either will do. */
  async #nullsOf(run: Run, item: OrderByItemNode, name: string): Promise<Partial<OrderByItemNode>> {
    const { dialect } = this.#view.table
    const { index, isNullable } = this.#view.table.column(name)
    const { RawNode, QueryNode } = peer('kysely')
    if (dialect.name !== 'postgres' || !index?.hasNullsFirst || item.nulls) return {}
    const way = !item.direction
      ? 'asc'
      : RawNode.is(item.direction) && item.direction.sqlFragments.join()
    if (way !== 'asc' && way !== 'desc') return {}
    const { orderBy: _, ...node } = this.#node
    const isNull = sql`${toSql(item.orderBy)} is null`.toOperationNode()
    const nulls = toSql(QueryNode.cloneWithWhere(node, isNull))
    if (isNullable && (await run(sql`select 1 from ${nulls} as selected limit 1`)).length) return {}
    return { nulls: way === 'asc' ? 'first' : 'last' }
  }
}
