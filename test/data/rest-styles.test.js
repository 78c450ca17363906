// @vitest-environment node
import { connect, DateOnly, is, load, model, RequestError, rest } from 'rubellite/data'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { takeWarnings } from '../support/page.js'
import { bodyOf, reply, start } from './support/http.js'
import { Todo, todo } from './support/models.js'

afterEach(() => vi.unstubAllGlobals())

const PER_PAGE = 15
const rows = Array.from({ length: 40 }, (_, at) => todo(at + 1, `t${at + 1}`))

/** Serves `all` in pages, each of which `shape` gives as a body and headers. */
const paged = (all, shape) => (request, response) => {
  const page = Number(new URL(request.url, 'http://x').searchParams.get('page') ?? 1)
  const last = Math.ceil(all.length / PER_PAGE)
  const data = all.slice((page - 1) * PER_PAGE, page * PER_PAGE)
  const next = page < last ? `http://inner.test/api/todos?page=${page + 1}` : null
  reply(response, 200, ...shape({ data, page, last, next, total: all.length }))
}

/** A resource collection, a bare paginator and a simple one, by Laravel's manual. */
const resources = ({ data, page, last, next, total }) => [
  {
    data,
    links: { first: '?page=1', last: `?page=${last}`, prev: null, next },
    meta: { current_page: page, from: 1, last_page: last, links: [], per_page: PER_PAGE, total },
  },
]
const paginator = ({ data, page, last, next, total }) => [
  { total, per_page: PER_PAGE, current_page: page, last_page: last, next_page_url: next, data },
]
const simplePaginator = ({ data, page, next }) => [
  { per_page: PER_PAGE, current_page: page, next_page_url: next, prev_page_url: null, data },
]

