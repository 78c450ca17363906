import type { Order, QueryData } from '../../data/query/data.js'
import { matches } from '../../data/query/match.js'
import type { Grant } from '../policy/visibility.js'
import type { Column } from './column.js'
import { type Leaf, leafToSql, toSql } from './conditions.js'
import { allOf, anyOf, id, list, raw, type Sql, sql } from './sql.js'
import type { SqlTable } from './sql-table.js'

type Direction = Order[number][1]

/** A page that ends later than this is sorted outright. */
const MAX_CANDIDATES = 5000

/** The select of a server scope, which gives the primary key. */
export interface ScopeSelect {
  select: Sql
  /** True to look each row up in it. Otherwise the database lists it first, or decides. */
  isProbed?: boolean
}

/** The column of `forScope` that holds an attribute as its index does. */
export const indexedName = (name: string): string => `rubellite_indexed_${name}`

/** A table as one user sees it: without the hidden rows, and with null for each hidden value. */
export class VisibleTable {
  readonly table: SqlTable
  readonly #grants: readonly Grant[]
  readonly #isTextOrder: boolean

  /** `isTextOrder` is for a browser that knows no collations, and sorts whole numbers as text. */
  constructor(table: SqlTable, grants: readonly Grant[], isTextOrder = false) {
    this.table = table
    this.#grants = grants
    this.#isTextOrder = isTextOrder
  }

  /** The order of the first scope holds where the query has none. */
  rows(query: QueryData, scopes: ScopeSelect[] = []): Sql {
    const { offset = 0, limit = Number.MAX_SAFE_INTEGER } = query
    const [first, ...others] = scopes
    const ordering = query.order.length ? undefined : first
    const keys = ordering ? [id('rubellite_scope', 'rubellite_place')] : this.#sortKeys(query.order)
    const filter = this.#filter(query, ordering ? others : scopes)
    const candidates = scopes.length ? undefined : this.#candidates(query, filter)
    const isCut = query.limit !== undefined || offset
    return sql`select ${this.#selection()}
      from ${this.table.name} ${ordering ? this.#joinInOrder(ordering) : sql``}
      where ${candidates ? allOf([candidates, filter]) : filter}
      ${keys.length ? sql`order by ${list(keys)}` : sql``}
      ${isCut ? sql`limit ${limit} offset ${offset}` : sql``}`
  }

  count(query: QueryData, scopes: ScopeSelect[]): Sql {
    return sql`select count(*) as count from ${this.table.name} where ${this.#filter(query, scopes)}`
  }

