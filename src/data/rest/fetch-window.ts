import type { Definition } from '../model/definition.js'
import { withDefaults } from '../model/encoding.js'
import type { Order, Row } from '../query/data.js'
import { compareRows, foldCase, matches } from '../query/match.js'
import type { QueryRead } from '../transport.js'
import { fetchPages } from './fetch-rows.js'
import type { Api } from './http.js'
import { serializeFilter } from './serialize.js'

/** A row or two may fit an ignored filter or order by chance, so a first page has at least these. */
const MIN_FIRST_PAGE = 5

/** Whether the rows are in order by the first key. Databases differ on nulls, case and accents. */
function isSorted([key]: Order, rows: Row[]): boolean {
  if (!key) return true
  const [name, direction] = key
  const values = rows.flatMap((row) => row[name] ?? [])
  if (direction === 'desc') values.reverse()
  return values.slice(1).every((value, index) => {
    const previous = values[index]
    if (compareRows([[name, 'asc']], { [name]: previous }, { [name]: value }) <= 0) return true
    const [one, other] = [foldCase(previous), foldCase(value)]
    const isCollated = one <= other || one.localeCompare(other, 'en-u-ka-shifted') <= 0
    return typeof value === 'string' && isCollated
  })
}

/**
 * Lets the server cut out a page or count, if the whole query can be serialized. The promise gives
 * `undefined` when the answer shows that the server did not do as it was asked.
 */
export function fetchWindow(
  api: Api,
  definition: Definition,
  { kind, model, query }: QueryRead,
): Promise<Row[] | number | undefined> | undefined {
  const { serializers } = api
  const { where, order, scopes, offset = 0, limit = kind === 'count' ? 1 : 0 } = query
  const { params, isExact } = serializeFilter(api, where)
  const size = offset || !(where.length || order.length) ? limit : Math.max(limit, MIN_FIRST_PAGE)
  // All pages of one query must be cut by the same side, or rows would repeat and go missing.
  const name = JSON.stringify([model, where, order, scopes])
  const page =
    isExact && limit && !api.wronglyPaged.has(name) && serializers.page?.({ offset, limit: size })
  const sorting = page && (order.length ? serializers.order?.(order) : {})
  if (!page || !sorting) return undefined

  const fetchPage = (window = page) =>
    fetchPages(
      api,
      definition,
      query,
      { ...params, ...sorting, ...window },
      (rows, _, total) => rows.size >= size || offset + rows.size >= total,
    )

  /** Without a total, an ignored offset shows only as a page that starts like the first. */
  async function isShifted([first]: Row[]): Promise<boolean> {
    if (!offset || !first || api.paged.has(model)) return true
    const { rows } = await fetchPage(serializers.page?.({ offset: 0, limit }))
    const { primaryKey } = definition
    return rows[0]?.[primaryKey] !== first[primaryKey] && !!api.paged.add(model)
  }

  return fetchPage().then(async ({ rows, total }) => {
    const filled = rows.map((row) => withDefaults(definition, row))
    // A server may also cap the size of a page without a link to the rest.
    const isRightSize = Number.isNaN(total)
      ? rows.length <= size && (await isShifted(rows))
      : rows.length === Math.min(size, Math.max(total - offset, 0))
    if (!isRightSize || !isSorted(order, filled) || !filled.every((row) => matches(where, row))) {
      api.wronglyPaged.add(name)
      return undefined
    }
    if (kind === 'count') return total >= 0 ? total : undefined
    return rows
      .slice(0, limit)
      .sort((one, other) =>
        compareRows(order, withDefaults(definition, one), withDefaults(definition, other)),
      )
  })
}
