import type { Condition, Row } from '../../data/query/data.js'
import { matches } from '../../data/query/match.js'
import type { Change } from '../../data/transport.js'
import type { RowChange } from '../database/change-set.js'
import type { SqlTable } from '../database/sql-table.js'

/** What one read rule gave for one user. It is data, so that a push needs no query. */
export interface Grant {
  where: Condition[]
  /** The primary key is among them. */
  attributes: readonly string[]
}

/** The attributes of this row that may be seen. None, if the row is hidden. */
export function visibleAttributes(table: SqlTable, grants: readonly Grant[], row: Row): string[] {
  return grants.flatMap(({ where, attributes }) =>
    matches(where, row, table.collations) ? attributes : [],
  )
}

/** The row with null for each hidden value, which also clears what a browser knew of it. */
export function project(
  table: SqlTable,
  grants: readonly Grant[],
  row: Row | undefined,
): Row | undefined {
  const shown = row && visibleAttributes(table, grants, row)
  if (!row || !shown?.length) return undefined
  const values = table.readable(row)
  const projected: Record<string, unknown> = {}
  for (const name of table.columns.keys())
    projected[name] = shown.includes(name) ? values[name] : null
  return projected
}

/** What a change looks like to one user, if it shows at all, and the row as they saw it before. */
export function changeAsSeen(
  table: SqlTable,
  grants: readonly Grant[],
  { model, id, before, after }: RowChange,
): [change: Change, previous: Row | null] | undefined {
  const was = project(table, grants, before)
  const record = project(table, grants, after)
  if (!record) {
    const key = { [table.definition.primaryKey]: id }
    return was && [{ action: after ? 'hide' : 'destroy', model, record: key }, was]
  }
  const change: Change = { action: before ? 'update' : 'create', model, record }
  if (!was) return [change, null]
  const differing = Object.entries(was).filter(
    ([name, value]) =>
      value !== record[name] && JSON.stringify(value) !== JSON.stringify(record[name]),
  )
  return differing.length ? [change, Object.fromEntries(differing)] : undefined
}

export function namesAny(where: Condition[], attributes: string[]): boolean {
  return where.some((condition) => {
    if (condition.op === 'not') return namesAny([condition.condition], attributes)
    if (condition.op === 'any') return condition.filters.some((one) => namesAny(one, attributes))
    return attributes.includes(condition.attribute)
  })
}

/** Whether these conditions may hold for a change's row, before or after it. */
export function mayMatch(
  table: SqlTable | undefined,
  where: Condition[],
  change: RowChange,
): boolean {
  if (change.unknown && namesAny(where, change.unknown)) return true
  return [change.before, change.after].some((row) => row && matches(where, row, table?.collations))
}
