import { AsyncLocalStorage } from 'node:async_hooks'
import type { Id } from '../../data/query/data.js'
import type { Commit } from '../database/change-set.js'
import type { TableRead } from '../database/locks.js'
import type { SqlTable } from '../database/sql-table.js'
import { mayMatch } from './visibility.js'

/**
 * Set while a stream's rules are asked again. `acting_user` may save a row that it reads, as to note
 * when a session was last used. If that called for another check, the checks would never end.
 */
export const rechecking = new AsyncLocalStorage<true>()

export function asksForRefresh({ refreshes }: Commit, user: Id | null): boolean {
  return refreshes.some((id) => id === null || id === user?.toString())
}

/** Whether a commit changes a row that `acting_user` or a rule has read, or would now find. */
export function changesReads(
  tables: ReadonlyMap<string, SqlTable>,
  { changes, otherTables }: Commit,
  reads: readonly TableRead[],
): boolean {
  return reads.some(
    ({ table, where = [] }) =>
      otherTables.includes(table) ||
      changes.some(
        (change) =>
          change.model === table &&
          !change.isFromRecheck &&
          mayMatch(tables.get(table), where, change),
      ),
  )
}

/** Whether a commit may change who this user is, or what their rules give. */
export function mayChangeAccess(
  tables: ReadonlyMap<string, SqlTable>,
  commit: Commit,
  user: Id | null,
  reads: readonly TableRead[],
): boolean {
  return asksForRefresh(commit, user) || changesReads(tables, commit, reads)
}
