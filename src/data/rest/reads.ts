import type { Definition } from '../model/definition.js'
import { withDefaults } from '../model/encoding.js'
import { type Among, type Id, keyOf, type QueryData, type Row } from '../query/data.js'
import { select } from '../query/match.js'
import type { Answer, ModelRequest, QueryRead, Read } from '../transport.js'
import { fetchAll, fetchOne } from './fetch-rows.js'
import { fetchWindow } from './fetch-window.js'
import { type Api, hasStatus } from './http.js'
import type { Endpoint } from './options.js'

/** Keeps a URL within what servers accept. */
const MAX_VALUES_PER_URL = 100

/** Queries that differ only in their key's values, and so share requests. */
interface Group {
  values: Set<Id>
  rows: Promise<Map<unknown, Row[]>>
}

/** A server scope's order would not survive a merge. */
function mergeKeyOf(query: QueryData): Among | undefined {
  return query.scopes.length ? undefined : keyOf(query)
}

async function fetchAmong(
  api: Api,
  definition: Definition,
  query: QueryData,
  key: Among,
  values: Id[],
): Promise<Row[]> {
  const isById = key.attribute === definition.primaryKey
  const where = query.where.map((one) => (one === key ? { ...key, values } : one))
  const wanted = new Set<unknown>(values)
  const listed =
    isById && values.length === 1
      ? []
      : await fetchAll(api, definition, { ...query, where }, isById ? values : undefined).catch(
          (error) => {
            // An API may show rows that it refuses to list.
            if (isById && hasStatus(error, 403, 404, 405, 410)) return []
            throw error
          },
        )
  const rows = listed.filter((row) => wanted.has(withDefaults(definition, row)[key.attribute]))
  if (!isById) return rows
  // An index may leave out a row that exists. Only its own address tells.
  const found = new Set(rows.map((row) => row[key.attribute]))
  const rest = values.filter((id) => !found.has(id)).map((id) => fetchOne(api, definition, id))
  return [...rows, ...(await Promise.all(rest)).flat()]
}

async function fetchGroup(
  api: Api,
  definition: Definition,
  query: QueryData,
  values: Set<Id>,
): Group['rows'] {
  // The rest of the batch joins first.
  await undefined
  const key = mergeKeyOf(query)
  const requests = key ? [] : [fetchAll(api, definition, query)]
  for (const rest = [...values]; key && rest.length; ) {
    requests.push(fetchAmong(api, definition, query, key, rest.splice(0, MAX_VALUES_PER_URL)))
  }
  const byValue = new Map<unknown, Row[]>()
  for (const row of (await Promise.all(requests)).flat()) {
    const value = key && withDefaults(definition, row)[key.attribute]
    if (!byValue.get(value)?.push(row)) byValue.set(value, [row])
  }
  return byValue
}

/** Filters, sorts and cuts in the client, so that it does not matter what the server ignored. */
async function readLocally(
  api: Api,
  groups: Map<string, Group>,
  definition: Definition,
  { kind, model, query }: QueryRead,
): Promise<Row[] | number> {
  const { where, scopes } = query
  if (where.some((one) => one.op === 'in' && !one.values.length)) return kind === 'count' ? 0 : []
  const key = mergeKeyOf(query)
  const shape = where.map((one) => (one === key ? key.attribute : one))
  const name = JSON.stringify([model, [...definition.attributes.keys()], shape, scopes])
  const values = groups.get(name)?.values ?? new Set<Id>()
  const group = groups.get(name) ?? { values, rows: fetchGroup(api, definition, query, values) }
  groups.set(name, group)
  // The values of a key condition are neither null nor boolean.
  for (const value of key?.values ?? []) values.add(value as Id)

  const byValue = await group.rows
  const wanted = new Set<unknown>(key?.values ?? [undefined])
  const candidates = [...wanted].flatMap((value) => byValue.get(value) ?? [])
  // Defaults count in the selection, but must not replace what the cache knows from elsewhere.
  const originals = new Map(candidates.map((row) => [withDefaults(definition, row), row]))
  const rows = select(query, [...originals.keys()]).map((row) => originals.get(row) ?? row)
  return kind === 'count' ? rows.length : rows
}

export function readAll(api: Api, reads: ModelRequest<Read>[]): Promise<Answer>[] {
  const groups = new Map<string, Group>()
  return reads.map(async ({ definition, request }) => {
    if (request.kind === 'method') {
      const { kind: action, ...call } = request
      const endpoint: Endpoint = { action, ...call }
      return { value: (await api.request(endpoint, api.url(endpoint))).data }
    }
    const window = fetchWindow(api, definition, request)
    const value = window
      ? ((await window) ?? readLocally(api, new Map(), definition, request))
      : readLocally(api, groups, definition, request)
    return { value: await value }
  })
}
