import { id, list, raw, type Sql, sql } from '../sql.js'
import type { DeleteAction, ForeignKey } from './stored-schema.js'

const ACTIONS: Record<DeleteAction, string> = {
  // Unlike `restrict`, this lets a row go when those that refer to it go in the same statement.
  restrict: 'no action',
  cascade: 'cascade',
  nullify: 'set null',
  default: 'set default',
}

export function foreignKeyClause(key: ForeignKey): Sql {
  const names = (columns: string[]) => list(columns.map((column) => id(column)))
  const source = sql`constraint ${id(key.name ?? '')} foreign key (${names(key.columns)})`
  const target = sql`${id(key.target)} (${names(key.targetColumns)})`
  return sql`${source} references ${target} on delete ${raw(ACTIONS[key.onDelete])}`
}
