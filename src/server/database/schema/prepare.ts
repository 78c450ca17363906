import type { Definition } from '../../../data/model/definition.js'
import { encode } from '../../../data/model/encoding.js'
import type { Param } from '../../../params/declare.js'
import { peer } from '../../peers.js'
import type { Dialect } from '../dialect.js'
import { type Db, id, raw, type Sql, sql } from '../sql.js'
import { kindOf, SqlTable } from '../sql-table.js'

/** Covers the library's three tables, and the JSON in them. */
const FORMAT = 1

async function prepareOwnTables(db: Db): Promise<void> {
  await sql`create table if not exists rubellite_state
    (id integer primary key, format integer not null, version bigint not null)`.execute(db)
  await sql`insert into rubellite_state (id, format, version) values (1, ${FORMAT}, 0)
    on conflict do nothing`.execute(db)
  const { rows } = await sql<{ format: number }>`select format from rubellite_state`.execute(db)
  if (rows[0]?.format !== FORMAT) {
    throw new Error(
      `The database is in Rubellite's format ${rows[0]?.format}, but this version reads ${FORMAT}. ` +
        'Upgrade rubellite.',
    )
  }
  await sql`create table if not exists rubellite_log
    (version bigint primary key, previous bigint not null, news text not null)`.execute(db)
  await sql`create table if not exists rubellite_receipts
    (key text primary key, digest text not null, outcome text, made_at bigint not null)`.execute(db)
}

/** A fixed default goes in the column too, so that the rows that exist get it. */
function columnFor(dialect: Dialect, param: Param): Sql {
  const kind = kindOf(param)
  const value = dialect.bind(encode(param.default), kind)
  const fallback = value === null ? sql`` : sql` default ${peer('kysely').sql.lit(value)}`
  return sql`${id(param.name)} ${raw(dialect.types[kind])}${fallback}`
}

async function prepareTable(dialect: Dialect, db: Db, definition: Definition): Promise<SqlTable> {
  const { name, primaryKey, attributes } = definition
  const found = await dialect.columnsOf(db, name)
  if (!found.size) {
    const isText = attributes.get(primaryKey)?.type === String
    const type = isText ? 'text not null primary key' : dialect.types.serial
    await sql`create table ${id(name)} (${id(primaryKey)} ${raw(type)})`.execute(db)
  } else if (!found.has(primaryKey)) {
    throw new Error(
      `The table ${name} has no column "${primaryKey}". ` +
        `Name its key: model('${name}', { primary_key: '…' }).`,
    )
  }
  for (const param of attributes.values()) {
    if (param.name === primaryKey || found.has(param.name)) continue
    await sql`alter table ${id(name)} add column ${columnFor(dialect, param)}`.execute(db)
  }
  return new SqlTable(dialect, definition, await dialect.columnsOf(db, name))
}

/** Creates the tables and columns that are missing, and changes nothing else. */
export function prepareSchema(dialect: Dialect, definitions: Definition[]): Promise<SqlTable[]> {
  return dialect.transaction(async (db) => {
    await dialect.lockSchema(db)
    await prepareOwnTables(db)
    const tables: SqlTable[] = []
    for (const definition of definitions) tables.push(await prepareTable(dialect, db, definition))
    return tables
  })
}
