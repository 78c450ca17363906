// @vitest-environment node
import { watch } from 'rubellite'
import { connect, load, model, rest } from 'rubellite/data'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { flush, takeUncaught, takeWarnings } from '../support/page.js'
import { JSON_SERVER_QUERY, reply, serve, start } from './support/http.js'
import { sample, Todo, titles, todo } from './support/models.js'

const HTML = ['<!doctype html><h1>Oops</h1>', { 'content-type': 'text/html' }]
const answering =
  (...answer) =>
  (_, response) =>
    reply(response, ...answer)

afterEach(() => {
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
})

describe.each([
  ['a cut connection', (request) => request.socket.destroy(), /could not reach the server/, 0],
  ['a timeout', () => {}, /took over 50 ms/, 0],
  ['401', answering(401, { error: 'Sign in' }), /status 401/, 401],
  ['404', answering(404, ''), /status 404/, 404],
  ['422 without errors', answering(422, {}), /status 422/, 422],
  ['500', answering(500, ...HTML), /status 500/, 500],
  ['an HTML page', answering(200, ...HTML), /did not answer with JSON/, 200],
])('%s', (name, fault, message, status) => {
  test('fails a load and a save clearly, and loses no edit', async () => {
    const options = { timeout: name === 'a timeout' ? 50 : 30_000 }
    const { api } = await start(fault, options)
    await expect(load(() => Todo.all())).rejects.toThrow(message)
    api.receive({ action: 'create', model: 'todos', record: todo(1, 'milk') })
    const milk = Todo.find(1)
    const outcome = await milk.update({ title: 'tea' })
    expect(outcome).toMatchObject({ success: false, error: { status } })
    expect(milk.errors).toEqual({ base: [expect.stringMatching(message)] })
    expect([milk.title, milk.changed, milk.saving]).toEqual(['tea', true, false])

    const working = await serve(answering(204))
    connect(rest(working.base, { fetch: patchOnly }))
    expect((await milk.save()).success).toBe(true)
    expect([milk.title, milk.changed, milk.errors]).toEqual(['tea', false, {}])
  })
})

/** Connecting again reloads. These let only the write through. */
const patchOnly = (url, init) =>
  init.method === 'PATCH' ? fetch(url, init) : Promise.reject(new Error('offline'))

test.each([
  [{ title: ['is taken'] }, { title: ['is taken'] }],
  [{ errors: { title: 'is taken' } }, { title: ['is taken'] }],
  [{ errors: { title: [{ error: 'taken' }] } }, { title: ['taken'] }],
  [{ errors: ['Title is taken'] }, { base: ['Title is taken'] }],
  [{ error: 'No' }, { base: ['No'] }],
  [{ message: 'No' }, { base: ['No'] }],
  [{ owner: ['must exist'] }, { owner_id: ['must exist'] }],
  [{ slug: ['is taken'], base: ['No'] }, { base: ['slug is taken', 'No'] }],
  [{ errors: [{ title: 'Invalid', detail: 'Too late' }] }, { base: ['Too late'] }],
  [{ errors: { title: [{ code: 7 }] } }, { title: ['{"code":7}'] }],
])('reads the 422 body %j', async (body, errors) => {
  await start(answering(422, body))
  expect((await Todo.create({ title: 'a' })).record.errors).toEqual(errors)
})

test('does not take the 404 of a redirect for a destroyed row', async () => {
  const { api } = await start((request, response) =>
    request.url === '/login'
      ? reply(response, 404)
      : reply(response, 302, '', { location: '/login' }),
  )
  const milk = pushed(api, todo(1, 'milk'))
  expect((await milk.destroy()).message).toMatch(/redirected to \/login/)
  expect(milk.destroyed).toBe(false)
})

test('takes a plain "OK" for a write that stands', async () => {
  const { api } = await start(answering(200, 'OK', { 'content-type': 'text/plain; charset=utf-8' }))
  const milk = pushed(api, todo(1, 'milk'))
  const outcomes = [await milk.update({ title: 'tea' }), await milk.destroy()]
  expect(outcomes).toMatchObject([{ success: true }, { success: true }])
})

test("goes past the browser's cache, whose copy may be older than a save", async () => {
  const fetch = vi.fn(async () => Response.json([]))
  connect(rest('https://api.test', { fetch }))
  await load(() => Todo.all())
  expect(fetch.mock.calls[0][1].cache).toBe('no-cache')
})

test('warns that a create without an answer may have happened', async () => {
  await start((request) => request.socket.destroy())
  expect((await Todo.create({ title: 'a' })).message).toMatch(/may have been created/)
})

test('does not take an acknowledgement for the row', async () => {
  const { api } = await start(answering(200, { title: 'Saved', status: 'ok' }))
  const milk = pushed(api, todo(1, 'milk'))
  await milk.update({ title: 'tea' })
  expect([milk.title, milk.changed]).toEqual(['tea', false])
})

test.each([403, 405])('finds rows one by one where the index gives %i', async (status) => {
  await start(({ url }, response) => {
    const id = Number(url.split('/')[3])
    reply(response, id ? 200 : status, id ? todo(id, `t${id}`) : '')
  })
  expect(await load(() => titles([Todo.find(1), Todo.find(2)]))).toEqual(['t1', 't2'])
})

test('does not walk a whole table for two ids that the index ignores', async () => {
  const { requests } = await start(({ url }, response) => {
    const id = Number(url.split('/')[3])
    const page = Number(url.split('page=')[1] ?? 1)
    const headers = page < 50 ? { link: `<?page=${page + 1}>; rel="next"` } : {}
    reply(response, 200, id ? todo(id, `t${id}`) : [todo(page, `t${page}`)], headers)
  })
  expect(await load(() => titles([Todo.find(49), Todo.find(50)]))).toEqual(['t49', 't50'])
  expect(requests).toHaveLength(4)
})

