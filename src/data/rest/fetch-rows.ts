import { describe } from '../../params/describe.js'
import type { Definition } from '../model/definition.js'
import { admitRow, withDefaults } from '../model/encoding.js'
import type { Id, QueryData, Row } from '../query/data.js'
import { matches } from '../query/match.js'
import type { QueryRead } from '../transport.js'
import { type Api, isAddressable, isNotFound, type Reply } from './http.js'
import type { Endpoint, Params } from './options.js'
import { spell } from './spell.js'

const NEXT_LINK = /<([^>]*)>[^<]*?;\s*rel=(?:"(?:[^"]* )?next[ "]|next\b)/i
const MOST_PAGES = 1000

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

/** Fetches page after page, until there are no more or `enough` rows have come. */
async function fetchPages(
  api: Api,
  definition: Definition,
  query: QueryData,
  params: Params,
  enough = Infinity,
): Promise<{ rows: Row[]; total: number }> {
  const endpoint = endpointOf(definition.name, query)
  const rows = new Map<unknown, Row>()
  const seen = new Set<string>()
  let total = Number.NaN
  let url: string | undefined = api.url(endpoint, params)
  while (url && rows.size < enough) {
    if (seen.has(url) || seen.add(url).size > MOST_PAGES) {
      throw new Error(`The pages of ${definition.name} do not end.`)
    }
    const reply = await api.request(endpoint, url)
    const { data = [], body, response } = reply
    if (!Array.isArray(data)) {
      throw new TypeError(`${url} gave ${describe(data)}, not a list. Set the option unwrap.`)
    }
    for (const given of data) {
      const row = admitRow(definition, given)
      rows.set(row[definition.primaryKey], row)
    }
    const counted = api.options.total?.(body, response) ?? response.headers.get('x-total-count')
    total = Number(counted ?? Number.NaN)
    url = data.length ? nextPage(api, reply) : undefined
  }
  return { rows: [...rows.values()], total }
}

/** Every row that the query may select, and perhaps more. */
export async function fetchAll(api: Api, definition: Definition, query: QueryData): Promise<Row[]> {
  const { params } = spell(api.options.query ?? {}, query.where)
  return (await fetchPages(api, definition, query, params)).rows
}

export async function fetchOne(api: Api, definition: Definition, id: Id): Promise<Row[]> {
  if (!isAddressable(id)) return []
  const endpoint: Endpoint = { action: 'show', model: definition.name, id }
  try {
    const { data } = await api.request(endpoint, api.url(endpoint))
    return data === undefined || data === null ? [] : [admitRow(definition, data)]
  } catch (error) {
    if (isNotFound(error)) return []
    throw error
  }
}

/**
 * Lets the server cut out a page or count, if the whole query can be spelled. The promise gives
 * `undefined` when the answer shows that the server did not do as it was asked.
 */
export function fetchWindow(
  api: Api,
  definition: Definition,
  { kind, query }: QueryRead,
): Promise<Row[] | number | undefined> | undefined {
  const spelling = api.options.query ?? {}
  const { where, order, offset = 0, limit = kind === 'count' ? 1 : 0 } = query
  const { params, isExact } = spell(spelling, where)
  const page = isExact && limit && spelling.page?.({ offset, limit })
  const sorting = page && (order.length ? spelling.order?.(order) : {})
  if (!page || !sorting) return undefined

  return fetchPages(api, definition, query, { ...params, ...sorting, ...page }, limit).then(
    ({ rows, total }) => {
      const obeyed = rows.every((row) => matches(where, withDefaults(definition, row)))
      if (!obeyed || rows.length > limit) return undefined
      if (kind === 'count') return total >= 0 ? total : undefined
      // A server may cap the size of a page without a link to the rest.
      return rows.length < Math.min(limit, total - offset) ? undefined : rows
    },
  )
}