describe('without a style', () => {
  const unwrap = (body) => body.results ?? body.data?.data ?? body.data

  test.each([
    ['next', ({ data, next, total }) => [{ count: total, next, results: data }]],
    ['links', resources],
    ['next_page_url', paginator],
    ['total_pages', ({ data, last }) => [{ data, meta: { total_pages: last } }]],
    ['next_page', ({ data, page, next }) => [{ data, meta: { next_page: next && page + 1 } }]],
    ['totalPages', ({ data, page, last }) => [{ data, page, totalPages: last }]],
    ['a total', ({ data, page, total }) => [{ data, meta: { pagination: { page, total } } }]],
    ['hasNextPage', ({ data, page, next }) => [{ data, page, hasNextPage: !!next }]],
    ['_links', ({ data, next }) => [{ data, _links: next ? { next: { href: next } } : {} }]],
    ['@odata.nextLink', ({ data, next }) => [{ data, '@odata.nextLink': next ?? undefined }]],
    ['a header', ({ data, last }) => [data, { 'x-total-pages': last }]],
    ["WordPress's header", ({ data, last }) => [data, { 'x-wp-totalpages': last }]],
    [
      'headers with a total',
      ({ data, page, total }) => [data, { 'x-page': page, 'x-total': total }],
    ],
    [
      'a list of links',
      ({ data, next }) => [{ data, links: next ? [{ rel: 'next', href: next }] : [] }],
    ],
    ['pagy', ({ data, page, next }) => [{ data, pagy: { page, next: next && page + 1 } }]],
    ['an inner envelope', (page) => [{ success: true, data: paginator(page)[0] }]],
    ['a bare total', ({ data, total }) => [{ data, meta: { total } }]],
    ['a bare count', ({ data, total }) => [{ count: total, results: data }]],
  ])('follows pages that show by %s', async (_, shape) => {
    const { requests } = await start(paged(rows, shape), { unwrap })
    expect([await load(() => Todo.count()), requests.length]).toEqual([40, 3])
  })

  test('follows pages that are numbered from 0', async () => {
    const handler = (request, response) => {
      const number = Number(new URL(request.url, 'http://x').searchParams.get('page'))
      const data = rows.slice(number * PER_PAGE, (number + 1) * PER_PAGE)
      reply(response, 200, { data, number, totalPages: 3, totalElements: 40 })
    }
    const { requests } = await start(handler, { unwrap })
    expect([await load(() => Todo.count()), requests.length]).toEqual([40, 3])
  })

  test.each([{ total_pages: 3 }, { page: 1, total: 40 }])(
    'refuses a list with %j whose server does not heed "page"',
    async (paging) => {
      const data = rows.slice(0, PER_PAGE)
      await start((_, response) => reply(response, 200, { data, ...paging }), { unwrap })
      await expect(load(() => Todo.all())).rejects.toThrow('Set the option next')
    },
  )

  test.each([
    [1, 39],
    [99, 'Rows of todos kept going while its pages were read. Try again.'],
  ])('starts again when a row goes between pages, up to %i times', async (times, outcome) => {
    const all = [...rows]
    const shrinking = (page) => {
      if (page.page === 1 && rows.length - all.length < times) all.shift()
      return resources(page)
    }
    await start(paged(all, shrinking), { unwrap })
    const count = () =>
      Todo.where({ id: is.gt(0) })
        .pluck('id')
        .filter((id) => id > 1).length
    expect(await load(count).catch((error) => error.message)).toBe(outcome)
  })

  test.each([
    [24, { 'x-runtime': 0.01 }, 1],
    [20, { 'x-runtime': 0.01 }, 1],
    [25, { 'x-runtime': 0.01 }, 2],
    [25, {}, 1],
  ])('reads an unpaged list of %i with the headers %j in %i', async (size, headers, count) => {
    const { requests } = await start((request, response) =>
      reply(response, request.url.includes('page') ? 400 : 200, rows.slice(0, size), headers),
    )
    expect([await load(() => Todo.count()), requests.length]).toEqual([size, count])
    const isInDoubt = size % 5 === 0 && count === 1
    expect(takeWarnings()).toEqual(isInDoubt ? [expect.stringContaining("style: 'rails'")] : [])
  })

  test.each([
    { has_more: true },
    { next: 'c2Vjb25k' },
    { nextPageToken: 'c2Vjb25k' },
    { pageInfo: { hasNextPage: true } },
    { meta: { total_count: 40 } },
    { total: 40, skip: 0, limit: PER_PAGE },
  ])('refuses a list with %j and no link', async (paging) => {
    await start(
      paged(rows, ({ data }) => [{ data, ...paging }]),
      { unwrap },
    )
    await expect(load(() => Todo.all())).rejects.toThrow('Set the option next')
  })

  test('warns of a greater bare total if the server does not heed "page"', async () => {
    const data = rows.slice(0, PER_PAGE)
    await start((_, response) => reply(response, 200, { data, total: 40 }), { unwrap })
    expect(await load(() => Todo.all().length)).toBe(PER_PAGE)
    expect(takeWarnings()).toEqual([expect.stringMatching(/total of 40.*option/)])
  })

  test('refuses a list whose Content-Range has more rows', async () => {
    await start(paged(rows, ({ data }) => [data, { 'content-range': 'todos 0-14/40' }]))
    await expect(load(() => Todo.all())).rejects.toThrow('gave 15 of 40 rows')
  })

  test('does not take the pages of a record beside the list for paging', async () => {
    const body = { data: rows, book: { pages: 300, count: 99 }, count: rows.length }
    const { requests } = await start((_, response) => reply(response, 200, body), { unwrap })
    expect([await load(() => Todo.count()), requests.length]).toEqual([40, 1])
  })

  test('does not take a sum for a number of rows', async () => {
    await start(
      paged(rows.slice(0, 2), ({ data }) => [{ data, total: 99 }]),
      { unwrap },
    )
    expect(await load(() => Todo.count())).toBe(2)
  })

  test.each([
    [{ title: ['is taken'] }, { title: ['is taken'] }],
    [{ message: 'Invalid', errors: { title: 'is taken' } }, { title: ['is taken'] }],
    [
      { title: ['is taken'], detail: 'Invalid' },
      { title: ['is taken'], base: ['Invalid'] },
    ],
    [{ status: 400, title: 'Bad Request' }, { base: ['POST /api/todos failed with status 400.'] }],
  ])('reads the 400 body %j', async (body, errors) => {
    await start((_, response) => reply(response, 400, body))
    const { record, error } = await Todo.create({ title: 'a' })
    expect([record.errors, error.status]).toEqual([errors, 400])
  })
})

describe('a redirected write', () => {
  async function redirecting(status, location, body) {
    const { api } = await start((request, response) =>
      request.url === location && request.method === (status === 307 ? 'POST' : 'GET')
        ? reply(response, status === 307 ? 201 : 200, body)
        : reply(response, status, '', { location }),
    )
    Todo.where({ id: [] }).length
    api.receive({ action: 'create', model: 'todos', record: todo(1, 'milk') })
    return Todo.find(1)
  }

  test.each([
    ['/login', { id: 5, title: 'tea' }],
    ['/api/todos/', [todo(1, 'milk')]],
    ['/api/todos/2', todo(2, 'bread')],
    ['/login', '<h1>Sign in</h1>'],
  ])('fails by name where it ends at %s with %j', async (location, body) => {
    await redirecting(302, location, body)
    const { record, message, error } = await Todo.create({ title: 'tea' })
    expect(message).toBe(`POST /api/todos was redirected to ${location}.`)
    expect([record.is_new, error instanceof RequestError]).toEqual([true, true])
  })

  test('fails an update and a destroy that end at a sign-in', async () => {
    const milk = await redirecting(303, '/login', { message: 'Sign in' })
    for (const outcome of [await milk.update({ title: 'tea' }), await milk.destroy()]) {
      expect(outcome.message).toMatch('redirected to /login')
    }
  })

  test.each([
    [303, '/api/todos/7'],
    [307, '/v2/todos'],
  ])('stands where a %i leads to the new row', async (status, location) => {
    await redirecting(status, location, todo(7, 'tea'))
    expect((await Todo.create({ title: 'tea' })).record.id).toBe(7)
  })
})

