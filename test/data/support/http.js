import { createServer } from 'node:http'
import jsonServer from 'json-server'
import { connect, rest } from 'rubellite/data'
import { onTestFinished } from 'vitest'

/** Serves a handler until the test ends. `requests` lists what came, as `GET /api/todos`. */
export async function serve(handler) {
  const requests = []
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`)
    handler(request, response)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return { base: `http://127.0.0.1:${server.address().port}/api`, requests }
}

/** Serves a handler, and connects to it. */
export async function start(handler, options) {
  const server = await serve(handler)
  const api = rest(server.base, options)
  connect(api)
  return { ...server, api }
}

export function reply(response, status, body, headers) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers })
  response.end(typeof body === 'string' ? body : JSON.stringify(body))
}

export async function bodyOf(request) {
  const chunks = []
  for await (const chunk of request) chunks.push(chunk)
  return chunks.length ? JSON.parse(Buffer.concat(chunks)) : undefined
}

export const JSON_SERVER_QUERY = {
  list: (name, values) => ({ [name]: values }),
  gte: (name, value) => ({ [`${name}_gte`]: value }),
  containing: (name, text) => ({ [`${name}_like`]: text.replace(/[^\w\s]/g, '\\$&') }),
  order: (keys) => ({
    _sort: keys.map(([name]) => name).join(),
    _order: keys.map(([, direction]) => direction).join(),
  }),
  page: ({ offset, limit }) => ({ _start: offset, _limit: limit }),
}

export async function serveJsonServer(tables) {
  const router = jsonServer.router(tables)
  const served = await serve(jsonServer.create().use('/api', router))
  return {
    ...served,
    options: { query: JSON_SERVER_QUERY },
    rows: (name) => router.db.get(name).value(),
  }
}

const PAGE = 100

/** Root keys, `id[]` lists, pages by Link, 422 with field errors, and 204 for update and destroy. */
export async function serveRails(tables) {
  const served = await serve(async (request, response) => {
    const url = new URL(request.url, served.base)
    const [name, id] = url.pathname.split('/').slice(2).map(decodeURIComponent)
    const rows = tables[name]
    const root = name.slice(0, -1)
    const row = rows.find((one) => String(one.id) === id)
    const values = (await bodyOf(request))?.[root]
    if (id && !row) return reply(response, 404, { status: 404, error: 'Not Found' })
    if (values?.title === 'taken')
      return reply(response, 422, { title: ['has already been taken'] })
    if (request.method === 'POST') {
      rows.push({ id: rows.length + 100, ...values })
      return reply(response, 201, { [root]: rows.at(-1) })
    }
    if (request.method === 'PATCH') Object.assign(row, values)
    if (request.method === 'DELETE') rows.splice(rows.indexOf(row), 1)
    if (request.method !== 'GET') return reply(response, 204)
    if (row) return reply(response, 200, { [root]: row })

    const query = url.searchParams
    const found = rows.filter((one) =>
      ['id', 'owner_id'].every((key) => {
        const wanted = [...query.getAll(key), ...query.getAll(`${key}[]`)]
        return !wanted.length || wanted.includes(String(one[key]))
      }),
    )
    const page = Number(query.get('page') ?? 1)
    query.set('page', page + 1)
    const links = [`<${url.origin}/api/${name}>; rel="first"`]
    if (page * PAGE < found.length) links.push(`<${url}>; rel="next"`)
    const body = { [name]: found.slice((page - 1) * PAGE, page * PAGE) }
    return reply(response, 200, body, { link: links.join(', ') })
  })
  const root = Object.fromEntries(Object.keys(tables).map((name) => [name, name.slice(0, -1)]))
  return { ...served, options: { root }, rows: (name) => tables[name] }
}
