/** The tables and columns that models need. */
import type { Attribute } from '../../../data/model/constraints.js'
import { isDateOnly } from '../../../data/model/date-only.js'
import type { Definition } from '../../../data/model/definition.js'
import { encode } from '../../../data/model/encoding.js'
import { kindOf } from '../column.js'
import type { Dialect } from '../dialect.js'
import { id, literal, type Run, raw, sql } from '../sql.js'
import { isIntegerType } from '../values.js'
import type { Step } from './step.js'
import type { StoredColumn, StoredIndex } from './stored-schema.js'

/** A table as it will be once the steps so far have run. */
export interface PlannedTable {
  name: string
  primaryKey: string
  columns: Map<string, StoredColumn>
  indexes: StoredIndex[]
}

/** With half of a composite key for its id, a save would change all rows that share that half. */
function checkKey({ name, primaryKey, columns, indexes }: PlannedTable): void {
  const advice = `Name its key: model('${name}', { primary_key: '…' }).`
  if (!columns.has(primaryKey)) {
    throw new Error(`The table ${name} has no column "${primaryKey}". ${advice}`)
  }
  const keys = indexes
    .filter(({ isUnique }) => isUnique)
    .map((index) => index.keys.map(({ column }) => column))
    .filter((names) => names.includes(primaryKey))
  if (!keys.length || keys.some((names) => names.length === 1)) return
  throw new Error(
    `The primary_key of ${name} is "${primaryKey}", which is only part of the composite key ` +
      `(${keys[0]?.join(', ')}). A model needs one column that is unique by itself. ` +
      'Add one, or a unique index on this one.',
  )
}

/** Reads a model's table, or plans one that has only its key. */
export async function planTable(
  dialect: Dialect,
  run: Run,
  { name, primaryKey, attributes }: Definition,
  steps: Step[],
): Promise<PlannedTable> {
  const columns = await dialect.columnsOf(run, name)
  const table = { name, primaryKey, columns, indexes: await dialect.indexesOf(run, name) }
  if (columns.size) {
    checkKey(table)
    return table
  }
  const isText = attributes.get(primaryKey)?.type === String
  const type = raw(isText ? dialect.types.textKey : dialect.types.serial)
  const statements = [sql`create table ${id(name)} (${id(primaryKey)} ${type})`]
  steps.push({ purpose: `create the table ${name}`, statements })
  const key = { type: isText ? 'text' : 'bigint', isNullable: false, hasDefault: !isText }
  columns.set(primaryKey, { ...key, isBinary: true })
  return table
}

/** The type of a column that refers to this key. */
export function referringType({ type }: StoredColumn): string {
  return isIntegerType(type) ? 'bigint' : type || 'text'
}

/** The values of a time column would never equal a day. */
function checkDayColumn(name: string, { type }: StoredColumn): void {
  if (/^(date$|text|(var)?char|$)/.test(type)) return
  throw new TypeError(
    `${name} is a DateOnly, but its column is ${type}. Make that a date, or declare a Date.`,
  )
}

/** `target` is the key that the attribute refers to, if it does. */
export function planColumn(
  dialect: Dialect,
  table: PlannedTable,
  attribute: Attribute,
  target: StoredColumn | undefined,
): Step[] {
  const isDays = isDateOnly(attribute.type)
  const stored = table.columns.get(attribute.name)
  if (stored && isDays) checkDayColumn(`${table.name}.${attribute.name}`, stored)
  if (stored) return []
  const kind = kindOf(attribute)
  const type = target ? referringType(target) : isDays ? 'date' : dialect.types[kind]
  // A fixed default goes in the column too, so that the rows that exist get it.
  const value = dialect.bind(encode(attribute.default), kind)
  const fallback = value === null ? sql`` : sql` default ${literal(value)}`
  table.columns.set(attribute.name, { type, isNullable: true, hasDefault: value !== null })
  const column = sql`${id(attribute.name)} ${raw(type)}${fallback}`
  return [
    {
      purpose: `add the column ${table.name}.${attribute.name}`,
      statements: [sql`alter table ${id(table.name)} add column ${column}`],
    },
  ]
}
