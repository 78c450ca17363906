/** What `implement(Model)` adds to a write. */
import type { Entry } from '../../data/cache/entry.js'
import type { Row } from '../../data/query/data.js'
import type { Write } from '../../data/transport.js'
import { ValidationError } from '../../operations/validation-error.js'
import type { ServedModel } from '../catalog.js'
import type { RowChange } from '../database/change-set.js'
import type { Session } from '../database/session.js'
import type { Block } from '../policy/policy.js'
import type { Viewer } from '../policy/viewer.js'
import { Workspace } from '../workspace.js'

export interface PendingWrite {
  served: ServedModel
  action: Write['action']
  before: Row | undefined
  values: Row
}

export function beforeHooksOf({ hooks }: ServedModel, action: Write['action']): Block[] {
  return action === 'destroy' ? hooks.beforeDestroy : hooks.beforeSave
}

function propose(viewer: Viewer, { served, action, before, values }: PendingWrite) {
  const workspace = new Workspace(viewer.engine, viewer.user)
  const previous =
    before && action === 'update' ? workspace.embody(served.model, before).record : undefined
  const entry: Entry = workspace.propose(served.model, before, values)
  return {
    workspace,
    entry,
    context: viewer.context({ action, record: entry.record, previous }, workspace),
  }
}

/** Runs each hook once, and gives the values that they set. */
export async function runBeforeHooks(
  viewer: Viewer,
  session: Session,
  write: PendingWrite,
): Promise<Row> {
  const hooks = beforeHooksOf(write.served, write.action)
  if (!hooks.length) return {}
  await session.stopRepeating()
  const { workspace, entry, context } = propose(viewer, write)
  const { current } = entry
  for (const hook of hooks) await workspace.run(() => hook(context))
  const set = Object.entries(entry.current).filter(
    ([name, value]) => !Object.is(value, current[name]),
  )
  if (write.before && set.some(([name]) => name === write.served.definition.primaryKey)) {
    throw new TypeError('A hook cannot change the id of a saved record.')
  }
  return Object.fromEntries(set)
}

export async function runValidations(viewer: Viewer, write: PendingWrite): Promise<void> {
  const { validations } = write.served.hooks
  if (!validations.length) return
  const { workspace, context } = propose(viewer, write)
  const errors: Record<string, string[]> = {}
  for (const { test, message, attribute } of validations) {
    if (await workspace.evaluate(() => test(context))) continue
    errors[attribute] = [...(errors[attribute] ?? []), message]
  }
  if (Object.keys(errors).length) throw new ValidationError(errors)
}

/** A hook that fails is reported. Its write stands. */
export async function runAfterCommit(
  viewer: Viewer,
  served: ServedModel,
  action: Write['action'],
  { before, after }: RowChange,
): Promise<void> {
  const { engine } = viewer
  for (const hook of served.hooks.afterCommit) {
    try {
      const workspace = new Workspace(engine, viewer.user)
      // A row that is gone must not be found where the hook looks for it.
      const home = after ? workspace : new Workspace(engine, viewer.user)
      const { record } = home.embody(served.model, after ?? before ?? {})
      const previous = before && new Workspace(engine).embody(served.model, before).record
      await workspace.run(() => hook(viewer.context({ action, record, previous }, workspace)))
    } catch (error) {
      engine.report(error)
    }
  }
}
