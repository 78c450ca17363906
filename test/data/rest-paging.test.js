// @vitest-environment node
import { connect, load, rest } from 'rubellite/data'
import { expect, test } from 'vitest'
import { JSON_SERVER_QUERY, reply, serve, serveJsonServer } from './support/http.js'
import { Todo, titles, todo, User } from './support/models.js'

const rowsOf = (...names) => names.map((title, index) => todo(index + 1, title))

/** A server that pages its rows as they stand, whatever filter and order it is asked for. */
async function servePages(rows, { hasTotal = true, cuts = true } = {}) {
  const served = await serve((request, response) => {
    const query = new URL(request.url, served.base).searchParams
    const start = Number(query.get('_start'))
    const page = cuts ? rows.slice(start, start + Number(query.get('_limit') ?? Infinity)) : rows
    reply(response, 200, page, hasTotal ? { 'x-total-count': rows.length } : {})
  })
  connect(rest(served.base, { query: JSON_SERVER_QUERY }))
  return served
}

test('keeps every row of a page that the server sorted by its own collation', async () => {
  const { requests } = await servePages(rowsOf('apple', 'Bread', 'cake', 'Dates', 'Eggs', 'figs'))
  const page = await load(() => titles(Todo.order('title').limit(5)))
  expect([page, requests.length]).toEqual([['Bread', 'Dates', 'Eggs', 'apple', 'cake'], 1])
})

test('keeps the rows of a later page out of the first, whatever the collation', async () => {
  await servePages(rowsOf('apple', 'Bread', 'cake', 'Dates', 'Eggs', 'figs'))
  const first = await load(() => Todo.order('title').limit(3))
  const second = await load(() => Todo.order('title').offset(3).limit(3))
  const pages = await load(() => [titles(first), titles(second)])
  expect(pages.join()).toBe('Bread,apple,cake,Dates,Eggs,figs')
})

test('keeps every row of a page that has its nulls last', async () => {
  const todos = rowsOf('a', 'b', 'c', 'd', 'e', 'f')
  todos[0].due = '2030-01-01T00:00:00.000Z'
  const { base, options } = await serveJsonServer({ todos })
  connect(rest(base, options))
  expect(await load(() => Todo.order('due').limit(5).length)).toBe(5)
})

test.each([
  [() => titles(Todo.order('title').limit(2)), ['a', 'b']],
  [() => titles(Todo.order('title').offset(2).limit(2)), ['c', 'd']],
  [() => Todo.order('title').first()?.title, 'a'],
  [() => Todo.last()?.title, 'b'],
  [() => Todo.where({ title: 'c' }).count(), 1],
])('notices a server that pages, but ignores order and filters: %s', async (read, expected) => {
  await servePages(rowsOf('c', 'e', 'd', 'a', 'b'))
  expect(await load(read)).toEqual(expected)
})

test('stops trusting an order that the server has ignored once', async () => {
  await servePages(rowsOf('e', 'a', 'b', 'f', 'c', 'd'))
  const page = (offset) => load(() => titles(Todo.order('title').offset(offset).limit(2)))
  expect([await page(0), await page(2), await page(4)].join()).toBe('a,b,c,d,e,f')
})

test.each([true, false])('notices an ignored offset (with a total: %s)', async (hasTotal) => {
  await servePages(rowsOf('a', 'b', 'c'), { hasTotal, cuts: false })
  expect(await load(() => titles(Todo.offset(5).limit(5)))).toEqual([])
  expect(await load(() => titles(Todo.offset(2).limit(3)))).toEqual(['c'])
})

test('lets a server without totals page', async () => {
  const { requests } = await servePages(rowsOf('a', 'b', 'c'), { hasTotal: false })
  expect(await load(() => titles(Todo.offset(2).limit(2)))).toEqual(['c'])
  expect(requests.filter((one) => !one.includes('_limit'))).toEqual([])
})

test('refuses a list that the server cut short without a link to the rest', async () => {
  const { base } = await serve((request, response) => {
    const body = request.url.endsWith('/2') ? todo(2, 'b') : rowsOf('a')
    reply(response, 200, body, { 'x-total-count': 2 })
  })
  connect(rest(base))
  await expect(load(() => Todo.all())).rejects.toThrow(/1 of 2 rows.*option next/)
  expect(await load(() => titles(Todo.where({ id: [1, 2] })))).toEqual(['a', 'b'])
})

test('loads many associations from a json-server without any option', async () => {
  const ids = Array.from({ length: 60 }, (_, index) => index + 1)
  const { base, requests } = await serveJsonServer({
    users: ids.map((id) => ({ id, name: 'a' })),
    todos: ids.map((id) => todo(id, 'a', { owner_id: id })),
  })
  connect(rest(base))
  const lists = await load(() => User.all().map(({ todos }) => todos.map(({ id }) => id)))
  expect([lists, requests.length]).toEqual([ids.map((id) => [id]), 2])
})
