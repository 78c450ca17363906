/** Turns a query into SQL that means what `match.ts` says, over the rows as one user sees them. */
import type { Comparison, Condition, QueryData, Scalar } from '../../data/query/data.js'
import { foldCase, matches } from '../../data/query/match.js'
import type { Grant } from '../policy/visibility.js'
import type { ScalarValue } from './dialect.js'
import { allOf, anyOf, id, list, raw, type Sql, sql } from './sql.js'
import type { SqlTable } from './sql-table.js'

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' }

type Leaf = Extract<Condition, { attribute: string }>

function isOfKind(value: Scalar, { kind }: ScalarValue): boolean {
  return typeof value === (kind === 'text' || kind === 'date' ? 'string' : kind)
}

function inOrder({ dialect }: SqlTable, { kind }: ScalarValue, value: Sql): Sql {
  return kind === 'text' ? sql`${value} collate ${raw(dialect.collation)}` : value
}

function compare(table: SqlTable, scalar: ScalarValue, op: Comparison, value: Scalar): Sql[] {
  if (op === 'containing') {
    return scalar.kind === 'text' ? [table.dialect.contains(scalar.value, foldCase(value))] : []
  }
  if (isOfKind(value, scalar)) {
    const operand = table.dialect.operand(value, scalar.kind)
    return [sql`${inOrder(table, scalar, scalar.value)} ${raw(OPERATORS[op])} ${operand}`]
  }
  // Within JSON, text sorts after all else.
  const holds = op === 'gt' || op === 'gte' ? scalar.kind === 'text' : typeof value === 'string'
  return holds ? [sql`${scalar.value} is not null`] : []
}

function leafToSql(table: SqlTable, leaf: Leaf): Sql {
  const column = table.column(leaf.attribute)
  if (leaf.op !== 'in') {
    return anyOf(column.scalars.flatMap((scalar) => compare(table, scalar, leaf.op, leaf.value)))
  }
  const tests = column.scalars.flatMap((scalar) => {
    const values = leaf.values.filter((value) => isOfKind(value, scalar))
    return values.length ? [table.dialect.among(scalar, values)] : []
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
export class VisibleTable {
  readonly #table: SqlTable
  readonly #grants: readonly Grant[]

  constructor(table: SqlTable, grants: readonly Grant[]) {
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

  /** The condition under which a visible row shows this attribute, unless it always does. */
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
      .scalars.map(
        (scalar) => sql`${inOrder(table, scalar, this.#masked(name, scalar.value))} ${way}`,
      )
  }
}
