import { describe } from '../../utils/describe.js'
import type { Definition } from '../model/definition.js'
import { parseRow } from '../model/encoding.js'
import type { Id, QueryData, Row } from '../query/data.js'
import { type Api, isAddressable, isNotFound, type Reply } from './http.js'
import type { Endpoint, Params } from './options.js'
import { serializeFilter } from './serialize.js'

const NEXT_LINK = /<([^>]*)>[^<]*?;\s*rel=(?:"(?:[^"]* )?next[ "]|next\b)/i
const MAX_PAGES = 1000

function endpointOf(model: string, { scopes }: QueryData): Endpoint {
  if (scopes.length > 1) throw new Error('A REST query can use only one server scope.')
  const [name, args] = scopes[0] ?? []
  return { action: name ? 'scope' : 'index', model, name, args }
}

function nextPage(api: Api, { body, response, url }: Reply): string | undefined {
  const { next } = api.options
  const link = next ? next(body, response) : NEXT_LINK.exec(response.headers.get('link') ?? '')?.[1]
  if (!link) return undefined
  // Behind a proxy, links name an inner host. Credentials go to the API's own origin only.
  const { pathname, search } = new URL(link, url)
  return new URL(url).origin + pathname + search
}

/** Fetches page after page, until there are no more or what has come is enough. */
export async function fetchPages(
  api: Api,
  definition: Definition,
  query: QueryData,
  params: Params,
  isEnough: (rows: Map<unknown, Row>, pages: number) => unknown,
): Promise<{ rows: Row[]; total: number; pages: number }> {
  const endpoint = endpointOf(definition.name, query)
  const rows = new Map<unknown, Row>()
  const seen = new Set<string>()
  let total = Number.NaN
  let url: string | undefined = api.url(endpoint, params)
  while (url) {
    if (seen.has(url) || seen.add(url).size > MAX_PAGES) {
      throw new Error(`The pages of ${definition.name} do not end.`)
    }
    const reply = await api.request(endpoint, url)
    const { data = [], body, response } = reply
    if (!Array.isArray(data)) {
      throw new TypeError(`${url} gave ${describe(data)}, not a list. Set the option unwrap.`)
    }
    for (const given of data) {
      const row = parseRow(definition, given)
      rows.set(row[definition.primaryKey], row)
    }
    const { total: count } = api.options
    const counted = count ? count(body, response) : response.headers.get('x-total-count')
    total = Number(counted ?? Number.NaN)
    url = data.length && !isEnough(rows, seen.size) ? nextPage(api, reply) : undefined
  }
  return { rows: [...rows.values()], total, pages: seen.size }
}

/**
 * Every row that the query may select, and perhaps more. A search for the ids `sought` may give
 * fewer: it stops once asking for the rest one by one costs no more than the pages so far.
 */
export async function fetchAll(
  api: Api,
  definition: Definition,
  query: QueryData,
  sought?: Id[],
): Promise<Row[]> {
  const { params } = serializeFilter(api.options.query ?? {}, query.where)
  const { rows, total, pages } = await fetchPages(
    api,
    definition,
    query,
    params,
    (found, count) => sought && sought.filter((id) => !found.has(id)).length <= count,
  )
  // Over several pages, the total may differ because rows came and went meanwhile.
  if (!sought && pages === 1 && rows.length < total) {
    throw new Error(
      `The server gave ${rows.length} of ${total} rows of ${definition.name}, and no link to the rest. Set the option next.`,
    )
  }
  return rows
}

export async function fetchOne(api: Api, definition: Definition, id: Id): Promise<Row[]> {
  if (!isAddressable(id)) return []
  const endpoint: Endpoint = { action: 'show', model: definition.name, id }
  try {
    const { data } = await api.request(endpoint, api.url(endpoint))
    return data === undefined || data === null ? [] : [parseRow(definition, data)]
  } catch (error) {
    if (isNotFound(error)) return []
    throw error
  }
}
