import type { Id, Row } from '../../data/query/data.js'
import { checkRules } from '../../data/save/validate.js'
import type { Write } from '../../data/transport.js'
import { ValidationError } from '../../operations/validation-error.js'
import type { ServedModel } from '../catalog.js'
import { Cascade } from '../database/cascade.js'
import type { RowChange } from '../database/change-set.js'
import type { SqlTable } from '../database/sql-table.js'
import type { Transaction } from '../database/transaction.js'
import type { Engine } from '../engine.js'
import { forbidden, notFound } from '../http-error.js'
import { authorizeWrite, chosenOf } from '../policy/authorize-write.js'
import type { Viewer } from '../policy/viewer.js'
import { visibleAttributes } from '../policy/visibility.js'
import { classOfRow } from '../subclasses.js'
import { Workspace } from '../workspace.js'
import { completeForClass, convert } from './convert.js'
import { runBeforeHooks, runValidations } from './hooks.js'

/** Locks the row first, so that it is judged as it stays, whichever program had it before. */
async function findVisible(
  viewer: Viewer,
  served: ServedModel,
  action: 'update' | 'destroy',
  id: Id,
) {
  const { engine } = viewer
  const { run, dialect } = engine.transactions
  const table = engine.table(served)
  const grants = await viewer.grants(served)
  const row = await table.find(run, id, dialect.lockRows(action))
  if (!row || !visibleAttributes(table, grants, row).length) throw notFound()
  return row
}

async function checkModelRules(
  engine: Engine,
  served: ServedModel,
  before: Row | undefined,
  values: Row,
) {
  const model = classOfRow(served, { ...before, ...values })
  if (!model.definition.validations.length) return
  const workspace = new Workspace(engine)
  const entry = before ? workspace.embody(model, before) : workspace.cache.collection(model).build()
  entry.edit(values)
  const errors = await workspace.run(() => checkRules(entry))
  if (errors) throw new ValidationError(errors)
}

/** Deletes a row, and publishes what foreign keys make of others. */
async function destroy(engine: Engine, transaction: Transaction, table: SqlTable, id: Id) {
  const { run, dialect } = engine.transactions
  const cascade = new Cascade(run, engine.schema, engine.tables, dialect.lockRows('destroy'))
  await cascade.follow(table, id)
  await table.delete(run, id)
  for (const change of await cascade.changes()) transaction.addChange(change)
  transaction.changeSet.otherTables.push(...cascade.otherTables)
  if (cascade.isTooLarge) transaction.changeSet.refreshes.push(null)
  const unnamed = cascade.isTooLarge ? [table.definition.name] : [...cascade.otherTables]
  for (const name of engine.schema.withKnockOnTables(unnamed)) transaction.session.locks.wrote(name)
}

/**
 * Checks and makes one write. Hooks and validations come after the policy, since they may read rows
 * that a stranger must learn nothing of. `onSend` gets the values as they go to the database.
 */
export async function writeOne(
  viewer: Viewer,
  transaction: Transaction,
  served: ServedModel,
  write: Write,
  onSend: (values: Row) => void,
): Promise<RowChange> {
  const { engine, isTrusted } = viewer
  const { model } = served
  const { action, id } = write
  const table = engine.table(served)
  if (!isTrusted && !viewer.rules(served, action).length) throw forbidden(`${action} this record`)
  const chosen = chosenOf(viewer, served, write)
  const isNew = action === 'create' || id === undefined
  const before = isNew ? undefined : await findVisible(viewer, served, action, id)
  const given = convert(served, before, chosen)

  // Each check has a new workspace, so that what is read is what this transaction has made of it.
  if (!isTrusted) {
    const workspace = new Workspace(engine, viewer.user)
    const previous =
      before && action === 'update' ? workspace.embody(model, before).record : undefined
    const { record } = workspace.propose(model, before, given)
    const proposed = { served, action, chosen, before, workspace, record, previous }
    const remade = await authorizeWrite(viewer, proposed)
    if (remade.length) {
      const kept = Object.entries(chosen).filter(([name]) => !remade.includes(name))
      return writeOne(
        viewer,
        transaction,
        served,
        { ...write, values: Object.fromEntries(kept) },
        onSend,
      )
    }
  }
  const pending = { served, action, before, values: given }
  const set = await runBeforeHooks(viewer, transaction.session, pending)
  let values = given
  if (action !== 'destroy') {
    values = { ...given, ...convert(served, { ...before, ...given }, set) }
    values = completeForClass(served, before ?? given, values)
    await checkModelRules(engine, served, before, values)
    await runValidations(viewer, { ...pending, values })
  }

  const { run } = engine.transactions
  onSend(values)
  let after: Row | undefined
  if (isNew) after = await table.insert(run, values)
  else if (action === 'update') after = await table.update(run, id, values)
  else await destroy(engine, transaction, table, id)
  const row = after ?? before
  if (!row)
    throw new Error(`The database made no row of ${write.model}. A trigger may have dropped it.`)
  const change = { model: write.model, id: table.idOf(row), before, after }
  transaction.addChange(change)
  const triggered = engine.schema.tablesBehind(write.model)
  for (const name of engine.schema.withKnockOnTables(triggered))
    transaction.session.locks.wrote(name)
  return change
}
