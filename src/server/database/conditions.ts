/** Turns conditions into SQL that means what `match.ts` says. */
import type { Comparison, Condition, Scalar } from '../../data/query/data.js'
import { foldCase } from '../../data/query/match.js'
import type { Column } from './column.js'
import type { Comparable, Dialect } from './dialect.js'
import { allOf, anyOf, type Sql, sql } from './sql.js'

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const

export type Leaf = Extract<Condition, { attribute: string }>

function isOfKind(value: Scalar, { kind }: Comparable): boolean {
  return typeof value === (kind === 'text' || kind === 'date' ? 'string' : kind)
}

function compare(dialect: Dialect, scalar: Comparable, op: Comparison, value: Scalar): Sql[] {
  if (op === 'containing') {
    return scalar.kind === 'text' ? [dialect.contains(scalar.value, foldCase(value))] : []
  }
  if (isOfKind(value, scalar)) return [scalar.compare(OPERATORS[op], value)]
  // Within JSON, text sorts after all else.
  const holds = op === 'gt' || op === 'gte' ? scalar.kind === 'text' : typeof value === 'string'
  return holds ? [sql`${scalar.value} is not null`] : []
}

export function leafToSql(dialect: Dialect, column: Column, leaf: Leaf): Sql {
  if (leaf.op !== 'in') {
    return anyOf(column.scalars.flatMap((scalar) => compare(dialect, scalar, leaf.op, leaf.value)))
  }
  const tests = column.scalars.flatMap((scalar) => {
    const values = leaf.values.filter((value) => isOfKind(value, scalar))
    return values.length ? [scalar.among(values)] : []
  })
  // SQLite reads a malformed time as null.
  const isBare = dialect.name === 'postgres' || column.kind !== 'date'
  const isNull = sql`${isBare ? column.ref : column.value} is null`
  return anyOf(leaf.values.includes(null) ? [...tests, isNull] : tests)
}

/** SQL's null counts as false throughout, which only `not` has to say. */
export function toSql(where: Condition[], convert: (leaf: Leaf) => Sql): Sql {
  return allOf(
    where.map((condition) => {
      if (condition.op === 'not') return sql`(${toSql([condition.condition], convert)} is not true)`
      if (condition.op !== 'any') return convert(condition)
      return anyOf(condition.filters.map((filter) => toSql(filter, convert)))
    }),
  )
}
