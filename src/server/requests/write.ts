import type { Id, Row } from '../../data/query/data.js'
import type { Receipt, Write } from '../../data/transport.js'
import type { RowChange } from '../database/change-set.js'
import type { Intent } from '../database/locks.js'
import { claim, type RequestKey, recordResult } from '../database/receipts.js'
import type { Transaction } from '../database/transaction.js'
import type { Versioned } from '../database/transactions.js'
import { rechecking } from '../policy/dependencies.js'
import { Viewer } from '../policy/viewer.js'
import { project } from '../policy/visibility.js'
import { beforeHooksOf, runAfterCommit } from './hooks.js'
import type { Parsed } from './parse.js'
import { explainViolation, type FailedWrite } from './violations.js'
import { writeOne } from './write-one.js'

type Written = Pick<RowChange, 'id' | 'after'>

function intentOf(writes: Parsed<Write>[]): Intent {
  return {
    hasHooks: writes.some(({ served, request }) => beforeHooksOf(served, request.action).length),
    tables: [...new Set(writes.map(({ request }) => request.model))],
    rows: writes.flatMap(({ served, request: { model: table, id } }) =>
      id === undefined ? [] : { table, id, primaryKey: served.definition.primaryKey },
    ),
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
    const table = engine.table(served)
    const row = viewer.isTrusted
      ? after && table.withUnfit(after)
      : project(table, await viewer.grants(served), after)
    if (!row && request.action !== 'destroy') hidden.push(index)
    rows.push(row ?? { [served.definition.primaryKey]: id })
  }
  return { rows, hidden, version: viewer.isTrusted ? undefined : done.version }
}

/** One save, in one transaction. With a key that was seen before, it only tells what stands. */
export async function writeAll(
  sender: Viewer,
  writes: Parsed<Write>[],
  requestKey?: RequestKey,
): Promise<Receipt> {
  const { engine } = sender
  const { transactions } = engine
  const { run, dialect } = transactions
  /** The write under way. A save that fails before its first has none. */
  let index: number | undefined
  let failed: FailedWrite | undefined

  async function readEarlierResult(ids: Id[]): Promise<Written[]> {
    const written: Written[] = []
    for (const [place, { served }] of writes.entries()) {
      const id = ids[place] ?? ''
      written.push({ id, after: await engine.table(served).find(run, id) })
    }
    return written
  }

  async function write(transaction: Transaction): Promise<Written[]> {
    index = undefined
    const earlier = requestKey && (await claim<{ ids: Id[] }>(run, requestKey))
    if (earlier) return readEarlierResult(earlier.result?.ids ?? [])
    const viewer = await sender.withinTransaction()
    const changes: RowChange[] = []
    for (const { served, request } of writes) {
      const { action } = request
      index = changes.length
      const links = Object.entries(request.links).map(([name, place]) => [name, changes[place]?.id])
      const values = { ...request.values, ...Object.fromEntries(links) }
      const change = await writeOne(viewer, transaction, served, { ...request, values }, (sent) => {
        // The rows that links point at are gone by the time that anyone looks.
        const own = Object.entries(sent).filter(([name]) => !(name in request.links))
        failed = { table: engine.table(served), action, values: Object.fromEntries(own) }
      })
      changes.push(change)
      if (served.hooks.afterCommit.length) {
        transaction.afterCommit.push(() => runAfterCommit(viewer, served, action, change))
      }
    }
    if (rechecking.getStore()) {
      for (const change of transaction.changeSet.changes) change.isFromRecheck = true
    }
    if (requestKey) {
      const statement = recordResult(requestKey, { ids: changes.map(({ id }) => id) })
      transaction.session.beforeCommit.push(statement.compile(dialect.db).sql)
    }
    // A row is told of as it ended, which a later write, its hook or a foreign key may have decided.
    const last = new Map(
      transaction.changeSet.changes.map((one) => [`${one.model} ${one.id}`, one]),
    )
    return changes.map((change) => last.get(`${change.model} ${change.id}`) ?? change)
  }

  let done: Versioned<Written[]>
  try {
    done = await transactions.transact(write, intentOf(writes))
  } catch (thrown) {
    const error = await explainViolation(engine, thrown, failed, sender.isTrusted)
    return { rows: [], error, ...(index !== undefined && { index }) }
  }
  return toReceipt(sender, writes, done)
}
