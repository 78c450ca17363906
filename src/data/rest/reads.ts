import type { Definition } from '../model/definition.js'
import { withDefaults } from '../model/encoding.js'
import { type Among, type Id, keyOf, type QueryData, type Row } from '../query/data.js'
import { select } from '../query/match.js'
import type { Answer, ModelRequest, QueryRead, Read } from '../transport.js'
import { countAll, fetchAll, fetchOne, listEndpoint } from './fetch-rows.js'
import { fetchWindow } from './fetch-window.js'
import { type Api, hasStatus } from './http.js'
import type { Endpoint } from './options.js'

/** Keeps a URL within what servers accept. */
const MAX_VALUES_PER_URL = 100

/** Queries that differ only in their key's values, have one path, and so share requests. */
interface Group {
  definition: Definition
  query: QueryData
  endpoint: Endpoint
  /** Each value of the key. With an id goes its row, as far as that is known. */
  values: Map<Id, Row | undefined>
}

type RowsByValue = Map<unknown, Row[]>
type Groups = Map<string, Group & { rows: Promise<RowsByValue> }>

/** A server scope's order would not survive a merge. */
function mergeKeyOf(query: QueryData): Among | undefined {
  return query.scopes.length ? undefined : keyOf(query)
}

function withValues(query: QueryData, key: Among, values: Id[]): QueryData {
  return { ...query, where: query.where.map((one) => (one === key ? { ...key, values } : one)) }
}

async function fetchAmong(api: Api, group: Group, key: Among, values: Id[]): Promise<Row[]> {
  const { definition, query, endpoint } = group
  const isById = key.attribute === definition.primaryKey
  const narrowed = withValues(query, key, values)
  const wanted = new Set<unknown>(values)
  const listed =
    isById && values.length === 1
      ? []
      : await fetchAll(api, definition, narrowed, endpoint, isById ? values : undefined).catch(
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
  const rest = values
    .filter((id) => !found.has(id))
    .map((id) => {
      const filter = { ...endpoint.filter, [key.attribute]: id }
      return fetchOne(api, definition, id, {
        filter,
        values: { ...filter, ...group.values.get(id) },
      })
    })
  return [...rows, ...(await Promise.all(rest)).flat()]
}

async function fetchGroup(api: Api, group: Group): Promise<RowsByValue> {
  // The rest of the batch joins first.
  await undefined
  const { definition, query, endpoint, values } = group
  const key = mergeKeyOf(query)
  const requests = key ? [] : [fetchAll(api, definition, query, endpoint)]
  for (const rest = [...values.keys()]; key && rest.length; ) {
    requests.push(fetchAmong(api, group, key, rest.splice(0, MAX_VALUES_PER_URL)))
  }
  const byValue: RowsByValue = new Map()
  for (const row of (await Promise.all(requests)).flat()) {
    const value = key && withDefaults(definition, row)[key.attribute]
    if (!byValue.get(value)?.push(row)) byValue.set(value, [row])
  }
  return byValue
}

/** The rows that may belong to a query, fetched with those of like queries in this batch. */
async function fetchCandidates(
  api: Api,
  groups: Groups,
  { definition, request: { model, query }, row }: ModelRequest<QueryRead>,
): Promise<Row[]> {
  const key = mergeKeyOf(query)
  const shape = query.where.map((one) => (one === key ? key.attribute : one))
  const kind = JSON.stringify([model, [...definition.attributes.keys()], shape, query.scopes])
  // The values of a key condition are neither null nor boolean.
  const values = key ? [...new Set(key.values as Id[])] : [undefined]
  const found = values.map(async (value) => {
    const single = key && value !== undefined ? withValues(query, key, [value]) : query
    const endpoint = listEndpoint(model, single)
    // With nested routes, each value has a path of its own.
    const name = `${kind} ${api.options.path?.(endpoint)}`
    let group = groups.get(name)
    if (!group) {
      const started = { definition, query, endpoint, values: new Map() }
      group = { ...started, rows: fetchGroup(api, started) }
      groups.set(name, group)
    }
    if (value !== undefined) group.values.set(value, row ?? group.values.get(value))
    return (await group.rows).get(value) ?? []
  })
  return (await Promise.all(found)).flat()
}

/** Filters, sorts and cuts in the client, so that it does not matter what the server ignored. */
async function readLocally(
  api: Api,
  groups: Groups,
  read: ModelRequest<QueryRead>,
): Promise<Row[] | number> {
  const { kind, query } = read.request
  const isEmpty = query.where.some((one) => one.op === 'in' && !one.values.length)
  const candidates = isEmpty ? [] : await fetchCandidates(api, groups, read)
  // Defaults count in the selection, but must not replace what the cache knows from elsewhere.
  const originals = new Map(candidates.map((row) => [withDefaults(read.definition, row), row]))
  const rows = select(query, [...originals.keys()]).map((row) => originals.get(row) ?? row)
  return kind === 'count' ? rows.length : rows
}

async function readOne(api: Api, groups: Groups, read: ModelRequest<Read>): Promise<unknown> {
  const { definition, request, row } = read
  if (request.kind === 'method') {
    const { kind: action, ...call } = request
    const endpoint: Endpoint = { action, ...call, filter: {}, values: row ?? {} }
    return (await api.request(definition, endpoint, api.url(endpoint))).data
  }
  const window = fetchWindow(api, definition, request)
  if (window) return (await window) ?? readLocally(api, new Map(), { ...read, request })
  if (api.options.style && request.kind === 'count' && !request.query.where.length) {
    return countAll(api, definition, request.query)
  }
  return readLocally(api, groups, { ...read, request })
}

export function readAll(api: Api, reads: ModelRequest<Read>[]): Promise<Answer>[] {
  const groups: Groups = new Map()
  return reads.map(async (read) => ({ value: await readOne(api, groups, read) }))
}