  /** All rows, for a server scope to select from, and `indexed` attributes a second time. */
  forScope(indexed: ReadonlyMap<string, Sql> = new Map()): Sql {
    const selection = this.#selection((name) => {
      const { index } = this.table.column(name)
      // A declared index serves only what is compared in its collation.
      return !!index?.isDeclared && index.hasBinaryCollation
    })
    const more = [...indexed].map(([name, key]) => sql`${key} as ${id(indexedName(name))}`)
    return sql`select ${list([selection, ...more])} from ${this.table.name}
      where ${this.#granted(this.#grants)}`
  }

  /** True if every visible row shows this attribute. */
  showsAlways(name: string): boolean {
    return this.#grants.every(({ attributes }) => attributes.includes(name))
  }

  /** The select list, with null for each hidden value. The table keeps the plain one compiled. */
  #selection(needsCollation = (_name: string) => false): Sql {
    const { table } = this
    const isPlain = (name: string): boolean => this.showsAlways(name) && !needsCollation(name)
    if ([...table.columns.keys()].every(isPlain)) return table.selection()
    return table.selection((name, value) =>
      this.#masked(name, needsCollation(name) ? sql`${value} collate "C"` : value),
    )
  }

  #column(name: string): Column {
    const column = this.table.column(name)
    if (!this.#isTextOrder || column.collation !== 'integer') return column
    const asText = this.table.dialect.computed(column.value, 'text')
    return { ...column, scalars: column.scalars.map(({ among }) => ({ ...asText, among })) }
  }

  #matchKey(value: Sql): [column: Sql, value: Sql] {
    const { ref, kind, type } = this.table.key
    return this.table.dialect.matchKey(ref, kind, type, value)
  }

  #joinInOrder({ select }: ScopeSelect): Sql {
    const [column, key] = this.#matchKey(id('rubellite_scope', 'rubellite_key'))
    return sql`join (
      select rubellite_key, min(place) as rubellite_place from (
        select ${id(this.table.definition.primaryKey)} as rubellite_key, row_number() over () as place
        from (${select}) as found
      ) as ranked group by rubellite_key
    ) as rubellite_scope on ${column} = ${key}`
  }

  #filter({ where }: QueryData, scopes: ScopeSelect[]): Sql {
    const [column, key] = this.#matchKey(id('rubellite_found', this.table.definition.primaryKey))
    const inScopes = scopes.map(({ select, isProbed }) =>
      isProbed
        ? sql`exists (select 1 from (${select}) as rubellite_found where ${key} = ${column})`
        : sql`${column} in (select ${key} from (${select}) as rubellite_found)`,
    )
    return allOf([
      this.#granted(this.#grants),
      toSql(where, (leaf) => this.#test(leaf)),
      ...inScopes,
    ])
  }

  /**
   * An index may hold the first sort key in nearly the right order: with nulls at the wrong end, or
   * with times finer than they are read. This test then narrows the table to the rows that the page
   * could hold, through that index: its first rows, those that may tie with the last, and nulls.
   */
  #candidates({ order, limit = Infinity, offset = 0 }: QueryData, filter: Sql): Sql | undefined {
    const [[name, direction] = [], ...rest] = order
    const size = offset + limit
    if (!name || !direction || size > MAX_CANDIDATES || !this.showsAlways(name)) return undefined
    const { ref, value, index, isNullable, scalars } = this.#column(name)
    const [scalar, other] = scalars
    const hasNullsLast = isNullable && !index?.hasNullsFirst
    if (!index || !scalar || other || !(scalar.indexed || hasNullsLast)) return undefined

    const { name: table, key } = this.table
    const indexOrder = sql`${scalar.indexed?.key ?? scalar.sortKey} ${this.#way(direction, index.hasNullsFirst)}`
    const sorted = sql`order by ${list([indexOrder, ...this.#sortKeys(rest)])} limit ${size}`
    const parts = [sql`select rubellite_key from rubellite_head`]
    if (scalar.indexed) {
      const last = sql`(select ${raw(direction === 'asc' ? 'max' : 'min')}(rubellite_value) from rubellite_head)`
      parts.push(
        sql`select ${key.ref} from ${table} where ${filter} and ${scalar.indexed.near(last, direction)}`,
      )
    }
    if (isNullable) {
      const hasRoom =
        direction === 'asc' ? [] : [sql`(select count(*) from rubellite_head) < ${size}`]
      parts.push(sql`select * from (select ${key.ref} from ${table}
        where ${allOf([filter, sql`${ref} is null`, ...hasRoom])} ${sorted}) as rubellite_nulls`)
    }
    const keys = sql`
      with rubellite_head as materialized (
        select ${key.ref} as rubellite_key, ${value} as rubellite_value from ${table}
        where ${filter} and ${ref} is not null ${sorted}
      ) ${list(parts, ' union all ')}`
    // With `in`, PostgreSQL may choose to scan the table for them.
    const isPostgres = this.table.dialect.name === 'postgres'
    return isPostgres ? sql`${key.ref} = any(array(${keys}))` : sql`${key.ref} in (${keys})`
  }

  #granted(grants: readonly Grant[]): Sql {
    const { table } = this
    const convert = (leaf: Leaf) => leafToSql(table.dialect, table.column(leaf.attribute), leaf)
    return anyOf(grants.map(({ where }) => toSql(where, convert)))
  }

  /** The condition under which a visible row shows this attribute, unless it always does. */
  #shown(name: string): Sql | undefined {
    if (this.showsAlways(name)) return undefined
    return this.#granted(this.#grants.filter(({ attributes }) => attributes.includes(name)))
  }

  #masked(name: string, value: Sql): Sql {
    const shown = this.#shown(name)
    return shown ? sql`(case when ${shown} then ${value} end)` : value
  }

  #test(leaf: Leaf): Sql {
    const test = leafToSql(this.table.dialect, this.#column(leaf.attribute), leaf)
    const shown = this.#shown(leaf.attribute)
    if (!shown) return test
    return matches([leaf], {}) ? anyOf([sql`${shown} is not true`, test]) : allOf([shown, test])
  }

  #way(direction: Direction, placesNulls: boolean): Sql {
    if (direction === 'asc') return raw(placesNulls ? 'asc nulls first' : 'asc')
    return raw(placesNulls ? 'desc nulls last' : 'desc')
  }

  #sortKeys(order: Order): Sql[] {
    return order.flatMap(([name, direction]) => {
      const { isNullable, index, scalars, kind } = this.#column(name)
      const mayBeNull = isNullable || kind === 'json' || !this.showsAlways(name)
      // Where there are no nulls, their place is left as the column's index has it.
      const placesNulls =
        name !== this.table.definition.primaryKey && (mayBeNull || !!index?.hasNullsFirst)
      const way = this.#way(direction, placesNulls)
      return scalars.map(({ sortKey }) => sql`${this.#masked(name, sortKey)} ${way}`)
    })
  }
}
