import type { Id, Row } from '../../data/query/data.js'
import type { Receipt, Write } from '../../data/transport.js'
import type { ServedModel } from '../catalog.js'
import type { RowChange } from '../database/change-set.js'
import { claim, type RequestKey, recordResult } from '../database/receipts.js'
import type { Transaction, Versioned } from '../database/transactions.js'
import { HttpError } from '../http-error.js'
import { Viewer } from '../policy/viewer.js'
import { project } from '../policy/visibility.js'
import { Workspace } from '../workspace.js'
import type { Parsed } from './parse.js'
import { writeOne } from './write-one.js'

type Written = Pick<RowChange, 'id' | 'after'>

/** A hook that fails is reported. Its write stands. */
async function runHooks(viewer: Viewer, served: ServedModel, action: string, change: RowChange) {
  const { engine } = viewer
  const { before, after } = change
  for (const hook of served.hooks) {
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

/** The rows as the user may see them now, which the save itself may have changed. */
async function toReceipt(writer: Viewer, writes: Parsed<Write>[], done: Versioned<Written[]>) {
  const { engine, request } = writer
  const viewer = request === undefined ? writer : await Viewer.of(engine, request)
  const rows: Row[] = []
  const hidden: number[] = []
  for (const [index, { served, request }] of writes.entries()) {
    const { id, after } = done.value[index] ?? {}
    const row = after && project(await viewer.grants(served), after)
    if (!row && request.action !== 'destroy') hidden.push(index)
    rows.push(row ?? { [served.model.definition.primaryKey]: id })
  }
  return { rows, hidden, version: viewer.isTrusted ? undefined : done.version }
}

/** One save, in one transaction. With a ticket that was seen before, it only tells what stands. */
export async function writeAll(
  viewer: Viewer,
  writes: Parsed<Write>[],
  requestKey?: RequestKey,
): Promise<Receipt> {
  const { engine } = viewer
  const { transactions } = engine
  /** The write under way. A save that fails before its first has none. */
  let index: number | undefined

  async function readEarlierResult(ids: Id[]): Promise<Written[]> {
    const written: Written[] = []
    for (const [place, { served }] of writes.entries()) {
      const id = ids[place] ?? ''
      written.push({ id, after: await engine.table(served).find(transactions.db, id) })
    }
    return written
  }

  async function write({ changeSet, hooks }: Transaction): Promise<Written[]> {
    const earlier = requestKey && (await claim<{ ids: Id[] }>(transactions.db, requestKey))
    if (earlier) return readEarlierResult(earlier.outcome?.ids ?? [])
    const changes: RowChange[] = []
    for (const { served, request } of writes) {
      index = changes.length
      const links = Object.entries(request.links).map(([name, place]) => [name, changes[place]?.id])
      const values = { ...request.values, ...Object.fromEntries(links) }
      const change = await writeOne(viewer, served, { ...request, values })
      changes.push(change)
      changeSet.changes.push(change)
      if (served.hooks.length) hooks.push(() => runHooks(viewer, served, request.action, change))
    }
    if (requestKey)
      await recordResult(transactions.db, requestKey, { ids: changes.map(({ id }) => id) })
    // A row that was written twice is told of as it ended.
    const last = new Map(changes.map((change) => [`${change.model} ${change.id}`, change]))
    return changes.map((change) => last.get(`${change.model} ${change.id}`) ?? change)
  }

  let done: Versioned<Written[]>
  try {
    done = await transactions.transact(write)
  } catch (error) {
    // The database's own words may quote a hidden row.
    const isConflict = !viewer.isTrusted && transactions.dialect.isConflict(error)
    if (isConflict) engine.report(error)
    const told = isConflict
      ? new HttpError('This conflicts with what is stored.', 409, error)
      : error
    return { rows: [], error: told, ...(index !== undefined && { index }) }
  }
  return toReceipt(viewer, writes, done)
}
