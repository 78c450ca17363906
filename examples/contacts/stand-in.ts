// On a static host, this answers in the page as json-server would, in place of server.ts.
import { sample_data } from './sample-data.js'

type Row = { id: number; [name: string]: unknown }

const tables: Record<string, Row[]> = sample_data()
let last_id = 100

function matches(row: Row, key: string, values: string[]): boolean {
  if (!key.endsWith('_like')) return values.includes(`${row[key]}`)
  return values.some((pattern) => new RegExp(pattern, 'i').test(`${row[key.slice(0, -5)]}`))
}

function list(rows: Row[], query: URLSearchParams): Response {
  const filters = [...query.keys()].filter((key) => !key.startsWith('_'))
  const found = rows.filter((row) => filters.every((key) => matches(row, key, query.getAll(key))))
  const directions = query.get('_order')?.split(',') ?? []
  // Sorting is stable, so the first key wins by going last.
  for (const [index, key] of [...(query.get('_sort')?.split(',') ?? []).entries()].reverse()) {
    const sign = directions[index] === 'desc' ? -1 : 1
    const of = (row: Row) => row[key] as string | number
    found.sort((one, other) => sign * (Number(of(one) > of(other)) - Number(of(one) < of(other))))
  }
  const start = Number(query.get('_start'))
  const page = found.slice(start, start + Number(query.get('_limit') ?? Infinity))
  return Response.json(page, { headers: { 'x-total-count': `${found.length}` } })
}

window.fetch = async (url, { method = 'GET', body = '{}' } = {}) => {
  const { pathname, searchParams } = new URL(`${url}`, location.href)
  const [, , table = '', id] = pathname.split('/')
  const rows = tables[table] ?? []
  if (!id && method === 'GET') return list(rows, searchParams)
  if (!id) rows.push({ id: ++last_id })
  const row = id ? rows.find((one) => `${one.id}` === id) : rows.at(-1)
  if (!row) return Response.json({}, { status: 404 })
  if (method === 'DELETE') rows.splice(rows.indexOf(row), 1)
  return Response.json(Object.assign(row, JSON.parse(`${body}`)))
}