describe("style: 'rails'", () => {
  test.each(
    Object.entries({
      categories: 'category',
      addresses: 'address',
      statuses: 'status',
      boxes: 'box',
      moves: 'move',
      databases: 'database',
      synopses: 'synopsis',
      movies: 'movie',
      children: 'child',
      news: 'news',
      responses: 'response',
      archives: 'archive',
      shelves: 'shelf',
      'admin/line_items': 'line_item',
    }),
  )('wraps a write to %s in %s', async (name, key) => {
    const fetch = vi.fn(async () => Response.json({ id: 1 }))
    connect(rest('https://api.test', { style: 'rails', fetch }))
    await model(name).create()
    expect(JSON.parse(fetch.mock.calls[0][1].body)).toEqual({ [key]: {} })
  })

  test('does not take a JSON column that is named as its model for an envelope', async () => {
    const Setting = model('settings', { id: String }).attribute('setting', Object)
    const row = { id: 'a.b', setting: { id: 'inner' } }
    const { requests } = await start((_, response) => reply(response, 200, row), { style: 'rails' })
    expect(await load(() => Setting.find('a.b').toJSON())).toEqual(row)
    expect(requests).toEqual(['GET /api/settings/a%2Eb'])
  })

  test.each([
    [{}, 2],
    [{ next: () => null }, 1],
  ])('stops at a server that does not page, with %o', async (options, count) => {
    const all = (_, response) => reply(response, 200, rows)
    const { requests } = await start(all, { style: 'rails', ...options })
    expect([await load(() => Todo.count()), requests.length]).toEqual([40, count])
  })

  test('names the option next where the page after the last fails', async () => {
    const handler = ({ url }, response) => reply(response, url.includes('page') ? 500 : 200, rows)
    await start(handler, { style: 'rails' })
    await expect(load(() => Todo.all())).rejects.toThrow(/500.*page 2.*set the option next/)
  })

  test('sees a list grow past its first page', async () => {
    const all = rows.slice(0, 3)
    await start(
      paged(all, ({ data }) => [data]),
      { style: 'rails' },
    )
    const todos = await load(() => Todo.all())
    all.push(...rows.slice(3))
    await todos.reload()
    expect(todos.length).toBe(40)
  })
})

describe("style: 'laravel'", () => {
  class Task extends model('todos')
    .attribute('title', String)
    .attribute('completed', Boolean, { default: false })
    .attribute('due', DateOnly, { default: null })
    .attribute('tags', [String], { default: [] }) {}
  const stored = rows.map(({ id }) => ({
    id,
    completed: id % 2,
    due: '2026-01-31T00:00:00.000000Z',
  }))

  /** Its links lack the request's filters, as they do without `withQueryString`. */
  function laravel(shape) {
    vi.stubGlobal('document', { cookie: 'a=b; XSRF-TOKEN=ey%3D', querySelector: () => null })
    const handler = async (request, response) => {
      const completed = new URL(request.url, 'http://x').searchParams.get('completed')
      const found = stored.filter((row) => completed === null || `${row.completed}` === completed)
      if (request.method === 'GET') return paged(found, shape)(request, response)
      if (request.headers['x-xsrf-token'] !== 'ey=')
        return reply(response, 419, { message: 'CSRF' })
      const values = await bodyOf(request)
      if (!values.tags.length) return reply(response, 201, { data: { ...values, id: 41 } })
      reply(response, 422, { message: 'Invalid', errors: { 'tags.0': ['is too short'] } })
    }
    return start(handler, { style: 'laravel' }).then(({ base }) =>
      Object.assign(document, { location: new URL(base) }),
    )
  }

  test.each([resources, paginator, simplePaginator])(
    'reads every page of a filter: %o',
    async (shape) => {
      await laravel(shape)
      const days = await load(() => Task.where({ completed: true }).pluck('due'))
      expect(days).toEqual(Array(20).fill('2026-01-31'))
    },
  )

  test('refuses a day that the server has moved into UTC', async () => {
    const data = [{ id: 1, due: '2026-01-30T23:00:00.000000Z' }]
    await start((_, response) => reply(response, 200, { data }), { style: 'laravel' })
    await expect(load(() => Task.all())).rejects.toThrow('todos.due must be a day')
  })

  test("writes with the cookie's token, and reads rows and errors", async () => {
    await laravel(resources)
    expect((await Task.create({ title: 'a' })).record.id).toBe(41)
    const { record } = await Task.create({ title: 'a', tags: ['x'] })
    expect(record.errors).toEqual({ tags: ['is too short'] })
  })
})

test('refuses an unknown style or option', () => {
  expect(() => rest('/api', { style: 'sinatra' })).toThrow('It has rails, django, laravel')
  expect(() => rest('/api', { header: {} })).toThrow('no option "header"')
})
