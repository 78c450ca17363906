import { foreignKeyClause } from '../schema/foreign-key-clause.js'
import {
  DECLARED,
  type ForeignKey,
  type StoredColumn,
  type StoredIndex,
  type StoredObject,
  StoredSchema,
} from '../schema/stored-schema.js'
import { id, type Run, type Sql, sql } from '../sql.js'

const tableNamed = (table: string): Sql => sql`to_regclass(quote_ident(${table}))`
const OWN_SCHEMAS = () => sql`(select oid from pg_namespace
  where nspname !~ '^pg_' and nspname <> 'information_schema' and has_schema_privilege(oid, 'usage'))`

function columnNames(table: Sql, numbers: Sql): Sql {
  return sql`array(select attname::text from unnest(${numbers}) with ordinality as key (number, place)
    join pg_attribute on attrelid = ${table} and attnum = key.number order by place)`
}

export async function inspect(run: Run): Promise<StoredSchema> {
  const objects = await run<StoredObject>(sql`
    select case when relkind = 'v' then 'view' else 'table' end as kind, relname::text as name,
      case when relkind = 'v' then pg_get_viewdef(oid) end as body
    from pg_class where relkind in ('r', 'p', 'v', 'm', 'f')
      and relnamespace in ${OWN_SCHEMAS()} and pg_table_is_visible(oid)
    union all
    select 'function', proname::text, prosrc from pg_proc
    where pronamespace in ${OWN_SCHEMAS()}
      and prolang not in (select oid from pg_language where lanname in ('c', 'internal'))
    union all
    select 'trigger', relname::text, prosrc from pg_trigger
    join pg_class on pg_class.oid = tgrelid join pg_proc on pg_proc.oid = tgfoid
    where not tgisinternal and pg_table_is_visible(tgrelid)`)
  const foreignKeys = await run<ForeignKey>(sql`
    select conname as name, source.relname as table, target.relname as target,
      ${columnNames(sql`conrelid`, sql`conkey`)} as columns,
      ${columnNames(sql`confrelid`, sql`confkey`)} as "targetColumns",
      case confdeltype when 'c' then 'cascade' when 'n' then 'nullify' when 'd' then 'default'
        else 'restrict' end as "onDelete"
    from pg_constraint
    join pg_class as source on source.oid = conrelid join pg_class as target on target.oid = confrelid
    where contype = 'f' and conparentid = 0
      and pg_table_is_visible(conrelid) and pg_table_is_visible(confrelid)
      and has_table_privilege(conrelid, 'select')`)
  return new StoredSchema(objects, foreignKeys)
}

export async function columnsOf(run: Run, table: string): Promise<Map<string, StoredColumn>> {
  // Through JSON, since the column that names a database's provider came with PostgreSQL 15.
  const rows = await run<StoredColumn & { name: string }>(sql`
    select attname as name, not attnotnull as "isNullable",
      (select array_agg(enumlabel::text) from pg_enum where enumtypid = atttypid) as labels,
      case when typname = 'citext' then 'citext' else format_type(atttypid, atttypmod) end as type,
      atthasdef or attidentity <> '' as "hasDefault",
      coalesce(case when collname = 'default' then (
        select datcollate::text from pg_database where datname = current_database()
          and coalesce(to_jsonb(pg_database) ->> 'datlocprovider', 'c') = 'c'
      ) else collname::text end ~* '^(c|posix|c[.]utf-?8|ucs_basic)$', false) as "isBinary"
    from pg_attribute join pg_type on pg_type.oid = atttypid
    left join pg_collation on pg_collation.oid = attcollation
    where attrelid = ${tableNamed(table)} and attnum > 0 and not attisdropped order by attnum`)
  return new Map(rows.map(({ name, ...column }) => [name, column]))
}

interface IndexKeyRow {
  name: string
  isUnique: boolean
  isPartial: boolean
  column: string | null
  hasNullsFirst: boolean
  hasBinaryCollation: boolean
}

export async function indexesOf(run: Run, table: string): Promise<StoredIndex[]> {
  // In `indoption`, 1 stands for descending and 2 for nulls first.
  const rows = await run<IndexKeyRow>(sql`
    select relname as name, indisunique and indpred is null as "isUnique", attname as column,
      indpred is not null as "isPartial",
      indoption[place] in (1, 2) as "hasNullsFirst",
      indcollation[place] = (select oid from pg_collation where collname = 'C' limit 1)
        as "hasBinaryCollation"
    from pg_index join pg_class on pg_class.oid = indexrelid
    cross join generate_series(0, indnkeyatts - 1) as place
    left join pg_attribute on attrelid = indrelid and attnum = indkey[place]
    where indrelid = ${tableNamed(table)} and indisvalid order by relname, place`)
  const indexes = new Map<string, StoredIndex>()
  for (const { name, isUnique, isPartial, column, ...form } of rows) {
    const index = indexes.get(name) ?? { name, isUnique, isPartial, keys: [] }
    index.keys.push({ column, form: { ...form, isDeclared: name.startsWith(DECLARED) } })
    indexes.set(name, index)
  }
  return [...indexes.values()]
}

export async function definitionOf(run: Run, table: string, name: string) {
  const [found] = await run<{ text: string }>(sql`
    select split_part(pg_get_constraintdef(oid), ' REFERENCES ', 1) as text from pg_constraint
    where conrelid = ${tableNamed(table)} and conname = ${name}
    union all
    select split_part(substring(pg_get_indexdef(indexrelid) from ' USING \\w+ (.*)'), ' WHERE ', 1)
    from pg_index join pg_class on pg_class.oid = indexrelid
    where indrelid = ${tableNamed(table)} and relname = ${name}`)
  return found?.text
}

export async function addForeignKey(_: Run, key: ForeignKey, isReplacement: boolean) {
  const drop = isReplacement ? sql`drop constraint ${id(key.name ?? '')}, ` : sql``
  return [sql`alter table ${id(key.table)} ${drop}add ${foreignKeyClause(key)}`]
}
