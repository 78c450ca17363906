import { component, Try } from 'rubellite'
import { load } from 'rubellite/data'
import { instances, trace } from 'rubellite/devtools'
import { islands } from 'rubellite/embed'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { flush, show, visibleText } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { Todo, titles, todo } from './support/models.js'

const List = component('List')
  .param('todos', [Todo])
  .render(({ params }) => titles(params.todos.filter((one) => !one.completed)).join())

test('a list param takes a query, and follows it', async () => {
  const server = memoryServer()
  const page = show(Try(List({ todos: Todo.all() })).while_loading('Loading'))
  expect(visibleText(page)).toBe('Loading')
  await flush()
  server.commit('create', 'todos', todo(4, 'tea'))
  await flush()
  expect(visibleText(page)).toBe('milk,eggs,tea')
})

describe("an island's param that is a model", () => {
  async function island(params, name = 'Item') {
    let given
    const Item = component('Item')
      .param('todo', Todo)
      .render(({ params }) => {
        given = params.todo
        return given.title
      })
    const element = document.body.appendChild(document.createElement('div'))
    Object.assign(element.dataset, { component: name, params: JSON.stringify(params) })
    const stop = islands({ Item, List }, document.body)
    onTestFinished(() => [stop(), element.remove()])
    await flush()
    return [element, given]
  }

  test('is the record of the row, without a request, and follows pushes', async () => {
    const server = memoryServer()
    const [element, record] = await island({ todo: { ...server.row('todos', 1), url: '/1' } })
    expect([element.textContent, server.log]).toEqual(['milk', []])
    expect(Todo.find(1)).toBe(record)
    server.commit('update', 'todos', { id: 1, title: 'tea' })
    await flush()
    expect(element.textContent).toBe('tea')
  })

  test('may be a list', async () => {
    const server = memoryServer()
    expect((await island({ todos: server.tables.todos }, 'List'))[0].textContent).toBe('milk,eggs')
  })

  test.each([
    ['a newer page', 'tea', 'tea'],
    ['an older page', 'milk', 'old'],
  ])('asks the server where %s disagrees with the cache', async (_, stored, inPage) => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    server.row('todos', 1).title = stored
    const [element, record] = await island({ todo: todo(1, inPage) })
    expect([element.textContent, record === milk]).toEqual([stored, true])
  })

  test('loads what the page left out', async () => {
    memoryServer()
    expect((await island({ todo: { id: 1 } }))[0].textContent).toBe('milk')
  })

  test('does not take a default for a column that the page left out', async () => {
    memoryServer()
    const [, bread] = await island({ todo: { id: 2, title: 'bread' } })
    expect(bread.completed).toBe(true)
  })

  test('is a new record for a row without an id', async () => {
    memoryServer()
    const [, record] = await island({ todo: { id: null, title: 'tea', completed: null } })
    expect([record.is_new, record.title, record.completed]).toEqual([true, 'tea', false])
  })
})

test('instances gives the cached records of a model', async () => {
  memoryServer()
  const active = await load(() => Todo.active())
  const missing = Todo.find(9)
  expect(titles(instances(Todo))).toEqual(titles(active))
  expect(missing.loaded).toBe(false)
})

test("trace logs a model's finders and writes, until it is stopped", async () => {
  memoryServer()
  const group = vi.spyOn(console, 'group').mockImplementation(() => {})
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  const stop = trace(Todo)
  const milk = await load(() => Todo.active().first())
  await milk.update({ title: 'tea' })
  stop()
  await milk.save()
  expect([...new Set(group.mock.calls.flat())]).toEqual(['Todo.active', 'Todo.update'])
  expect(log).toHaveBeenCalledWith('state after', expect.objectContaining({ title: 'tea' }))
})
