/** The indexes that models declare. */
import type { Index } from '../../../data/model/constraints.js'
import type { Definition } from '../../../data/model/definition.js'
import { kindOf } from '../column.js'
import type { Dialect } from '../dialect.js'
import { digestOf } from '../receipts.js'
import { allOf, id, list, raw, type Sql, sql } from '../sql.js'
import type { Step } from './step.js'
import { DECLARED, type StoredIndex } from './stored-schema.js'
import type { PlannedTable } from './tables.js'

/** The same for the same declaration, and within PostgreSQL's 63 bytes. */
export function declaredName(table: string, columns: string[], declaration: unknown): string {
  const readable = [table, ...columns].join('_').replace(/\W/g, '_').slice(0, 42)
  const digest = Buffer.from(digestOf([table, declaration]), 'base64url').toString('hex')
  return `${DECLARED}${readable}_${digest.slice(0, 8)}`
}

export function indexesOf({ attributes, indexes }: Definition): Index[] {
  const found = [...indexes]
  for (const { name, unique = false, index, references } of attributes.values()) {
    const leadsAnother = indexes.some(({ keys }) => keys[0]?.[0] === name)
    if (unique || index || (references && !leadsAnother)) {
      found.push({ keys: [[name, 'asc']], isUnique: unique })
    }
  }
  return found
}

/** Whether an index that the app made itself does the work of a declared one. */
function serves(table: PlannedTable, stored: StoredIndex, { keys, isUnique }: Index): boolean {
  const startsAlike = keys.every(([name], place) => stored.keys[place]?.column === name)
  if (isUnique) return startsAlike && stored.isUnique && stored.keys.length === keys.length
  const isInOrder = keys.every(([name, direction], place) => {
    const column = table.columns.get(name)
    const form = stored.keys[place]?.form
    const needsCollation = column?.isBinary === false && /^(text|character)/.test(column.type)
    return form && (!needsCollation || form.hasBinaryCollation) && (direction === 'asc' || !place)
  })
  return startsAlike && isInOrder && !stored.isPartial && !stored.name.startsWith(DECLARED)
}

export function planIndexes(dialect: Dialect, table: PlannedTable, definition: Definition): Step[] {
  function keyOf(name: string, direction: 'asc' | 'desc'): Sql {
    const attribute = definition.attributes.get(name)
    const column = table.columns.get(name)
    const kind = attribute && column ? kindOf(attribute, column.type) : 'json'
    if (kind === 'json' || !column) {
      throw new TypeError(`${table.name}.${name} is stored as JSON, which cannot have an index.`)
    }
    // A foreign key is checked in the column's own collation.
    const stored = attribute?.references ? { ...column, isBinary: true } : column
    return dialect.indexKey(id(name), kind, stored, direction)
  }

  return indexesOf(definition).flatMap((index): Step[] => {
    const { keys, isUnique } = index
    const columns = keys.map(([name]) => name)
    const name = declaredName(table.name, columns, [keys, isUnique])
    if (table.indexes.some((one) => one.name === name || serves(table, one, index))) return []
    table.indexes.push({ name, isUnique, isPartial: false, keys: [] })
    const parts = keys.map(([column, direction]) => keyOf(column, direction))
    // Every order ends with the id.
    if (!isUnique && !columns.includes(table.primaryKey)) parts.push(keyOf(table.primaryKey, 'asc'))
    const create = raw(isUnique ? 'create unique index' : 'create index')
    const step: Step = {
      purpose: `add ${isUnique ? 'a unique' : 'an'} index on ${table.name} (${columns.join(', ')})`,
      statements: [sql`${create} ${id(name)} on ${id(table.name)} (${list(parts)})`],
    }
    if (!isUnique) return [step]
    const refs = columns.map((column) => id(column))
    const obstacle: Step['obstacle'] = async (run) => {
      const [found] = await run<{ count: unknown }>(sql`select count(*) as count from (
        select 1 from ${id(table.name)} where ${allOf(refs.map((ref) => sql`${ref} is not null`))}
        group by ${list(refs)} having count(*) > 1) as duplicates`)
      const count = Number(found?.count)
      return count ? `the stored rows have duplicates, of ${count} value(s)` : undefined
    }
    return [{ ...step, obstacle }]
  })
}
