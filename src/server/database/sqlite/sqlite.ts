import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import type { SqliteDatabase } from 'kysely'
import { describe } from '../../../utils/describe.js'
import { peer } from '../../peers.js'
import { type Database, type Dialect, toDatabase } from '../dialect.js'
import { type Db, list, raw, sql } from '../sql.js'

const INSTALL = 'kysely@0.28 libsql'
const JSON_TYPES = {
  text: "'text'",
  date: "'text'",
  number: "'integer', 'real'",
  boolean: "'true', 'false'",
}
/** A longer list goes in as one JSON value, since a statement's parameters are limited. */
const MAX_LIST_PARAMETERS = 100

/** Other programs compare these columns as text, so dates are written in Rails' format. */
function serializeDate(iso: string, type: string): string {
  if (type === 'date') return iso.slice(0, 10)
  return type.startsWith('datetime(')
    ? iso.replace('T', ' ').replace('Z', '000').replace('.000000', '')
    : iso
}

const bind: Dialect['bind'] = (value, kind, type = '') => {
  if (value !== null && kind === 'json') return JSON.stringify(value)
  if (typeof value === 'string' && kind === 'date') return serializeDate(value, type)
  return typeof value === 'boolean' ? Number(value) : value
}

/** Takes what `pg` takes. libsql ends the whole process at a value that it does not know. */
function toParameter(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value)
  if (value instanceof Date) return value.toISOString()
  if (value instanceof Uint8Array) return Buffer.from(value)
  if (['string', 'number', 'bigint'].includes(typeof value)) return value
  return value === null ? null : (JSON.stringify(value) ?? null)
}

function withSafeParameters(connection: SqliteDatabase): SqliteDatabase {
  return {
    close: () => connection.close(),
    get inTransaction() {
      return !!connection.inTransaction
    },
    prepare(text) {
      const statement = connection.prepare(text)
      return {
        reader: statement.reader,
        all: (values) => statement.all(values.map(toParameter)),
        run: (values) => statement.run(values.map(toParameter)),
        iterate: (values) => statement.iterate(values.map(toParameter)),
      }
    },
  }
}

function open(path: string): Db {
  const { CompiledQuery, Kysely, SqliteDialect } = peer('kysely', INSTALL)
  const Connection = peer('libsql', INSTALL)
  if (!existsSync(dirname(path))) {
    throw new Error(`sqlite cannot make ${path}, since its folder does not exist.`)
  }
  const database = async () => {
    const connection = new Connection(path)
    connection.exec(`pragma busy_timeout = 5000; pragma journal_mode = wal;
      pragma synchronous = full; pragma foreign_keys = on`)
    return withSafeParameters(connection)
  }
  const dialect = new SqliteDialect({ database })
  const driver = dialect.createDriver()
  // A transaction that has read cannot wait for another process's write, so writers lock at once.
  driver.beginTransaction = async (connection, { accessMode }) => {
    const begin = accessMode === 'read write' ? 'begin immediate' : 'begin'
    await connection.executeQuery(CompiledQuery.raw(begin))
  }
  return new Kysely({ dialect: Object.assign(dialect, { createDriver: () => driver }) })
}

/** An embedded database in this file, or in `':memory:'`. Needs `kysely` and `libsql`. */
export function sqlite(path: string): Database {
  if (typeof path !== 'string' || !path) {
    throw new TypeError(`sqlite needs a file's path, not ${describe(path)}: sqlite('app.db').`)
  }
  const db = open(path)
  return toDatabase({
    db,
    types: {
      // Without autoincrement, the id of a destroyed row would be given out again.
      serial: 'integer primary key autoincrement',
      text: 'text',
      number: 'numeric',
      boolean: 'boolean',
      date: 'datetime',
      // A type that holds "text" keeps SQLite from turning JSON into a number.
      json: 'json_text',
    },
    collation: 'binary',
    async columnsOf(db, table) {
      type Column = { name: string; type: string }
      const { rows } =
        await sql<Column>`select name, type from pragma_table_xinfo(${table})`.execute(db)
      return new Map(rows.map(({ name, type }) => [name, type.toLowerCase()]))
    },
    read(ref, kind, type) {
      if (kind === 'date') return sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${ref}, 'auto')`
      if (kind === 'boolean') return sql`(${ref} not in (0, 'f', 'false'))`
      if (kind === 'number' && /char|clob|text/.test(type)) return sql`cast(${ref} as real)`
      if (kind !== 'text') return ref
      return sql`${/char|clob|text/.test(type) ? ref : sql`cast(${ref} as text)`} collate binary`
    },
    extract: (json, kind) =>
      sql`(case when json_type(${json}) in (${raw(JSON_TYPES[kind])}) then ${json} ->> '$' end)`,
    bind,
    operand: (value, kind) => sql`${bind(value, kind)}`,
    among({ kind, value }, values) {
      const bound = values.map((one) => bind(one, kind))
      // SQLite may read a fraction's last digit differently.
      const isExact = kind !== 'number' || bound.every(Number.isSafeInteger)
      return bound.length > MAX_LIST_PARAMETERS && isExact
        ? sql`${value} in (select value from json_each(${JSON.stringify(bound)}))`
        : sql`${value} in (${list(bound)})`
    },
    contains: (text, part) => sql`instr(lower(${text}), ${part}) > 0`,
    isConflict: (error) => /^SQLITE_(CONSTRAINT|MISMATCH)/.test(Object(error).code),
    snapshot: (work) => db.transaction().execute(work),
    transaction: (work) => db.transaction().setAccessMode('read write').execute(work),
    lockSchema: async () => {},
    lockWrites: () => sql`select version from rubellite_state`,
  })
}
