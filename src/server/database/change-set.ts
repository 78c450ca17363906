import type { Dispatch } from '../../data/live/protocol.js'
import type { Id, Row } from '../../data/query/data.js'

/** Whole rows, since who may see them is decided in each process. */
export interface RowChange {
  model: string
  id: Id
  before?: Row | undefined
  after?: Row | undefined
  /** Made while a stream's rules were asked again. See `rechecking`. */
  isFromRecheck?: true
  /** Attributes that its writer did not log, and that could not be looked up. Never stored. */
  unknown?: string[]
}

export interface ScopeTables {
  model: string
  scope: string
  tables: string[]
}

/** All that one transaction publishes. Its JSON is the `news` column of `rubellite_log`. */
export interface ChangeSet {
  changes: RowChange[]
  /** Tables in which a foreign key changed rows, but of which the writer has no model. */
  otherTables: string[]
  dispatches: (Dispatch & { channels: string[] })[]
  /** The users whose streams are to be checked again, as text. `null` stands for everyone. */
  refreshes: (string | null)[]
  /** Server scopes that were found to read other tables. */
  scopes: ScopeTables[]
}

export interface Commit extends ChangeSet {
  version: number
  previous: number
}

export function emptyChangeSet(): ChangeSet {
  return { changes: [], otherTables: [], dispatches: [], refreshes: [], scopes: [] }
}

/** One change for each row, since nobody may see a state that was never committed. */
export function mergeByRow(changes: RowChange[]): RowChange[] {
  const byRow = new Map<string, RowChange>()
  for (const change of changes) {
    const key = JSON.stringify([change.model, change.id])
    byRow.set(key, { ...change, before: (byRow.get(key) ?? change).before })
  }
  return [...byRow.values()].filter(
    ({ before, after }) => JSON.stringify(before) !== JSON.stringify(after),
  )
}
