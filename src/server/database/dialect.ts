import type { Scalar } from '../../data/query/data.js'
import type { Db, Sql } from './sql.js'

export type ScalarKind = 'text' | 'number' | 'boolean' | 'date'
export type Kind = ScalarKind | 'json'

/** A column's value as one kind of scalar, or null. A JSON column has one for each kind. */
export interface ScalarValue {
  kind: ScalarKind
  value: Sql
  /** Where the value is not the bare column: that column, so that its index can be used. */
  column?: { ref: Sql; type: string }
}

/** All that differs between SQLite and PostgreSQL. `type` is a column's own, in lower case. */
export interface Dialect {
  readonly db: Db
  /** The types of new columns. `serial` is a whole primary key. */
  readonly types: Record<Kind | 'serial', string>
  /** The collation that sorts by code point. */
  readonly collation: string
  /** Each column's type. Empty if there is no such table. */
  columnsOf(db: Db, table: string): Promise<Map<string, string>>
  /** The column in the form that compares as `match.ts` does. */
  read(ref: Sql, kind: Kind, type: string): Sql
  /** The scalar of this kind in a JSON column, or else null. */
  extract(json: Sql, kind: ScalarKind): Sql
  /** An encoded value as the driver takes it. */
  bind(value: unknown, kind: Kind, type?: string): unknown
  /** The same as an operand of a comparison. */
  operand(value: Scalar, kind: ScalarKind): Sql
  among(scalar: ScalarValue, values: Scalar[]): Sql
  contains(text: Sql, part: string): Sql
  /** True for an error that says the values do not fit the table's constraints. */
  isConflict(error: unknown): boolean
  /** Runs reads that all see the same commits. */
  snapshot<T>(work: (db: Db) => Promise<T>): Promise<T>
  transaction<T>(work: (db: Db) => Promise<T>): Promise<T>
  /** Keeps other processes from changing the tables until this transaction ends. */
  lockSchema(db: Db): Promise<unknown>
  /** The statement that waits for other writers, and selects the last `version`. */
  lockWrites(timeout: number): Sql
  /** Wakes the other processes when this transaction commits. */
  notify?(db: Db): Promise<unknown>
  /** Calls `wake` after others' commits, and returns the function that stops. */
  listen?(wake: () => void, report: (error: unknown) => void): () => Promise<void>
}

/** What `sqlite` and `postgres` give, for `server`. */
export interface Database {
  /** Kysely, for migrations and plain SQL. */
  readonly db: Db
}

export const dialects = new WeakMap<Database, Dialect>()

export function toDatabase(dialect: Dialect): Database {
  const database = { db: dialect.db }
  dialects.set(database, dialect)
  return database
}