test.each([
  ['a save without a body', (milk) => milk.update({ title: 'tea' })],
  [
    'a partial push',
    (_, api) => api.receive({ action: 'update', model: 'todos', record: { id: 1, title: 'tea' } }),
  ],
])('keeps what a reload brings when %s overtakes it', async (_, overtake) => {
  const held = []
  let title = 'milk'
  const { api } = await start(({ method }, response) => {
    const row = todo(1, title, { completed: true })
    if (method !== 'GET') reply(response, 204)
    else if (title === 'milk') held.push(() => reply(response, 200, row))
    else reply(response, 200, row)
  })
  const milk = pushed(api, todo(1, 'milk'))
  const reloaded = milk.reload()
  await expect.poll(() => held.length).toBe(1)
  title = 'tea'
  await overtake(milk, api)
  held[0]()
  await reloaded
  expect([milk.title, milk.completed]).toEqual(['tea', true])
})

function pushed(api, record) {
  Todo.where({ id: [] }).length
  api.receive({ action: 'create', model: 'todos', record })
  return Todo.find(record.id)
}

describe('an answer', () => {
  test('keeps the instants of a list of times without a zone', async () => {
    vi.stubEnv('TZ', 'Pacific/Auckland')
    class Alarm extends model('alarms').attribute('times', [Date]) {}
    await start(answering(200, { id: 1, times: ['2030-01-02T00:00:00'] }))
    expect(await load(() => Alarm.find(1).times)).toEqual([new Date(Date.UTC(2030, 0, 2))])
  })

  test('may have a byte-order mark, and unknown, missing or null fields', async () => {
    const rows = '[{"id":"1","extra":1,"__proto__":{"title":"evil"}},{"id":2,"title":null}]'
    await start(answering(200, `\ufeff${rows}`))
    const todos = await load(() => Todo.active())
    expect(todos.map((one) => one.toJSON())).toEqual([todo(1, ''), todo(2, '')])
    expect({}.title).toBe(undefined)
  })

  test.each([
    [[{ id: 1, owner_id: 'me' }], /todos.owner_id must be a number, but got "me"/],
    [[{ title: 'a' }], /todos.id is required/],
    [{ data: [] }, /not a list. Set the option unwrap/],
  ])('is refused if it is %j', async (body, message) => {
    await start(answering(200, body))
    await expect(load(() => Todo.all())).rejects.toThrow(message)
  })

  test('to a create gives the id by its body or its Location', async () => {
    await start(answering(201, '', { location: '/api/todos/7.json' }))
    expect((await Todo.create({ title: 'a' })).record.toJSON()).toEqual(todo(7, 'a'))
    await start(answering(201, { id: 8, completed: 'maybe' }), { fetch: postOnly })
    expect((await Todo.create({ title: 'b' })).record.toJSON()).toEqual(todo(8, 'b'))
    await flush()
    expect(takeUncaught()).toMatchObject([{ message: expect.stringMatching(/todos.completed/) }])
    await start(answering(204), { fetch: postOnly })
    expect((await Todo.create({ title: 'c' })).message).toMatch(/gave no id/)
  })

  test.each(['UTC', 'Pacific/Auckland', 'America/Los_Angeles'])(
    'keeps dates in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone)
      const dates = [
        '2030-01-02T09:00:00+09:00',
        '2030-01-02T00:00:00',
        '2030-01-02 00:00',
        '2030-01-02',
      ]
      await start(
        answering(
          200,
          dates.map((due, id) => ({ id, due })),
        ),
      )
      const due = new Date(Date.UTC(2030, 0, 2))
      expect(await load(() => Todo.where({ due }).map((one) => one.due))).toEqual(
        dates.map(() => due),
      )
      for (const warning of takeWarnings()) expect(warning).toMatch(/Declare it as DateOnly/)
    },
  )

  test('that ignores filters, order and paging shows no wrong row', async () => {
    await start(answering(200, sample().todos, { 'x-total-count': 3 }), {
      query: JSON_SERVER_QUERY,
    })
    const page = Todo.active().order('title').offset(1).limit(5)
    const read = () => [titles(page), Todo.active().count(), titles(Todo.of(2))]
    expect(await load(read)).toEqual([['milk'], 2, ['eggs']])
  })

  test('whose next link names an inner host, or never ends, stays on the API', async () => {
    const urls = []
    const fetch = async (url) => {
      urls.push(url)
      return Response.json([{ id: 1 }], {
        headers: { link: '<http://inner.test/todos?p=2>; rel=next' },
      })
    }
    connect(rest('https://api.test', { fetch }))
    await expect(load(() => Todo.all())).rejects.toThrow(/do not end/)
    expect(urls).toEqual(['https://api.test/todos', 'https://api.test/todos?p=2'])
  })
})

const postOnly = (url, init) =>
  init.method === 'POST' ? fetch(url, init) : Promise.reject(new Error('offline'))

test('receive takes part of a known row, and loads the rest of an unknown one', async () => {
  const rows = [todo(1, 'milk')]
  const { api } = await start((_, response) => reply(response, 200, rows))
  const all = await load(() => Todo.all())
  watch(() => all.length)
  api.receive({ action: 'update', model: 'todos', record: { id: 1, completed: true } })
  expect(all.at(0).toJSON()).toEqual(todo(1, 'milk', { completed: true }))
  rows.push(todo(2, 'tea'))
  api.receive({ action: 'create', model: 'todos', record: { id: 2 } })
  expect(titles(all)).toEqual(['milk'])
  await expect.poll(() => titles(all)).toEqual(['milk', 'tea'])
  expect(() => api.receive({ type: 'ping' })).toThrow(/needs \{ action, model, record \}/)
})
