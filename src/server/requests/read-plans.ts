import { decode, parseValue } from '../../data/model/encoding.js'
import type { Collations, Id, QueryData, Row } from '../../data/query/data.js'
import type { MethodRead, QueryRead, Read } from '../../data/transport.js'
import type { ServedModel } from '../catalog.js'
import type { TableRead } from '../database/locks.js'
import type { Run } from '../database/sql.js'
import type { SqlTable } from '../database/sql-table.js'
import { VisibleTable } from '../database/visible-table.js'
import { HttpError, notFound } from '../http-error.js'
import type { Viewer } from '../policy/viewer.js'
import { classOfRow, inheritedBody } from '../subclasses.js'
import type { Parsed } from './parse.js'
import { asFilters, fetchScoped, resolveScopes } from './scopes.js'

/** A read whose rules and scopes have run, so that only SQL is left. */
export interface Plan {
  served: ServedModel
  reads: TableRead[]
  /** Equal for plans that fetch the same, whoever asks. One with a scope has none. */
  key: string | undefined
  collations?: Collations | undefined
  fetch(run: Run): Promise<unknown>
  /** Runs app code on what was fetched, outside the snapshot. */
  finish?(fetched: unknown): Promise<unknown>
}

type Fetcher = Pick<Plan, 'reads' | 'fetch' | 'finish'>

function byIds({ definition }: SqlTable, ids: Id[]): QueryData {
  const attribute = definition.primaryKey
  return { where: [{ op: 'in', attribute, values: ids }], order: [], scopes: [] }
}

function toRows({ isTrusted }: Viewer, table: SqlTable, stored: unknown[]): Row[] {
  const rows = stored.map((row) => table.toRow(row))
  return rows.map((row) => (isTrusted ? table.withUnfit(row) : table.withoutUnfit(row)))
}

/** Plans the reads of one request. */
export class Planner {
  readonly #viewer: Viewer
  readonly #knowsCollations: boolean
  /** Finds that differ only by id become one statement. */
  readonly #finds = new Map<string, { ids: Id[]; rows: WeakMap<Run, Map<Id, Row>> }>()

  constructor(viewer: Viewer, knowsCollations: boolean) {
    this.#viewer = viewer
    this.#knowsCollations = knowsCollations
  }

  async plan({ served, request }: Parsed<Read>): Promise<Plan> {
    const table = this.#viewer.engine.table(served)
    const grants = await this.#viewer.grants(served)
    const query = request.kind === 'method' ? undefined : request.query
    // A browser sorts a list again, and would drop rows of one that is in an order that it does
    // not know. A single row is in any order.
    const isTextOrder = !this.#knowsCollations && !(query?.limit === 1 && !query.offset)
    const view = new VisibleTable(table, grants, isTextOrder)
    const fetcher =
      request.kind === 'method'
        ? this.#planMethod(served, view, request)
        : await this.#planQuery(served, view, request)
    const key = query?.scopes.length ? undefined : JSON.stringify([request, grants, isTextOrder])
    return { ...fetcher, served, key, collations: query && table.collations }
  }

  async #planQuery(served: ServedModel, view: VisibleTable, request: QueryRead): Promise<Fetcher> {
    const viewer = this.#viewer
    const { table } = view
    const scoped = await resolveScopes(viewer, served, view, request.query)
    const { query } = scoped
    const reads = [...table.reads(query.where), ...scoped.tables.map((name) => ({ table: name }))]
    if (request.kind === 'count') {
      const statement = view.count(query, asFilters(scoped.selects))
      return { reads, fetch: async (run) => Number(Object((await run(statement))[0]).count) }
    }
    const find = !request.query.scopes.length && this.#planFind(view, query)
    if (find) return { reads, fetch: find }
    const max = viewer.isTrusted ? Infinity : viewer.engine.limits.rows
    const limit = Math.min(query.limit ?? Infinity, max + 1)
    const cut = { ...scoped, query: { ...query, limit: limit === Infinity ? undefined : limit } }
    const isPage = query.limit !== undefined
    const [[sortKey] = []] = query.order
    return {
      reads,
      async fetch(run) {
        if (isPage && sortKey) await table.lookForIndex(run, sortKey)
        const rows = await fetchScoped(run, view, cut, isPage)
        if (rows.length <= max) return toRows(viewer, table, rows)
        const message = `This query of ${request.model} has over ${max} rows. Narrow it, or use limit.`
        return new HttpError(message, 413)
      },
    }
  }

  #planFind(view: VisibleTable, query: QueryData): Plan['fetch'] | undefined {
    const { table } = view
    const { name, primaryKey } = table.definition
    const [first, ...rest] = query.where
    const isFind = first?.op === 'in' && first.attribute === primaryKey && first.values.length === 1
    const isCut = query.limit !== undefined || query.offset
    if (!isFind || isCut || table.key.collation === 'caseless') return undefined
    // A value for a primary key is an id.
    const id = first.values[0] as Id
    const key = JSON.stringify([name, rest])
    const group = this.#finds.get(key) ?? {
      ids: [] as Id[],
      rows: new WeakMap<Run, Map<Id, Row>>(),
    }
    this.#finds.set(key, group)
    group.ids.push(id)
    return async (run) => {
      if (!group.rows.has(run)) {
        const merged = byIds(table, group.ids)
        merged.where.push(...rest)
        const rows = toRows(this.#viewer, table, await run(view.rows(merged)))
        group.rows.set(run, new Map(rows.map((row) => [table.idOf(row), row])))
      }
      const row = group.rows.get(run)?.get(id)
      return row ? [row] : []
    }
  }

  #planMethod(served: ServedModel, view: VisibleTable, { id, name, args }: MethodRead): Fetcher {
    const viewer = this.#viewer
    const { table } = view
    const query = byIds(table, [id])
    return {
      reads: table.reads(query.where),
      async fetch(run) {
        const row = (await run(view.rows(query))).length && (await table.find(run, id))
        return row || notFound()
      },
      async finish(row) {
        const model = classOfRow(served, Object(row))
        const method = model.definition.serverMethods.get(name)
        // The method is another class's.
        if (!method) throw notFound()
        const { returns, args: types = [], placeholder } = method
        const { record } = viewer.workspace.embody(model, Object(row))
        const values = args.map((value, index) => decode(types[index], value))
        const body = inheritedBody(served.methods.get(name), model)
        const result = await viewer.workspace.evaluate(() =>
          body?.(viewer.context({ record }), ...values),
        )
        if (result === null && placeholder === null) return null
        return parseValue(returns, result, `The result of ${model.definition.name}.${name}`)
      },
    }
  }
}
