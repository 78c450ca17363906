import type { Dialect } from '../dialect.js'
import { foreignKeyClause } from '../schema/foreign-key-clause.js'
import {
  DECLARED,
  type DeleteAction,
  type ForeignKey,
  type StoredColumn,
  type StoredIndex,
  type StoredObject,
  StoredSchema,
} from '../schema/stored-schema.js'
import { type Db, id, literal, type Run, raw, sql } from '../sql.js'

const ACTIONS: Record<string, DeleteAction> = {
  CASCADE: 'cascade',
  'SET NULL': 'nullify',
  'SET DEFAULT': 'default',
}

interface ForeignKeyRow {
  table: string
  number: number
  target: string
  column: string
  targetColumn: string
  action: string
}

async function inspect(run: Run): Promise<StoredSchema> {
  const objects = await run<StoredObject>(sql`
    select type as kind, tbl_name as name, case when type <> 'table' then sql end as body
    from sqlite_schema where type <> 'index'`)
  // A key that names no column points at the primary key. A table's name may be in another case.
  const rows = await run<ForeignKeyRow>(sql`
    select source.name as "table", key.id as number, target.name as target, key."from" as "column",
      coalesce(key."to", (select name from pragma_table_info(target.name) where pk = key.seq + 1))
        as "targetColumn",
      key.on_delete as action
    from sqlite_schema as source join pragma_foreign_key_list(source.name) as key
    join sqlite_schema as target on target.name = key."table" collate nocase and target.type = 'table'
    where source.type = 'table' order by key.seq`)
  const keys = new Map<string, ForeignKey>()
  for (const { table, number, target, column, targetColumn, action } of rows) {
    const onDelete = ACTIONS[action] ?? 'restrict'
    const place = `${number} ${table}`
    const key = keys.get(place) ?? { table, target, onDelete, columns: [], targetColumns: [] }
    key.columns.push(column)
    key.targetColumns.push(targetColumn)
    keys.set(place, key)
  }
  return new StoredSchema(objects, [...keys.values()])
}

async function columnsOf(run: Run, table: string): Promise<Map<string, StoredColumn>> {
  type Found = { name: string; type: string; notnull: number; dflt_value: unknown }
  const rows = await run<Found>(sql`select * from pragma_table_xinfo(${table})`)
  return new Map(
    rows.map(({ name, type, notnull, dflt_value: fallback }) => [
      name,
      {
        type: type.toLowerCase(),
        isNullable: !notnull,
        hasDefault: !/^null$/i.test(`${fallback}`),
      },
    ]),
  )
}

async function createStatementOf(run: Run, name: string): Promise<string> {
  const [found] = await run<{ sql: string | null }>(
    sql`select sql from sqlite_schema where name = ${name} collate nocase and type <> 'trigger'`,
  )
  return found?.sql ?? ''
}

async function definitionOf(run: Run, table: string, name: string): Promise<string | undefined> {
  const [, keys] = /\((.*?)(\bwhere\b.*)?$/is.exec(await createStatementOf(run, name)) ?? []
  if (keys) return keys
  // A named check is the parenthesis that follows its name.
  const text = await createStatementOf(run, table)
  for (const match of text.matchAll(/\bconstraint\s+["`[]?([^"`\]\s]+)["`\]]?\s+check/gi)) {
    if (match[1] !== name) continue
    const start = match.index + match[0].length
    let end = text.indexOf('(', start) + 1
    for (let depth = 1; depth && end < text.length; end++) {
      depth += Number(text[end] === '(') - Number(text[end] === ')')
    }
    return text.slice(start, end)
  }
  return undefined
}

type Inspection = Pick<
  Dialect,
  'inspect' | 'columnsOf' | 'indexesOf' | 'definitionOf' | 'addForeignKey'
>

export function createInspection(db: Db): Inspection {
  /** Whether each indexed time column holds only text in UTC. Finding out reads the whole index. */
  const utcColumns = new Map<string, boolean>()

  async function holdsUtcText(run: Run, table: string, column: string): Promise<boolean> {
    const key = JSON.stringify([table, column])
    if (!utcColumns.has(key)) {
      const ref = id(table, column)
      const odd = await run(sql`select 1 from ${id(table)}
        where typeof(${ref}) not in ('text', 'null') or ${ref} glob '*:*[+-]*' limit 1`)
      utcColumns.set(key, !odd.length)
    }
    return !!utcColumns.get(key)
  }

  async function indexesOf(run: Run, table: string): Promise<StoredIndex[]> {
    type Found = {
      name: string
      isUnique: number
      partial: number
      column: string | null
      type: string | null
    }
    // The primary key is listed as well, since one that stands for the rowid has no index.
    const rows = await run<Found>(sql`
      select own.name, own."unique" and not own.partial as "isUnique", key.name as "column",
        (select lower(type) from pragma_table_xinfo(${table}) where cid = key.cid) as type,
        key.seqno, own.partial
      from pragma_index_list(${table}) as own join pragma_index_info(own.name) as key
      union all
      select '', 1, name, lower(type), pk, 0 from pragma_table_xinfo(${table}) where pk
      order by 1, 5`)
    const indexes = new Map<string, StoredIndex>()
    for (const { name, isUnique, partial, column, type } of rows) {
      const isSorted =
        !!column && (!/date|time/.test(type ?? '') || (await holdsUtcText(run, table, column)))
      const isDeclared = name.startsWith(DECLARED)
      const form = { hasNullsFirst: true, hasBinaryCollation: false, isDeclared }
      const index = indexes.get(name) ?? {
        name,
        isUnique: !!isUnique,
        isPartial: !!partial,
        keys: [],
      }
      index.keys.push({ column, form: isSorted && /^(?!$)/.test(type ?? '') ? form : undefined })
      indexes.set(name, index)
    }
    return [...indexes.values()]
  }

  /**
   * SQLite cannot add a constraint to a table. A foreign key changes nothing in how rows are stored,
   * so the table's text can be edited in place, as SQLite's manual describes for such changes.
   */
  const addForeignKey: Inspection['addForeignKey'] = async (run, key, isReplacement) => {
    const clause = foreignKeyClause(key).compile(db).sql
    let text = sql`sql`
    if (isReplacement) {
      const stored = await createStatementOf(run, key.table)
      const start = stored.indexOf(`, ${clause.slice(0, clause.indexOf(' foreign key '))}`)
      const [old] = /^.*? on delete (no action|cascade|set null)/.exec(stored.slice(start)) ?? []
      if (start < 0 || !old) return []
      text = sql`replace(sql, ${literal(old)}, '')`
    }
    // Trimming every character but `)` from the end finds the last parenthesis.
    const end = sql`length(rtrim(${text}, replace(sql, ')', '')))`
    const edited = sql`substr(${text}, 1, ${end} - 1) || char(10) || ${literal(`, ${clause}`)} || substr(${text}, ${end})`
    const where = sql`type = 'table' and name = ${literal(key.table)} collate nocase`
    return [
      raw('pragma writable_schema = on'),
      sql`update sqlite_schema set sql = ${edited} where ${where}`,
      raw('pragma writable_schema = reset'),
      // Any change to the schema makes other connections read all of it again.
      raw('create view rubellite_changed as select 1'),
      raw('drop view rubellite_changed'),
    ]
  }

  return { inspect, columnsOf, indexesOf, definitionOf, addForeignKey }
}
