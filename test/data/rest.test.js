// @vitest-environment node
import { connect, is, load, model, rest } from 'rubellite/data'
import { describe, expect, test } from 'vitest'
import { serveJsonServer, serveRails } from './support/http.js'
import { sample, Todo, titles, todo, User } from './support/models.js'

const range = (length) => Array.from({ length }, (_, index) => index + 1)
const many = (count) => ({
  users: range(count).map((id) => ({ id, name: `user ${id}` })),
  todos: range(count).map((id) => todo(id, `todo ${id}`, { owner_id: id })),
})

describe.each([
  ['json-server', serveJsonServer],
  ['a Rails-shaped server', serveRails],
])('against %s', (_, serve) => {
  async function start(tables = sample()) {
    const server = await serve(tables)
    connect(rest(server.base, server.options))
    return server
  }

  test('loads 100 rows and their owners in two requests', async () => {
    const { requests } = await start(many(100))
    const owners = await load(() => Todo.all().map(({ owner }) => owner.name))
    expect(owners).toEqual(range(100).map((id) => `user ${id}`))
    expect(requests).toHaveLength(2)
  })

  test('loads 100 has_many lists in one request', async () => {
    const { requests } = await start(many(100))
    const lists = await load(() => User.all().map(({ todos }) => titles(todos)))
    expect(lists).toEqual(range(100).map((id) => [`todo ${id}`]))
    expect(requests).toHaveLength(2)
  })

  test('loads a long list whole, and splits a long list of ids', async () => {
    const { requests } = await start(many(250))
    const owners = await load(() => Todo.all().map(({ owner }) => owner.name))
    expect(owners).toEqual(range(250).map((id) => `user ${id}`))
    expect(requests.filter((one) => one.includes('/users'))).toHaveLength(3)
  })

  test.each([
    [() => Todo.active().order('title'), ['eggs', 'milk']],
    [() => Todo.order({ title: 'desc' }).offset(1).limit(1), ['eggs']],
    [() => Todo.where({ title: is.containing('E') }).limit(5), ['bread', 'eggs']],
    [() => Todo.where({ title: is.containing('.*&id=1#') }), []],
    [() => Todo.where(is.any({ owner_id: 2 }, { completed: true })).limit(1), ['bread']],
    [
      () =>
        Todo.where({ owner_id: [1, 2] })
          .where({ owner_id: 2 })
          .limit(1),
      ['eggs'],
    ],
    [() => Todo.where({ due: null, id: is.gte(2) }), ['bread', 'eggs']],
    [() => Todo.where({ id: [3, 9, 1] }), ['milk', 'eggs']],
  ])('answers %s', async (query, expected) => {
    await start()
    expect(await load(() => [titles(query()), query().count()])).toEqual([
      expected,
      expected.length,
    ])
  })

  test('creates with linked records, updates and destroys', async () => {
    const { rows } = await start()
    const tea = new Todo({ title: 'tea' }).set('owner', new User({ name: 'Cy' }))
    await tea.save()
    await tea.update({ completed: true })
    const owner_id = rows('users')[2].id
    expect(rows('todos')[3]).toEqual(todo(tea.id, 'tea', { owner_id, completed: true }))
    expect([tea.changed, tea.completed, tea.owner.id]).toEqual([false, true, owner_id])
    await tea.destroy()
    expect([rows('todos').length, await load(() => Todo.find(77))]).toEqual([3, null])
  })

  test('keeps the edit of a row that has gone, and counts its destroy as done', async () => {
    const { rows } = await start()
    const milk = await load(() => Todo.find(1))
    rows('todos').shift()
    expect(await milk.update({ title: 'tea' })).toMatchObject({ error: { status: 404 } })
    expect([milk.title, milk.changed]).toEqual(['tea', true])
    expect((await milk.destroy()).success).toBe(true)
  })

  test('escapes ids', async () => {
    const ids = ['a/b', 'a?b#c', '100%', 'é +&']
    const { requests } = await start({ notes: ids.map((id) => ({ id, text: id })) })
    class Note extends model('notes', { id: String }).attribute('text', String) {}
    for (const id of ids) expect(await load(() => Note.find(id).text)).toBe(id)
    for (const id of ['..', '.', '']) expect(await load(() => Note.find(id))).toBe(null)
    expect(requests).toHaveLength(ids.length)
  })
})

test('lets a server that pages do the paging and the counting', async () => {
  const { base, options, requests } = await serveJsonServer(many(50))
  connect(rest(base, options))
  const page = Todo.active().offset(20).limit(2)
  expect(await load(() => [titles(page), Todo.count()])).toEqual([['todo 21', 'todo 22'], 50])
  expect(requests.sort()).toEqual([
    'GET /api/todos?_start=0&_limit=1',
    'GET /api/todos?completed=false&_sort=id&_order=asc&_start=20&_limit=2',
  ])
})

test('keeps the parent of a refused child, so that saving again makes no twin', async () => {
  const { base, options, rows } = await serveRails(sample())
  connect(rest(base, options))
  const tea = new Todo({ title: 'taken' }).set('owner', new User({ name: 'Cy' }))
  expect((await tea.save()).message).toBe('title has already been taken')
  expect([tea.errors, tea.is_new]).toEqual([{ title: ['has already been taken'] }, true])
  await tea.update({ title: 'tea' })
  expect([rows('users').length, rows('todos')[3].owner_id]).toEqual([3, tea.owner.id])
})
