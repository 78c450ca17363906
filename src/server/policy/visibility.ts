import type { Condition, Row } from '../../data/query/data.js'
import { matches } from '../../data/query/match.js'
import type { Change } from '../../data/transport.js'
import type { RowChange } from '../database/change-set.js'

/** What one read rule gave for one user. It is data, so that a push needs no query. */
export interface Grant {
  where: Condition[]
  /** The primary key is among them. */
  attributes: readonly string[]
}

/** The attributes of this row that may be seen. None, if the row is hidden. */
export function visibleAttributes(grants: readonly Grant[], row: Row): string[] {
  return grants.flatMap(({ where, attributes }) => (matches(where, row) ? attributes : []))
}

/** The row with null for each hidden value, which also clears what a browser knew of it. */
export function project(grants: readonly Grant[], row: Row | undefined): Row | undefined {
  const shown = row && visibleAttributes(grants, row)
  if (!row || !shown?.length) return undefined
  return Object.fromEntries(
    Object.entries(row).map(([name, value]) => [name, shown.includes(name) ? value : null]),
  )
}

/** What a change looks like to one user, if it shows at all. */
export function changeAsSeen(
  grants: readonly Grant[],
  primaryKey: string,
  { model, id, before, after }: RowChange,
): Change | undefined {
  const was = project(grants, before)
  const record = project(grants, after)
  if (!record)
    return was && { action: after ? 'hide' : 'destroy', model, record: { [primaryKey]: id } }
  if (was && JSON.stringify(was) === JSON.stringify(record)) return undefined
  return { action: before ? 'update' : 'create', model, record }
}
