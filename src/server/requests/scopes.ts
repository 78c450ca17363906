import { decode } from '../../data/model/encoding.js'
import type { QueryData } from '../../data/query/data.js'
import { Relation } from '../../data/query/relation.js'
import { describe } from '../../utils/describe.js'
import { isObject } from '../../utils/objects.js'
import type { ServedModel } from '../catalog.js'
import { type Sql, sql } from '../database/sql.js'
import type { VisibleTable } from '../database/visible-table.js'
import { MAX_SERVER_SCOPES } from '../limits.js'
import type { Viewer } from '../policy/viewer.js'

const EVERYTHING: QueryData = { where: [], order: [], scopes: [] }

/** The select of each server scope in a query. The view limits them again, whatever they select. */
export async function selectScopes(
  viewer: Viewer,
  served: ServedModel,
  view: VisibleTable,
  { scopes }: QueryData,
  depth = 0,
): Promise<Sql[]> {
  const { name: model, serverScopes } = served.model.definition
  if (depth > MAX_SERVER_SCOPES)
    throw new Error(`The server scopes of ${model} call each other endlessly.`)
  const selects: Sql[] = []
  for (const [name, encoded] of scopes) {
    const args = encoded.map((value, index) => decode(serverScopes.get(name)?.[index], value))
    const visible = sql<Record<string, unknown>>`(${view.rows(EVERYTHING)})`.as(model)
    const query = viewer.engine.transactions.db.selectFrom(visible).selectAll(model)
    const body = served.scopes.get(name)
    const found = await viewer.workspace.evaluate(() => body?.(viewer.context({ query }), ...args))
    if (found instanceof Relation && Relation.modelOf(found) === served.model) {
      const data = Relation.dataOf(found)
      // A default scope may hold the very scope that is being worked out.
      data.scopes = data.scopes.filter(([inner]) => inner !== name)
      selects.push(view.rows(data, await selectScopes(viewer, served, view, data, depth + 1)))
    } else if (isObject(found) && 'isSelectQueryBuilder' in found) {
      selects.push(sql`select * from ${found} as selected`)
    } else {
      throw new TypeError(
        `${model}.${name} must give a query of ${model} or a Kysely select, not ${describe(found)}.`,
      )
    }
  }
  return selects
}
