import { isRequired } from '../../params/declare.js'
import { describe } from '../../utils/describe.js'
import { attributeOf, type Definition } from '../model/definition.js'
import { parseRow } from '../model/encoding.js'
import type { Condition, Id, QueryData, Row } from '../query/data.js'
import { type Api, isAddressable, isNotFound } from './http.js'
import type { Endpoint, Params } from './options.js'
import { type NextPage, nextPage, totalOf } from './paging.js'
import { equalitiesOf, serializeFilter } from './serialize.js'

const MAX_PAGES = 1000

export function listEndpoint(model: string, { scopes, where }: QueryData): Endpoint {
  if (scopes.length > 1) throw new Error('A REST query can use only one server scope.')
  const [name, args] = scopes[0] ?? []
  const action = name ? 'scope' : 'index'
  return { action, model, name, args, filter: equalitiesOf(where), values: {} }
}

/** Rows that all lack an attribute would fail every filter on it, and the list would seem empty. */
function checkAttributes(definition: Definition, where: Condition[], rows: Row[]): void {
  const needed = where.flatMap((one) =>
    one.op === 'in' &&
    !one.values.includes(null) &&
    isRequired(attributeOf(definition, one.attribute))
      ? one.attribute
      : [],
  )
  if (definition.hierarchy) needed.push(definition.hierarchy.column)
  const lacking = rows.length && needed.find((name) => rows.every((row) => !(name in row)))
  if (lacking)
    throw new Error(`The server's ${definition.name} lack "${lacking}". Add it to their JSON.`)
}

/** Fetches page after page, until there are no more or what has come is enough. */
export async function fetchPages(
  api: Api,
  definition: Definition,
  query: QueryData,
  params: Params,
  isEnough: (rows: Map<unknown, Row>, pages: number, total: number) => unknown,
  endpoint = listEndpoint(definition.name, query),
): Promise<{ rows: Row[]; total: number; pages: number }> {
  const listName = JSON.stringify([
    definition.name,
    endpoint.name,
    Object.keys(params),
    api.options.path?.(endpoint)?.replace(/\d+/g, ''),
  ])
  const rows = new Map<unknown, Row>()
  const seen = new Set<string>()
  let total = Number.NaN
  let pages = 0
  let next: NextPage | undefined = { url: api.url(endpoint, params), isGuess: false }
  while (next) {
    const { url, isGuess }: NextPage = next
    if (seen.has(url) || seen.add(url).size > MAX_PAGES) {
      throw new Error(`The pages of ${definition.name} do not end.`)
    }
    const reply = await api.request(definition, endpoint, url).catch((error) => {
      if (!isGuess || !isNotFound(error)) throw error
    })
    if (!reply) break
    const { data = [] } = reply
    if (!Array.isArray(data)) {
      throw new TypeError(
        `${url} gave ${describe(data)}, not a list. Set the option unwrap or style.`,
      )
    }
    const known = rows.size
    for (const given of data) {
      const row = parseRow(definition, given)
      rows.set(row[definition.primaryKey], row)
    }
    // A server that does not page answers a guess with the same rows again.
    if (isGuess && rows.size === known) break
    total = totalOf(api, reply)
    pages++
    if (!data.length || isEnough(rows, pages, total)) break
    next = nextPage(api, reply, listName, data.length, rows.size >= total)
  }
  checkAttributes(definition, query.where, [...rows.values()])
  return { rows: [...rows.values()], total, pages }
}

/**
 * Every row that the query may select, and perhaps more. A search for the ids `sought` may give
 * fewer: it stops once asking for the rest one by one costs no more than the pages so far.
 */
export async function fetchAll(
  api: Api,
  definition: Definition,
  query: QueryData,
  endpoint: Endpoint,
  sought?: Id[],
): Promise<Row[]> {
  const { params } = serializeFilter(api, query.where)
  const { rows, total, pages } = await fetchPages(
    api,
    definition,
    query,
    params,
    (found, count) => sought && sought.filter((id) => !found.has(id)).length <= count,
    endpoint,
  )
  // Over several pages, the total may differ because rows came and went meanwhile.
  if (!sought && pages === 1 && rows.length < total) {
    throw new Error(
      `The server gave ${rows.length} of ${total} rows of ${definition.name}, and no link to the rest. Set the option next.`,
    )
  }
  return rows
}

export async function fetchOne(
  api: Api,
  definition: Definition,
  id: Id,
  known: Pick<Endpoint, 'filter' | 'values'>,
): Promise<Row[]> {
  if (!isAddressable(id)) return []
  const endpoint: Endpoint = { action: 'show', model: definition.name, id, ...known }
  try {
    const { data } = await api.request(definition, endpoint, api.url(endpoint))
    const rows = data === undefined || data === null ? [] : [parseRow(definition, data)]
    checkAttributes(definition, [], rows)
    return rows
  } catch (error) {
    if (isNotFound(error)) return []
    throw error
  }
}
