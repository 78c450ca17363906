import type { AsyncLocalStorage } from 'node:async_hooks'
import type { QueryResult } from 'kysely'
import type { Scalar } from '../../data/query/data.js'
import type { Lock } from './locks.js'
import type { ForeignKey, StoredColumn, StoredIndex, StoredSchema } from './schema/stored-schema.js'
import type { Db, Run, Sql } from './sql.js'

export type ScalarKind = 'text' | 'number' | 'boolean' | 'date'
export type Kind = ScalarKind | 'json'
export type Operator = '>' | '>=' | '<' | '<='

export type Query = (text: string, values?: readonly unknown[]) => Promise<QueryResult<unknown>>

export interface Connection {
  query: Query
  release(): void
}

export type Connect = () => Promise<Connection>

/** A failure that says nothing about the statement, which may well work at another try. */
export class TransientError extends Error {
  /** `contention` is a lock that was not granted in time, or a deadlock. */
  readonly reason: 'contention' | 'connection'
  /** The driver's own code. */
  readonly code: unknown

  constructor(reason: TransientError['reason'], cause: unknown) {
    const { message, code } = Object(cause)
    super(message || code, { cause })
    this.reason = reason
    this.code = code
  }
}

/**
 * A column's value as one kind of scalar, in SQL that means what `match.ts` says and that an index
 * on the column can serve. A JSON column has one for each kind.
 */
export interface Comparable {
  kind: ScalarKind
  value: Sql
  among(values: Scalar[]): Sql
  compare(operator: Operator, value: Scalar): Sql
  sortKey: Sql
  /**
   * Set for a time column whose index is not quite in the order of `sortKey`, such as one with
   * microseconds. `near` takes in the rows that may sort between two values of `sortKey`.
   */
  indexed?: { key: Sql; near(value: Sql, direction: 'asc' | 'desc'): Sql }
}

/** A place in the order of commits. */
export interface Versions {
  version: number
  previous: number
}

export interface BeginOptions {
  /** Taken in this order, before anything else. */
  locks: Lock[]
  /** Milliseconds that a statement may take. */
  timeout: number
  /** Milliseconds that it waits for a lock before it fails. 0 leaves that to `timeout`. */
  lockTimeout: number
}

export interface CommitOptions {
  /** The names of the locks whose readers must have ended first. */
  locks: string[]
  /** Statements without parameters, to run just before. */
  statements: string[]
  /** The change set as JSON. Without one, the commit takes no version. */
  news: string | undefined
  /** Names this process in the notification, which it then ignores. */
  origin: string
}

/** A transaction that may write. */
export interface OpenTransaction {
  query: Query
  lock(locks: Lock[]): Promise<unknown>
  /** From here on it waits for locks, and outlasts the other side of a deadlock if it can. */
  stopYielding(): Promise<unknown>
  commit(options: CommitOptions): Promise<Versions>
}

/** What a constraint refused. `definition` is SQL that names the columns, where that is known. */
export interface Violation {
  kind: 'unique' | 'foreign key' | 'check' | 'not null' | 'type' | 'index size'
  table?: string | undefined
  name?: string | undefined
  definition?: string | undefined
}

/** All that differs between SQLite and PostgreSQL. `type` is a column's own, in lower case. */
export interface Dialect {
  readonly name: 'sqlite' | 'postgres'
  /** Compiles statements, and is the app's `database.db`. */
  readonly db: Db
  /** While this is set, `db` takes its connections from it. */
  readonly redirect: AsyncLocalStorage<Connect>
  readonly connect: Connect
  /** Another Kysely, on the connections that `connect` gives. */
  createDb(connect: Connect): Db
  /** How many transactions may write at once. */
  readonly writers: number

  /** The types of new columns. `serial` and `textKey` are whole primary keys. */
  readonly types: Record<Kind | 'serial' | 'textKey', string>
  inspect(run: Run): Promise<StoredSchema>
  /** The columns of a table or view. Empty if there is none. */
  columnsOf(run: Run, table: string): Promise<Map<string, StoredColumn>>
  indexesOf(run: Run, table: string): Promise<StoredIndex[]>
  /** The statements that add a foreign key to a table, in place of one with the same name. */
  addForeignKey(run: Run, key: ForeignKey, isReplacement: boolean): Promise<Sql[]>
  /** A column as a key of an index that serves `comparable`. `ref` has no table's name. */
  indexKey(ref: Sql, kind: ScalarKind, column: StoredColumn, direction: 'asc' | 'desc'): Sql

  /** The column as it is selected. */
  read(ref: Sql, kind: Kind, type: string): Sql
  comparable(ref: Sql, kind: ScalarKind, column: StoredColumn): Comparable
  /** The same for a value that no index serves. */
  computed(value: Sql, kind: ScalarKind): Comparable
  /** The scalar of this kind in a JSON column, or else null. */
  extract(json: Sql, kind: ScalarKind): Sql
  /** The two sides of a test that a key column holds `value`, which is of any type. */
  matchKey(ref: Sql, kind: Kind, type: string, value: Sql): [column: Sql, value: Sql]
  /** An encoded value as the driver takes it. */
  bind(value: unknown, kind: Kind, type?: string): unknown
  contains(text: Sql, part: string): Sql

  /** Nothing, unless the error says that values do not fit the table. */
  violationOf(error: unknown): Violation | undefined
  /** The SQL of a table's index or constraint. */
  definitionOf(run: Run, table: string, name: string): Promise<string | undefined>

  /** Begins reads that all see the same commits, and gives the version of the last. */
  beginSnapshot(query: Query): Promise<number>
  begin(query: Query, options: BeginOptions): Promise<OpenTransaction>
  /** Begins a transaction in which no other process prepares the schema. */
  beginSchemaChange(query: Query): Promise<unknown>
  /** Ends a select that keeps others from changing its rows. */
  lockRows(action: 'update' | 'destroy'): Sql
  /** Calls `wake` with the origin of each commit, and returns the function that stops. */
  listen?(wake: (origin?: string) => void, report: (error: unknown) => void): () => Promise<void>
}

/** What `sqlite` and `postgres` give, for `server`. */
export interface Database {
  /** Kysely, for migrations and plain SQL. */
  readonly db: Db
  /** Its kind, for another library that is given `db`. */
  readonly type: 'sqlite' | 'postgres'
}

/** The dialect behind each `Database`, which keeps it out of the public type. */
export const dialects = new WeakMap<Database, Dialect>()

export function toDatabase(dialect: Dialect): Database {
  const database = { db: dialect.db, type: dialect.name }
  dialects.set(database, dialect)
  return database
}

/** Runs the library's statements through `query`. */
export function runner({ db }: Dialect, query: Query): Run {
  return async <Row>(statement: Sql) => {
    const { sql: text, parameters } = statement.compile(db)
    // The caller knows what its statement selects.
    return (await query(text, parameters)).rows as Row[]
  }
}
