import { isRequired } from '../../params/declare.js'
import { describe } from '../../utils/describe.js'
import { attributeOf, type Definition } from '../model/definition.js'
import { parseRow } from '../model/encoding.js'
import type { Condition, Id, QueryData, Row } from '../query/data.js'
import { type Api, hasStatus, isAddressable, isNotFound, type Reply } from './http.js'
import type { Endpoint, Params } from './options.js'
import { type NextPage, nextPage, totalOf, warnOfSilentPage } from './paging.js'
import { equalitiesOf, serializeFilter } from './serialize.js'

const MAX_PAGES = 1000
const MAX_TRIES = 3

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

function rowsOf(definition: Definition, { data = [], url }: Reply): Row[] {
  if (Array.isArray(data)) return data.map((given) => parseRow(definition, given))
  throw new TypeError(`${url} gave ${describe(data)}, not a list. Set the option unwrap or style.`)
}

interface Pages {
  rows: Row[]
  /** The number of all rows as the last page gave it, or NaN. */
  total: number
  /** True if the server has rows that its paging did not lead to. */
  isCut: boolean
  /** True if the total fell between pages. Rows then moved up, and one may have been passed over. */
  hasShrunk: boolean
}

type IsEnough = (rows: Map<unknown, Row>, pages: number, total: number) => unknown

/** Fetches page after page, until there are no more or what has come is enough. */
export async function fetchPages(
  api: Api,
  definition: Definition,
  query: QueryData,
  params: Params,
  isEnough: IsEnough,
  endpoint = listEndpoint(definition.name, query),
): Promise<Pages> {
  const listName = JSON.stringify([
    definition.name,
    endpoint.name,
    Object.keys(params),
    api.options.path?.(endpoint)?.replace(/\d+/g, ''),
  ])
  const rows = new Map<unknown, Row>()
  const seen = new Set<string>()
  const found = { total: Number.NaN, isCut: false, hasShrunk: false }
  let firstTotal = Number.NaN
  let next: NextPage | undefined = { url: api.url(endpoint, params), kind: 'link' }
  for (let pages = 1; next; pages++) {
    const { url, kind }: NextPage = next
    if (seen.has(url) || seen.add(url).size > MAX_PAGES) {
      throw new Error(`The pages of ${definition.name} do not end.`)
    }
    const reply = await api.request(definition, endpoint, url).catch((error) => {
      // Pagy answers so for a page past the last, but so does a server that has failed.
      if (kind === 'guess' && hasStatus(error, 500)) {
        error.message += ` It was asked if there is a page ${pages}. If there is none, set the option next.`
      }
      if (kind !== 'guess' || !hasStatus(error, 400, 404, 410, 422)) throw error
    })
    if (!reply) break
    const known = rows.size
    const page = rowsOf(definition, reply)
    for (const row of page) rows.set(row[definition.primaryKey], row)
    // A server that does not heed `page` answers with the same rows again.
    if (kind !== 'link' && page.length && rows.size === known) {
      found.isCut ||= kind === 'number'
      if (process.env.NODE_ENV !== 'production' && next.total) {
        warnOfSilentPage(api, `${url} gave the same ${known} rows, of a total of ${next.total}`)
      }
      break
    }
    const total = totalOf(api, reply)
    if (pages === 1) firstTotal = total
    found.hasShrunk ||= total < found.total
    found.total = total
    // Rows that were added meanwhile may be missed, and so may those that a server's own links skip.
    found.isCut = (pages === 1 || kind !== 'link') && rows.size < Math.min(firstTotal, total)
    if (!page.length || isEnough(rows, pages, total)) break
    next = nextPage(api, reply, listName, { size: page.length, found: rows.size, total })
  }
  checkAttributes(definition, query.where, [...rows.values()])
  return { ...found, rows: [...rows.values()] }
}

function checkWhole({ name }: Definition, { rows, total, isCut }: Pages): Row[] {
  if (!isCut) return rows
  const all = total > rows.length ? ` of ${total}` : ''
  throw new Error(
    `The server gave ${rows.length}${all} rows of ${name}, and no link to the rest. Set the option next.`,
  )
}

/** Without a filter that the server might ignore, the total on a first page is the count. */
export async function countAll(
  api: Api,
  definition: Definition,
  query: QueryData,
): Promise<number> {
  const pages = await fetchPages(api, definition, query, {}, (_, __, total) => total >= 0)
  return pages.total >= 0 ? pages.total : checkWhole(definition, pages).length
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
  const isEnough: IsEnough = (found, count) =>
    sought && sought.filter((id) => !found.has(id)).length <= count
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const pages = await fetchPages(api, definition, query, params, isEnough, endpoint)
    if (sought) return pages.rows
    if (!pages.hasShrunk) return checkWhole(definition, pages)
  }
  throw new Error(`Rows of ${definition.name} kept going while its pages were read. Try again.`)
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
