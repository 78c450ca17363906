/**
 * During a deploy, another version of the app logs rows without the attributes that only this one
 * has. A read rule may depend on just those, so taking them for null would push hidden rows.
 */
import type { Id, Row } from '../../data/query/data.js'
import type { Commit, RowChange } from './change-set.js'
import type { Run } from './sql.js'
import type { SqlTable } from './sql-table.js'

type Tables = ReadonlyMap<string, SqlTable>

const KEYS_PER_STATEMENT = 1000
const TYPES = { text: 'string', date: 'string', number: 'number', boolean: 'boolean' }

/** The attributes that a logged row lacks, or holds as another type. */
function lacking(table: SqlTable, row: Row | undefined): string[] {
  if (!row) return []
  return [...table.columns].flatMap(([name, { kind, param }]) => {
    const value = row[name]
    const isTyped =
      kind !== 'json' && typeof param.type === 'function' && !('~standard' in param.type)
    const isOtherType = isTyped && value !== null && typeof value !== TYPES[kind]
    return value === undefined || isOtherType ? name : []
  })
}

function lackingIn(table: SqlTable | undefined, { before, after }: RowChange): string[] {
  return table ? [...new Set([...lacking(table, before), ...lacking(table, after)])] : []
}

export function isComplete(commits: Commit[], tables: Tables): boolean {
  return commits.every(({ changes }) =>
    changes.every((change) => !lackingIn(tables.get(change.model), change).length),
  )
}

/**
 * Fills in what is lacking, or else marks it as `unknown`. A writer cannot have changed an
 * attribute that it does not have, so the value is the one that the row's next change began with,
 * or its present one. `run` must see just these commits, and is missing if there are later ones.
 */
export async function completeRows(commits: Commit[], tables: Tables, run: Run | undefined) {
  const changes = commits.flatMap((commit) => commit.changes)
  for (const [model, table] of tables) {
    const own = changes.filter((change) => change.model === model)
    const keys = own.filter((change) => lackingIn(table, change).length).map(({ id }) => id)
    const next = new Map<Id, Row | undefined>()
    for (let start = 0; run && start < keys.length; start += KEYS_PER_STATEMENT) {
      const rows = await table.findAll(run, keys.slice(start, start + KEYS_PER_STATEMENT))
      for (const row of rows) next.set(table.idOf(row), row)
    }
    for (const change of own.reverse()) {
      const later = next.get(change.id)
      const unknown: string[] = []
      for (const name of lackingIn(table, change)) {
        // One that is there as another type may have been changed, so only its new value is known.
        const wasLogged = name in (change.before ?? {})
        const value = later?.[name]
        if (value === undefined || wasLogged) unknown.push(name)
        change.before &&= { ...change.before, [name]: wasLogged ? undefined : value }
        change.after &&= { ...change.after, [name]: value }
      }
      if (unknown.length) change.unknown = unknown
      next.set(change.id, change.before)
    }
  }
}
