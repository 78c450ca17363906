import { encode } from '../../data/model/encoding.js'
import type { Row } from '../../data/query/data.js'
import { checkRules, convertAttribute } from '../../data/save/validate.js'
import type { Write } from '../../data/transport.js'
import { ValidationError } from '../../operations/validation-error.js'
import type { Dictionary } from '../../utils/objects.js'
import type { ServedModel } from '../catalog.js'
import type { RowChange } from '../database/change-set.js'
import { forbidden, notFound } from '../http-error.js'
import { authorizeWrite, chosenOf } from '../policy/authorize-write.js'
import type { Viewer } from '../policy/viewer.js'
import { visibleAttributes } from '../policy/visibility.js'
import { Workspace } from '../workspace.js'
import { storageProblem } from './json-checks.js'

/** What is stored: every attribute of a new row, or the given ones of an old one. */
function convert({ model }: ServedModel, action: Write['action'], given: Row): Row {
  const values: Dictionary = {}
  const errors: Record<string, string[]> = {}
  for (const [name, param] of model.definition.attributes) {
    if (action !== 'create' && !Object.hasOwn(given, name)) continue
    const { value, problems } = convertAttribute(param, given[name])
    const problem = problems.length ? undefined : storageProblem(param.type, encode(value))
    if (problem || problems.length) errors[name] = problem ? [problem] : problems
    else if (value !== undefined) values[name] = encode(value)
  }
  if (Object.keys(errors).length) throw new ValidationError(errors)
  return values
}

/**
 * Checks and makes one write, within a transaction. The model's own rules come after the policy,
 * since they may read rows that a stranger must learn nothing of.
 */
export async function writeOne(
  viewer: Viewer,
  served: ServedModel,
  write: Write,
): Promise<RowChange> {
  const { engine, isTrusted } = viewer
  const { model } = served
  const { action, id } = write
  const table = engine.table(served)
  if (!isTrusted && !viewer.rules(served, action).length) throw forbidden(`${action} this record`)
  const chosen = chosenOf(viewer, served, write)
  const values = convert(served, action, chosen)

  const grants = id === undefined ? [] : await viewer.grants(served)
  const before = id === undefined ? undefined : await table.find(engine.transactions.db, id)
  if (id !== undefined && !(before && visibleAttributes(grants, before).length)) throw notFound()

  // Each in a new workspace, so that what is read is what this transaction has made of it.
  if (!isTrusted) {
    const workspace = new Workspace(engine, viewer.user)
    const previous =
      before && action === 'update' ? workspace.embody(model, before).record : undefined
    const { record } = workspace.propose(model, before, values)
    const proposed = { served, action, chosen, before, workspace, record, previous }
    const remade = await authorizeWrite(viewer, proposed)
    if (remade.length) {
      const kept = Object.entries(chosen).filter(([name]) => !remade.includes(name))
      return writeOne(viewer, served, { ...write, values: Object.fromEntries(kept) })
    }
  }
  if (action !== 'destroy' && model.definition.validations.length) {
    const workspace = new Workspace(engine)
    const entry = before
      ? workspace.embody(model, before)
      : workspace.cache.collection(model).build()
    entry.edit(values)
    const errors = await workspace.run(() => checkRules(entry))
    if (errors) throw new ValidationError(errors)
  }

  const { db } = engine.transactions
  const key = id ?? (await table.insert(db, values))
  if (action === 'update') await table.update(db, key, values)
  if (action === 'destroy') await table.delete(db, key)
  // Read back, for what defaults and triggers have made of it.
  const after = action === 'destroy' ? undefined : await table.find(db, key)
  return { model: write.model, id: key, before, after }
}
