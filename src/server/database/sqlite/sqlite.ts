import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import { describe } from '../../../utils/describe.js'
import { peer } from '../../peers.js'
import {
  type Database,
  type OpenTransaction,
  type Query,
  toDatabase,
  type Violation,
} from '../dialect.js'
import { withKysely } from '../kysely.js'
import { sql } from '../sql.js'
import * as columns from './columns.js'
import { openFile } from './file.js'
import { createInspection } from './inspection.js'

const INSTALL = 'kysely@0.28 libsql'

const VIOLATIONS: Record<string, Violation['kind']> = {
  SQLITE_CONSTRAINT_UNIQUE: 'unique',
  SQLITE_CONSTRAINT_PRIMARYKEY: 'unique',
  SQLITE_CONSTRAINT_FOREIGNKEY: 'foreign key',
  SQLITE_CONSTRAINT_NOTNULL: 'not null',
}

/** The message ends with the columns as `table.column`, with an index, or with a check. */
function violationOf(error: unknown): Violation | undefined {
  const { code, message } = Object(error)
  if (!/^SQLITE_(CONSTRAINT|MISMATCH)/.test(code)) return undefined
  const kind = message.startsWith('FOREIGN KEY') ? 'foreign key' : (VIOLATIONS[code] ?? 'check')
  const [, subject] = /constraint failed: (.*)/s.exec(message) ?? []
  const [, index] = /^index '(.*)'$/.exec(subject ?? '') ?? []
  if (kind === 'check' || index) return { kind, name: index ?? subject, definition: subject }
  const [, table] = /^(.*?)\./.exec(subject ?? '') ?? []
  return { kind, table, definition: subject?.replaceAll(`${table}.`, '') }
}

async function versionOf(query: Query): Promise<number> {
  const { rows } = await query('select version from rubellite_state')
  return Number(Object(rows[0]).version)
}

/** One transaction writes at a time, so it needs no other lock. */
async function begin(query: Query): Promise<OpenTransaction> {
  await query('begin immediate')
  return {
    query,
    lock: async () => {},
    stopYielding: async () => {},
    async commit({ statements, news }) {
      for (const statement of statements) await query(statement)
      const previous = await versionOf(query)
      // By the clock, so that versions count nobody's writes, and still rise after a restored backup.
      const version = news ? Math.max(previous + 1, Date.now()) : previous
      if (news) {
        await query('update rubellite_state set version = ?', [version])
        const values = [version, previous, news]
        await query('insert into rubellite_log (version, previous, news) values (?, ?, ?)', values)
      }
      await query('commit')
      return { version, previous }
    },
  }
}

/** An embedded database in this file, or in `':memory:'`. Needs `kysely` and `libsql`. */
export function sqlite(path: string): Database {
  if (typeof path !== 'string' || !path) {
    throw new TypeError(`sqlite needs a file's path, not ${describe(path)}: sqlite('app.db').`)
  }
  const { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } = peer('kysely', INSTALL)
  peer('libsql', INSTALL)
  if (!existsSync(dirname(path))) {
    throw new Error(`sqlite cannot make ${path}, since its folder does not exist.`)
  }
  const kysely = withKysely({
    ...openFile(path),
    createAdapter: () => new SqliteAdapter(),
    createIntrospector: (db) => new SqliteIntrospector(db),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    // A transaction that has read cannot wait for another process's write, so writers lock at once.
    beginStatement: ({ accessMode }) => (accessMode === 'read only' ? 'begin' : 'begin immediate'),
  })
  return toDatabase({
    name: 'sqlite',
    ...kysely,
    writers: 1,
    types: {
      // Without autoincrement, the id of a destroyed row would be given out again.
      serial: 'integer primary key autoincrement',
      textKey: 'text not null primary key',
      text: 'text',
      number: 'numeric',
      boolean: 'boolean',
      date: 'datetime',
      // A type that holds "text" keeps SQLite from turning JSON into a number.
      json: 'json_text',
    },
    ...columns,
    ...createInspection(kysely.db),
    violationOf,
    begin,
    beginSnapshot: (query) => query('begin').then(() => versionOf(query)),
    beginSchemaChange: (query) => query('begin immediate'),
    lockRows: () => sql``,
  })
}
