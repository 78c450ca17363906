import { decode } from '../../data/model/encoding.js'
import { baseClassOf } from '../../data/model/hierarchy.js'
import type { QueryData } from '../../data/query/data.js'
import { Relation } from '../../data/query/relation.js'
import { describe } from '../../utils/describe.js'
import { isObject } from '../../utils/objects.js'
import type { ServedModel } from '../catalog.js'
import type { TableRead } from '../database/locks.js'
import { type Run, type Sql, sql } from '../database/sql.js'
import type { ScopeSelect, VisibleTable } from '../database/visible-table.js'
import { MAX_SERVER_SCOPES } from '../limits.js'
import type { Viewer } from '../policy/viewer.js'
import { Workspace } from '../workspace.js'
import { ScopeSelectBuilder, type Select } from './scope-select.js'

/** From this size on, SQLite does better to look rows up in a scope than to list the scope. */
const LARGE_SCOPE = 1000
/** A scope whose first this many rows do not fill a page is run whole. */
const MAX_FIRST_ROWS = 50_000

/** A query whose server scopes have become conditions and selects. */
export interface ScopedQuery {
  query: QueryData
  selects: (ScopeSelectBuilder | Sql)[]
  /** The tables that the selects name. */
  tables: string[]
}

const wholeOf = (select: ScopeSelectBuilder | Sql): ScopeSelect => ({
  select: select instanceof ScopeSelectBuilder ? select.whole : select,
})

/** Runs the body of each server scope. The view limits them again, whatever they select. */
export async function resolveScopes(
  viewer: Viewer,
  served: ServedModel,
  view: VisibleTable,
  given: QueryData,
  depth = 0,
): Promise<ScopedQuery> {
  const { engine } = viewer
  const { name: model, serverScopes } = served.definition
  if (depth > MAX_SERVER_SCOPES)
    throw new Error(`The server scopes of ${model} call each other endlessly.`)
  const scoped: ScopedQuery = { query: { ...given, scopes: [] }, selects: [], tables: [] }
  for (const [name, encoded] of given.scopes) {
    const args = encoded.map((value, index) => decode(serverScopes.get(name)?.[index], value))
    const query = engine.access.db
      .selectFrom(sql<Record<string, unknown>>`(${view.forScope()})`.as(model))
      .selectAll(model)
    // With records of its own, so that all that it reads is noted.
    const workspace = new Workspace(engine, viewer.user)
    const reads: TableRead[] = []
    const [body] = served.scopes.get(name)?.values() ?? []
    const found = await engine.access.observe(reads, () =>
      workspace.evaluate(() => body?.(viewer.context({ query }, workspace), ...args)),
    )
    let tables: string[]
    if (found instanceof Relation && baseClassOf(Relation.modelOf(found)) === served.model) {
      const data = Relation.dataOf(found)
      // A default scope may hold the very scope that is being worked out.
      data.scopes = data.scopes.filter(([inner]) => inner !== name)
      const inner = await resolveScopes(viewer, served, view, data, depth + 1)
      merge(scoped, inner, view)
      tables = inner.tables
    } else if (isObject(found) && 'isSelectQueryBuilder' in found) {
      const [viewNode] = query.toOperationNode().from?.froms ?? []
      // Just seen to be one.
      const select = new ScopeSelectBuilder(found as Select, view, viewNode)
      scoped.selects.push(select)
      tables = engine.schema.tablesIn(select.whole.compile(engine.access.db).sql)
    } else {
      throw new TypeError(
        `${model}.${name} must give a query of ${model} or a Kysely select, not ${describe(found)}.`,
      )
    }
    scoped.tables.push(...tables)
    const others = new Set([...tables, ...reads.map(({ table }) => table)])
    const followed = [...others].filter((table) => table !== model).sort()
    if (!viewer.isTrusted && !engine.transactions.current) {
      await engine.scopeTables.announce({ model, scope: name, tables: followed })
    }
  }
  return scoped
}

/** A scope that gives a model's query joins the outer one, where the same index can serve both. */
function merge(outer: ScopedQuery, inner: ScopedQuery, view: VisibleTable): void {
  const { where, order, limit, offset } = inner.query
  if (limit !== undefined || offset) {
    outer.selects.push(view.rows(inner.query, inner.selects.map(wholeOf)))
    return
  }
  const isOrdered = outer.query.order.length || outer.selects.length
  outer.query = {
    ...outer.query,
    where: [...outer.query.where, ...where],
    ...(!isOrdered && { order }),
  }
  outer.selects.push(...inner.selects)
}

async function sizeUpTo(run: Run, select: Sql, max: number): Promise<number> {
  const [found] = await run<{ count: unknown }>(
    sql`select count(*) as count from (select 1 from (${select}) as found limit ${max}) as counted`,
  )
  return Number(found?.count)
}

/** Selects that only say which rows belong. */
export function asFilters(selects: ScopedQuery['selects']): ScopeSelect[] {
  return selects.map((one) => ({ select: one instanceof ScopeSelectBuilder ? one.unordered : one }))
}

/** The rows of a query. For a page, `isPage`, it runs no more of a scope than that takes. */
export async function fetchScoped(
  run: Run,
  view: VisibleTable,
  { query, selects }: ScopedQuery,
  isPage: boolean,
): Promise<unknown[]> {
  const [first, ...rest] = selects
  const ordering = query.order.length ? undefined : first
  const filters = asFilters(ordering ? rest : selects)
  if (!ordering) {
    for (const [place, filter] of isPage && view.table.dialect.name === 'sqlite'
      ? filters.entries()
      : []) {
      const select = selects[place]
      if (!(select instanceof ScopeSelectBuilder && select.isPlain)) continue
      filter.isProbed = (await sizeUpTo(run, filter.select, LARGE_SCOPE)) === LARGE_SCOPE
    }
    return run(view.rows(query, filters))
  }
  if (!(ordering instanceof ScopeSelectBuilder && ordering.isPlain)) {
    return run(view.rows(query, [wholeOf(ordering), ...filters]))
  }
  // The page may skip rows of the scope, as hidden ones, so this takes more until it is full.
  const firstRows = await ordering.firstRows(run)
  const { limit = 0, offset = 0 } = query
  for (let size = offset + limit; isPage && size && size <= MAX_FIRST_ROWS; size *= 10) {
    const select = firstRows(size)
    const rows = await run(view.rows(query, [{ select }, ...filters]))
    if (rows.length === limit || (await sizeUpTo(run, select, size)) < size) return rows
  }
  return run(view.rows(query, [{ select: firstRows(Number.MAX_SAFE_INTEGER) }, ...filters]))
}
