/** Turns a query into SQL that means what `match.ts` says, over the rows as one user sees them. */
import type { Comparison, Condition, QueryData, Scalar } from '../../data/query/data.js'
import { foldCase, matches } from '../../data/query/match.js'
import type { Grant } from '../policy/sight.js'
import type { Facet } from './dialect.js'
import { allOf, anyOf, id, list, raw, type Sql, sql } from './sql.js'
import type { Table } from './table.js'

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' }

type Leaf = Extract<Condition, { attribute: string }>

function isOfKind(value: Scalar, { kind }: Facet): boolean {
  return typeof value === (kind === 'text' || kind === 'date' ? 'string' : kind)
}

function inOrder({ dialect }: Table, { kind }: Facet, value: Sql): Sql {
  return kind === 'text' ? sql`${value} collate ${raw(dialect.collation)}` : value
}

function compare(table: Table, facet: Facet, op: Comparison, value: Scalar): Sql[] {
  if (op === 'containing') {
    return facet.kind === 'text' ? [table.dialect.contains(facet.value, foldCase(value))] : []
  }
  if (isOfKind(value, facet)) {
    const operand = table.dialect.operand(value, facet.kind)
    return [sql`${inOrder(table, facet, facet.value)} ${raw(OPERATORS[op])} ${operand}`]
  }
  // Within JSON, text sorts after all else.
  const holds = op.startsWith('g') ? facet.kind === 'text' : typeof value === 'string'
  return holds ? [sql`${facet.value} is not null`] : []
}

function leafToSql(table: Table, leaf: Leaf): Sql {
  const column = table.column(leaf.attribute)
  if (leaf.op !== 'in') {
    return anyOf(column.facets.flatMap((facet) => compare(table, facet, leaf.op, leaf.value)))
  }
  const tests = column.facets.flatMap((facet) => {
    const values = leaf.values.filter((value) => isOfKind(value, facet))
    return values.length ? [table.dialect.among(facet, values)] : []
  })
  return anyOf(leaf.values.includes(null) ? [...tests, sql`${column.value} is null`] : tests)
}

/** SQL's null counts as false throughout, which only `not` has to say. */
function toSql(where: Condition[], convert: (leaf: Leaf) => Sql): Sql {
  return allOf(
    where.map((condition) => {
      if (condition.op === 'not') return sql`(${toSql([condition.condition], convert)} is not true)`
      if (condition.op !== 'any') return convert(condition)
      return anyOf(condition.filters.map((filter) => toSql(filter, convert)))
    }),
  )
}

/** A table as one user sees it: without the hidden rows, and with null for each hidden value. */
export class View {
  readonly #table: Table
  readonly #grants: readonly Grant[]

  constructor(table: Table, grants: readonly Grant[]) {
    this.#table = table
    this.#grants = grants
  }

  /** `scopes` are selects that give the primary key. Their order holds where the query has none. */
  rows(query: QueryData, scopes: Sql[] = []): Sql {
    const { offset = 0, limit = Number.MAX_SAFE_INTEGER } = query
    const keys = query.order.flatMap(([name, direction]) => this.#sortKeys(name, direction))
    keys.push(...scopes.map((_, index) => id(`rubellite_scope_${index}`, 'rubellite_place')))
    const order = keys.length ? sql`order by ${list(keys)}` : sql``
    const isCut = query.limit !== undefined || offset
    return sql`select ${this.#table.selection((name, value) => this.#masked(name, value))}
      ${this.#source(query, scopes)} ${order} ${isCut ? sql`limit ${limit} offset ${offset}` : sql``}`
  }

  count(query: QueryData, scopes: Sql[]): Sql {
    return sql`select count(*) as count ${this.#source(query, scopes)}`
  }

  #source({ where }: QueryData, scopes: Sql[]): Sql {
    const table = this.#table
    const { primaryKey } = table.definition
    const joins = scopes.map((scope, index) => {
      const name = id(`rubellite_scope_${index}`)
      return sql`join (
        select rubellite_key, min(place) as rubellite_place from (
          select ${id(primaryKey)} as rubellite_key, row_number() over () as place from (${scope}) as found
        ) as ranked group by rubellite_key
      ) as ${name} on cast(${name}.rubellite_key as ${raw(table.dialect.types[table.column(primaryKey).kind])})
        = ${table.column(primaryKey).value}`
    })
    const filter = toSql(where, (leaf) => this.#test(leaf))
    return sql`from ${table.name} ${list(joins, ' ')} where ${this.#granted(this.#grants)} and ${filter}`
  }

  #granted(grants: readonly Grant[]): Sql {
    return anyOf(grants.map(({ where }) => toSql(where, (leaf) => leafToSql(this.#table, leaf))))
  }

  /** When a visible row shows this attribute. Nothing means always. */
  #shown(name: string): Sql | undefined {
    const showing = this.#grants.filter(({ attributes }) => attributes.includes(name))
    return showing.length < this.#grants.length ? this.#granted(showing) : undefined
  }

  #masked(name: string, value: Sql): Sql {
    const shown = this.#shown(name)
    return shown ? sql`(case when ${shown} then ${value} end)` : value
  }

  #test(leaf: Leaf): Sql {
    const test = leafToSql(this.#table, leaf)
    const shown = this.#shown(leaf.attribute)
    if (!shown) return test
    return matches([leaf], {}) ? anyOf([sql`${shown} is not true`, test]) : allOf([shown, test])
  }

  #sortKeys(name: string, direction: 'asc' | 'desc'): Sql[] {
    const table = this.#table
    // A key is never null, and saying where nulls go would keep PostgreSQL from its index.
    const nulls =
      name === table.definition.primaryKey ? '' : direction === 'asc' ? 'nulls first' : 'nulls last'
    const way = raw(`${direction === 'asc' ? 'asc' : 'desc'} ${nulls}`)
    return table
      .column(name)
      .facets.map((facet) => sql`${inOrder(table, facet, this.#masked(name, facet.value))} ${way}`)
  }
}
