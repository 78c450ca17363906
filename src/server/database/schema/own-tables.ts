/** The library's three tables. docs/formats.md describes them. */
import type { Dialect } from '../dialect.js'
import { sealOldReceipts } from '../receipts.js'
import { type Run, raw, sql } from '../sql.js'
import type { Step } from './step.js'

/** Covers the tables, and the JSON in them. */
const FORMAT = 2

const TABLES = {
  rubellite_state: 'id integer primary key, format integer not null, version bigint not null',
  rubellite_log: 'version bigint primary key, previous bigint not null, news text not null',
  rubellite_receipts:
    'key text primary key, digest text not null, outcome text, made_at bigint not null',
}

async function formatOf(run: Run): Promise<number | undefined> {
  const [state] = await run<{ format: number }>(sql`select format from rubellite_state`)
  return state?.format
}

/** Refuses a format that is not known, and gives the steps that make the missing tables. */
export async function planOwnTables(dialect: Dialect, run: Run): Promise<Step[]> {
  const steps: Step[] = []
  for (const [name, columns] of Object.entries(TABLES)) {
    if (!(await dialect.columnsOf(run, name)).size) {
      const statements = [raw(`create table ${name} (${columns})`)]
      steps.push({ purpose: `create the table ${name}`, statements })
    } else if (name === 'rubellite_state') {
      const format = (await formatOf(run)) ?? FORMAT
      if (format >= 1 && format <= FORMAT) continue
      throw new Error(
        `The database is in Rubellite's format ${format}, but this version reads ${FORMAT}. ` +
          'Upgrade rubellite.',
      )
    }
  }
  return steps
}

/** Brings the rows of these tables to the present format. True if it replaced any. */
export async function upgradeOwnTables(run: Run): Promise<boolean> {
  const format = await formatOf(run)
  if (format === undefined) {
    await run(sql`insert into rubellite_state (id, format, version) values (1, ${FORMAT}, 0)`)
  }
  if (format !== 1) return false
  await sealOldReceipts(run)
  await run(sql`update rubellite_state set format = ${FORMAT}`)
  return true
}

/** Deleted rows stay in a database's files until those are rewritten. Call it outside a transaction. */
export async function eraseOldReceipts(dialect: Dialect, run: Run): Promise<void> {
  const statements =
    dialect.name === 'sqlite'
      ? ['vacuum', 'pragma wal_checkpoint(truncate)']
      : ['vacuum (full, skip_locked) rubellite_receipts']
  try {
    for (const statement of statements) await run(raw(statement))
  } catch (cause) {
    const problem = 'The database is upgraded, but its files may still hold old receipts.'
    throw new Error(`${problem} Run this SQL: ${statements.join('; ')}`, { cause })
  }
}
