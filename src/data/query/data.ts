/** A query is JSON. `match.ts` says what it means. */

export type Id = number | string
export type Scalar = Id | boolean | null

/** Encoded values by attribute name. */
export type Row = Readonly<Record<string, unknown>>

export type Comparison = 'gt' | 'gte' | 'lt' | 'lte' | 'containing'

export type Among = { op: 'in'; attribute: string; values: Scalar[] }

export type Condition =
  | Among
  | { op: Comparison; attribute: string; value: Scalar }
  | { op: 'not'; condition: Condition }
  | { op: 'any'; filters: Condition[][] }

export type Order = [attribute: string, direction: 'asc' | 'desc'][]

/** Text that a column compares in its own way: as whole numbers, or without regard to case. */
export type Collation = 'integer' | 'caseless'
export type Collations = Readonly<Record<string, Collation>>

export interface QueryData {
  /** All must hold. */
  where: Condition[]
  /**
   * Includes the primary key, so that it leaves no ties. It is empty for a count, for a search by
   * one id, and where a server scope decides the order.
   */
  order: Order
  /** Server scopes, in the order of their calls. */
  scopes: [name: string, args: unknown[]][]
  limit?: number | undefined
  offset?: number | undefined
}

/** The condition by which like queries are indexed and merged: a list of ids, as a rule. */
export function keyOf({ where }: QueryData): Among | undefined {
  return where.find(
    (condition): condition is Among =>
      condition.op === 'in' &&
      condition.values.every((value) => value !== null && typeof value !== 'boolean'),
  )
}

/** A noncharacter, which no real id starts with. */
const DRAFT = '\uffff'
let drafts = 0

/** Stands in for the id of a new record. It sorts after real ids, and is never sent. */
export function draftKey(): string {
  return DRAFT + String(++drafts).padStart(12)
}

export function isDraftKey(value: unknown): boolean {
  return typeof value === 'string' && value[0] === DRAFT
}
