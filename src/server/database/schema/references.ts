/** The foreign keys that models declare. */
import type { Attribute } from '../../../data/model/constraints.js'
import type { Dialect } from '../dialect.js'
import { id, type Run, raw, sql } from '../sql.js'
import { isIntegerType } from '../values.js'
import { declaredName } from './indexes.js'
import type { Step } from './step.js'
import type { ForeignKey, StoredColumn, StoredSchema } from './stored-schema.js'
import { type PlannedTable, referringType } from './tables.js'

export interface Target {
  table: string
  key: string
  column: StoredColumn
}

/** The key that an attribute refers to: a model's own, or the `id` of any other table. */
export async function targetOf(
  dialect: Dialect,
  run: Run,
  tables: Map<string, PlannedTable>,
  owner: string,
  { name, type, references: table }: Attribute,
): Promise<Target | undefined> {
  if (table === undefined) return undefined
  const planned = tables.get(table)
  const key = planned?.primaryKey ?? 'id'
  const column = (planned?.columns ?? (await dialect.columnsOf(run, table))).get(key)
  const subject = `${owner}.${name} references "${table}"`
  if (!column) throw new Error(`${subject}, which is neither a model here nor a table with an id.`)
  if (type === Number && !isIntegerType(column.type)) {
    throw new TypeError(`${subject}, whose ids are not numbers. Declare it as a String.`)
  }
  return { table, key, column }
}

export async function planReference(
  dialect: Dialect,
  run: Run,
  schema: StoredSchema,
  table: PlannedTable,
  { name: column, on_delete: onDelete = 'restrict' }: Attribute,
  target: Target,
): Promise<Step[]> {
  const subject = `${table.name}.${column}`
  const stored = schema.foreignKeys.find(
    (one) => one.table === table.name && one.columns.length === 1 && one.columns[0] === column,
  )
  if (stored?.target === target.table && stored.onDelete === onDelete) return []

  const name = declaredName(table.name, [column], ['references', column])
  const key: ForeignKey = {
    name,
    table: table.name,
    columns: [column],
    target: target.table,
    targetColumns: [target.key],
    onDelete,
  }
  const isOthers = stored?.name !== undefined && stored.name !== name
  const statements = isOthers ? [] : await dialect.addForeignKey(run, key, !!stored)
  if (stored && !statements.length) {
    throw new Error(
      `${subject} declares references: '${target.table}' and on_delete: '${onDelete}', but the table ` +
        `has a foreign key of its own, to ${stored.target} with '${stored.onDelete}'. Change one of them.`,
    )
  }

  // A plain Number or String column cannot refer to PostgreSQL's bigint or uuid.
  const own = table.columns.get(column)
  const type = referringType(target.column)
  const needsType =
    dialect.name === 'postgres' &&
    own &&
    /^(bigint|uuid)$/.test(type) &&
    referringType(own) !== type
  const ref = id(table.name, column)
  if (needsType) {
    const change = sql`alter column ${id(column)} type ${raw(type)} using ${id(column)}::${raw(type)}`
    statements.unshift(sql`alter table ${id(table.name)} ${change}`)
    table.columns.set(column, { ...own, type })
  }

  const obstacle: Step['obstacle'] = async (run) => {
    const parent = id('rubellite_target', target.key)
    const isText = needsType && /^(text|character)/.test(own.type)
    const [found] = await run<{ count: unknown }>(sql`
      select count(*) as count from ${id(table.name)} where ${ref} is not null and not exists (
        select 1 from ${id(target.table)} as rubellite_target
        where ${isText ? sql`cast(${parent} as text)` : parent} = ${ref})`)
    const count = Number(found?.count)
    return count ? `${count} stored row(s) refer to no row of ${target.table}` : undefined
  }
  return [
    { purpose: `add the foreign key from ${subject} to ${target.table}`, statements, obstacle },
  ]
}
