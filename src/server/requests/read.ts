import { decode, parseValue } from '../../data/model/encoding.js'
import type { Id, QueryData, Row } from '../../data/query/data.js'
import type { Answer, MethodRead, Read } from '../../data/transport.js'
import type { ServedModel } from '../catalog.js'
import type { Db } from '../database/sql.js'
import { VisibleTable } from '../database/visible-table.js'
import { HttpError, notFound } from '../http-error.js'
import type { Viewer } from '../policy/viewer.js'
import { type Parsed, parseRead } from './parse.js'
import { selectScopes } from './scopes.js'

/** `null` is for a read that must be asked again, since the others have filled the reply. */
export type ReadResult = Answer | { error: unknown } | null

/** A read whose rules and scopes have run, so that only SQL is left. */
interface Plan {
  fetch(db: Db): Promise<unknown>
  /** Runs app code on what was fetched, outside the snapshot. */
  finish?(fetched: unknown): Promise<unknown>
}

export function byIds({ model }: ServedModel, ids: Id[]): QueryData {
  const attribute = model.definition.primaryKey
  return { where: [{ op: 'in', attribute, values: ids }], order: [], scopes: [] }
}

/** Plans the reads of one request. */
class Planner {
  readonly #viewer: Viewer
  /** Finds that differ only by id become one statement. */
  readonly #finds = new Map<string, { ids: Id[]; rows: WeakMap<Db, Map<Id, Row>> }>()

  constructor(viewer: Viewer) {
    this.#viewer = viewer
  }

  async plan({ served, request }: Parsed<Read>): Promise<Plan> {
    const viewer = this.#viewer
    const { engine } = viewer
    const table = engine.table(served)
    const view = new VisibleTable(table, await viewer.grants(served))
    if (request.kind === 'method') return this.#planMethod(served, view, request)
    const { query } = request
    const scopes = await selectScopes(viewer, served, view, query)
    if (request.kind === 'count') {
      const statement = view.count(query, scopes)
      return { fetch: async (db) => Number(Object((await statement.execute(db)).rows[0]).count) }
    }
    const find = this.#planFind(served, view, query)
    if (find) return find
    const max = viewer.isTrusted ? Infinity : engine.limits.rows
    const limit = Math.min(query.limit ?? Infinity, max + 1)
    const statement = view.rows({ ...query, limit: limit === Infinity ? undefined : limit }, scopes)
    return {
      async fetch(db) {
        const { rows } = await statement.execute(db)
        if (rows.length <= max) return rows.map((row) => table.toRow(row))
        const message = `This query of ${request.model} has over ${max} rows. Narrow it, or use limit.`
        return new HttpError(message, 413)
      },
    }
  }

  #planFind(served: ServedModel, view: VisibleTable, query: QueryData): Plan | undefined {
    const table = this.#viewer.engine.table(served)
    const { name, primaryKey } = table.definition
    const [first, ...rest] = query.where
    const isFind = first?.op === 'in' && first.attribute === primaryKey && first.values.length === 1
    if (!isFind || query.scopes.length || query.limit !== undefined || query.offset)
      return undefined
    // A value for a primary key is an id.
    const id = first.values[0] as Id
    const key = JSON.stringify([name, rest])
    const group = this.#finds.get(key) ?? { ids: [] as Id[], rows: new WeakMap<Db, Map<Id, Row>>() }
    this.#finds.set(key, group)
    group.ids.push(id)
    return {
      async fetch(db) {
        if (!group.rows.has(db)) {
          const merged = byIds(served, group.ids)
          merged.where.push(...rest)
          const rows = (await view.rows(merged).execute(db)).rows.map((row) => table.toRow(row))
          group.rows.set(db, new Map(rows.map((row) => [table.idOf(row), row])))
        }
        const row = group.rows.get(db)?.get(id)
        return row ? [row] : []
      },
    }
  }

  #planMethod(served: ServedModel, view: VisibleTable, { id, name, args }: MethodRead): Plan {
    const viewer = this.#viewer
    const { model, methods } = served
    const {
      returns,
      args: types = [],
      placeholder,
    } = model.definition.serverMethods.get(name) ?? {}
    return {
      async fetch(db) {
        const { rows } = await view.rows(byIds(served, [id])).execute(db)
        return (rows.length && (await viewer.engine.table(served).find(db, id))) || notFound()
      },
      async finish(row) {
        const { record } = viewer.workspace.embody(model, Object(row))
        const values = args.map((value, index) => decode(types[index], value))
        const body = methods.get(name)
        const result = await viewer.workspace.evaluate(() =>
          body?.(viewer.context({ record }), ...values),
        )
        if (result === null && placeholder === null) return null
        return parseValue(returns, result, `The result of ${model.definition.name}.${name}`)
      },
    }
  }
}

/** Runs all plans in one snapshot. A failed statement aborts it, so each is then retried in its own. */
async function fetchAll(viewer: Viewer, plans: Plan[]): Promise<ReadResult[]> {
  const { transactions, limits } = viewer.engine
  let room = limits.rows
  const fetch = async (some: Plan[]): Promise<ReadResult[]> => {
    const { value: values, version } = await transactions.snapshot(async (db) => {
      const values: unknown[] = []
      for (const plan of some) {
        const value = room > 0 ? await plan.fetch(db) : undefined
        if (Array.isArray(value)) room -= value.length
        else if (value instanceof HttpError && value.status === 413) room = 0
        values.push(value)
      }
      return values
    })
    return values.map((value) =>
      value instanceof HttpError
        ? { error: value }
        : value === undefined
          ? null
          : { value, version },
    )
  }
  try {
    return plans.length ? await fetch(plans) : []
  } catch (error) {
    // If the database itself is gone, this fails the request, and the browser asks again later.
    await transactions.version(transactions.db).catch(() => Promise.reject(error))
    if (plans.length === 1) return [{ error }]
    room = limits.rows
    const results: ReadResult[] = []
    for (const plan of plans) results.push(...(await fetch([plan]).catch((error) => [{ error }])))
    return results
  }
}

/** An outcome for each read. One that is refused or fails leaves the others standing. */
export async function readAll(viewer: Viewer, reads: unknown[]): Promise<ReadResult[]> {
  const planner = new Planner(viewer)
  const planned = await Promise.allSettled(
    reads.map(async (read) => planner.plan(parseRead(viewer, read))),
  )
  const plans = planned.flatMap((one) => (one.status === 'fulfilled' ? one.value : []))
  const fetched = await fetchAll(viewer, plans)
  return Promise.all(
    planned.map(async (one): Promise<ReadResult> => {
      if (one.status === 'rejected') return { error: one.reason }
      const outcome = fetched.shift() ?? null
      if (!outcome || 'error' in outcome || !one.value.finish) return outcome
      return one.value.finish(outcome.value).then(
        (value) => ({ ...outcome, value }),
        (error: unknown) => ({ error }),
      )
    }),
  )
}
