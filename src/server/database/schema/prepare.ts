import type { Definition } from '../../../data/model/definition.js'
import { type Dialect, runner, TransientError } from '../dialect.js'
import type { Run } from '../sql.js'
import { SqlTable } from '../sql-table.js'
import { planIndexes } from './indexes.js'
import { eraseOldReceipts, planOwnTables, upgradeOwnTables } from './own-tables.js'
import { planReference, targetOf } from './references.js'
import type { Step } from './step.js'
import type { StoredSchema } from './stored-schema.js'
import { type PlannedTable, planColumn, planTable } from './tables.js'

export interface Prepared {
  schema: StoredSchema
  tables: SqlTable[]
}

interface Options {
  definitions: Definition[]
  migrate: boolean
  report: (error: unknown) => void
}

/** All that the database lacks, in an order in which it can be made. */
async function plan(dialect: Dialect, run: Run, definitions: Definition[]): Promise<Step[]> {
  const steps = await planOwnTables(dialect, run)
  const schema = await dialect.inspect(run)
  const tables = new Map<string, PlannedTable>()
  const models: [Definition, PlannedTable][] = []
  for (const definition of definitions) {
    const table = await planTable(dialect, run, definition, steps)
    tables.set(definition.name, table)
    models.push([definition, table])
  }
  for (const [definition, table] of models) {
    for (const attribute of definition.attributes.values()) {
      const target = await targetOf(dialect, run, tables, table.name, attribute)
      steps.push(...planColumn(dialect, table, attribute, target?.column))
      if (target)
        steps.push(...(await planReference(dialect, run, schema, table, attribute, target)))
    }
    steps.push(...planIndexes(dialect, table, definition))
  }
  return steps
}

function print({ db }: Dialect, steps: Step[]): string {
  return steps
    .flatMap(({ statements }) => statements.map((one) => `${one.compile(db).sql};`))
    .join('\n')
}

async function apply(dialect: Dialect, run: Run, step: Step): Promise<void> {
  const failure = (problem: string, cause?: unknown) =>
    new Error(
      `Could not ${step.purpose}: ${problem}. Nothing was changed. The SQL is:\n${print(dialect, [step])}`,
      { cause },
    )
  const obstacle = await step.obstacle?.(run)
  if (obstacle) throw failure(obstacle)
  try {
    for (const statement of step.statements) await run(statement)
  } catch (error) {
    throw error instanceof TransientError ? error : failure(Object(error).message, error)
  }
}

async function readTables(dialect: Dialect, run: Run, options: Options): Promise<Prepared> {
  const schema = await dialect.inspect(run)
  const tables: SqlTable[] = []
  for (const definition of options.definitions) {
    const columns = await dialect.columnsOf(run, definition.name)
    const indexes = await dialect.indexesOf(run, definition.name)
    tables.push(new SqlTable(dialect, definition, { columns, indexes, schema }, options.report))
  }
  return { schema, tables }
}

/** Adds what the models need and the database lacks: all of it, or nothing. */
export async function prepareSchema(dialect: Dialect, options: Options): Promise<Prepared> {
  const { query, release } = await dialect.connect()
  const run = runner(dialect, query)
  try {
    await dialect.beginSchemaChange(query)
    const steps = await plan(dialect, run, options.definitions)
    if (steps.length && !options.migrate) {
      throw new Error(
        'The database lacks what the models need, and migrate is false. Run this SQL:\n' +
          print(dialect, steps),
      )
    }
    for (const step of steps) await apply(dialect, run, step)
    const isUpgraded = await upgradeOwnTables(run)
    const prepared = await readTables(dialect, run, options)
    await query('commit')
    if (isUpgraded) await eraseOldReceipts(dialect, run).catch(options.report)
    return prepared
  } catch (error) {
    await query('rollback').catch(() => {})
    throw error
  } finally {
    release()
  }
}
