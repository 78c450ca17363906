/**
 * What a query means, in terms that SQLite and PostgreSQL can reproduce exactly:
 *
 * - Logic has two values. `not` is the exact complement, so it takes in nulls.
 * - A missing value is null. Only `in` matches null; a comparison with it is false.
 * - Null sorts before everything, and false before true.
 * - Text sorts by code point, which is the order of UTF-8 bytes (BINARY, or COLLATE "C").
 * - `containing` has no wildcards, and ignores the case of A to Z only.
 * - Dates are ISO text in UTC, and so sort as text.
 * - A server may name a collation for an attribute. `integer` text then sorts as numbers do, and
 *   `caseless` text is equal in any case.
 */
import type { Collation, Collations, Condition, Order, QueryData, Row, Scalar } from './data.js'

const INTEGER = /^(0|-?[1-9]\d*)$/

function compareText(one: string, other: string): number {
  let index = 0
  while (index < one.length && one[index] === other[index]) index++
  return (one.codePointAt(index) ?? -1) - (other.codePointAt(index) ?? -1)
}

/** Orders values of different kinds: null, then numbers and booleans, then text. */
function rank(value: unknown): number {
  if (value === null) return 0
  return typeof value === 'string' ? 2 : 1
}

function compareValues(one: unknown = null, other: unknown = null, collation?: Collation): number {
  if (one === other) return 0
  if (collation === 'integer' && INTEGER.test(`${one}`) && INTEGER.test(`${other}`)) {
    return Number(BigInt(`${one}`) - BigInt(`${other}`))
  }
  if (typeof one === 'string' && typeof other === 'string') return compareText(one, other)
  return rank(one) - rank(other) || Number(one) - Number(other)
}

export function foldCase(text: unknown): string {
  return String(text).replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
}

/** Keeps a long list of ids from being searched once for each row. */
const valueSets = new WeakMap<Scalar[], Set<unknown>>()

function isAmong(value: unknown, values: Scalar[], collation?: Collation): boolean {
  if (collation === 'caseless' && typeof value === 'string') {
    return values.some(
      (one) => typeof one === 'string' && one.toLowerCase() === value.toLowerCase(),
    )
  }
  if (values.length < 2) return values[0] === value
  if (!valueSets.has(values)) valueSets.set(values, new Set(values))
  return !!valueSets.get(values)?.has(value)
}

function holds(condition: Condition, row: Row, collations?: Collations): boolean {
  const { op } = condition
  if (op === 'not') return !holds(condition.condition, row, collations)
  if (op === 'any') return condition.filters.some((filter) => matches(filter, row, collations))
  const value = row[condition.attribute] ?? null
  const collation = collations?.[condition.attribute]
  if (op === 'in') return isAmong(value, condition.values, collation)
  if (value === null) return false
  const difference = compareValues(value, condition.value, collation)
  switch (op) {
    case 'containing':
      return foldCase(value).includes(foldCase(condition.value))
    case 'gt':
      return difference > 0
    case 'gte':
      return difference >= 0
    case 'lt':
      return difference < 0
    case 'lte':
      return difference <= 0
  }
}

export function matches(where: Condition[], row: Row, collations?: Collations): boolean {
  return where.every((condition) => holds(condition, row, collations))
}

export function compareRows(order: Order, one: Row, other: Row, collations?: Collations): number {
  for (const [attribute, direction] of order) {
    const difference = compareValues(one[attribute], other[attribute], collations?.[attribute])
    if (difference) return direction === 'asc' ? difference : -difference
  }
  return 0
}

/** Runs a query, apart from its server scopes, over rows in memory. */
export function select(query: QueryData, rows: readonly Row[]): Row[] {
  const { where, order, offset = 0, limit = Infinity } = query
  return rows
    .filter((row) => matches(where, row))
    .sort((one, other) => compareRows(order, one, other))
    .slice(offset, offset + limit)
}
