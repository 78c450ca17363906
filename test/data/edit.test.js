import { INPUT, Try } from 'rubellite'
import { live, load, model } from 'rubellite/data'
import { describe, expect, test } from 'vitest'
import { flush, show, takeUncaught } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { Profile, Tag, Todo, titles, User } from './support/models.js'

const written = (server) => server.log.filter(Array.isArray).flat()

describe('a working copy', () => {
  test('keeps an abandoned form out of the record, its lists and its saves', async () => {
    const server = memoryServer()
    const todos = await load(() => Todo.order('title'))
    const milk = todos.at(2)
    const copy = milk.edit()
    const field = show(INPUT().bind(copy, 'title')).querySelector('input')
    field.value = 'appl'
    field.dispatchEvent(new Event('input', { bubbles: true }))
    expect([copy.title, copy.changed, milk.changed]).toEqual(['appl', true, false])
    expect(titles(todos)).toEqual(['bread', 'eggs', 'milk'])
    await milk.update({ completed: true })
    expect(written(server).map(({ values }) => values)).toEqual([{ completed: true }])
    expect([copy.title, copy.completed]).toEqual(['appl', true])
  })

  test('shows its edits in the record once they are saved, and sends only its own', async () => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    const copy = milk.edit()
    milk.completed = true
    copy.title = 'tea'
    server.isHolding = true
    const saved = copy.save()
    await flush()
    expect([copy.saving, milk.title]).toEqual([true, 'milk'])
    await server.release()
    expect((await saved).success).toBe(true)
    expect([milk.title, milk.changes]).toEqual(['tea', { completed: [false, true] }])
    expect([copy.title, copy.changed, copy.saving]).toEqual(['tea', false, false])
    expect(written(server)).toMatchObject([{ id: 1, values: { title: 'tea' } }])
    expect(server.row('todos', 1).completed).toBe(false)
  })

  test('has its own errors, and reverts to what the server has now', async () => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    const copy = milk.edit()
    await copy.update({ title: '' })
    expect([Object.keys(copy.errors), milk.errors, milk.title]).toEqual([['title'], {}, 'milk'])
    server.commit('update', 'todos', { id: 1, title: 'theirs' })
    copy.revert()
    expect([copy.title, copy.errors, copy.changed]).toEqual(['theirs', {}, false])
  })

  test('of a placeholder fills when the row comes', async () => {
    memoryServer()
    const copy = Todo.find(1).edit()
    expect(await load(() => [copy.title, copy.owner?.name])).toEqual(['milk', 'Ann'])
  })

  test('of a new record creates that record, with what it is linked to', async () => {
    const server = memoryServer()
    const owner = new User({ name: 'Cy' })
    const todo = new Todo({ completed: true }).set('owner', owner)
    todo.tags.add(new Tag({ name: 'new' }))
    const copy = todo.edit()
    copy.title = 'tea'
    expect(copy.owner).toBe(owner)
    expect((await copy.save()).message).toBe('')
    expect(server.row('todos', todo.id)).toEqual(todo.toJSON())
    expect(todo.toJSON()).toMatchObject({ title: 'tea', completed: true, owner_id: owner.id })
    expect([Todo.find(copy.id), todo.changed, copy.changed]).toEqual([todo, false, false])
    expect(server.tables.taggings.at(-1).todo_id).toBe(todo.id)
    expect(written(server)).toHaveLength(4)
  })

  test('saves changes to its associations, which a save of the record leaves alone', async () => {
    const server = memoryServer()
    const [milk, bob, urgent] = await load(() => [Todo.find(1), User.find(2), Tag.find(2)])
    const copy = milk.edit().set('owner', bob)
    copy.tags.add(urgent)
    await milk.save()
    expect([written(server), milk.owner_id, copy.owner]).toEqual([[], 1, bob])
    await copy.save()
    expect([milk.owner, server.tables.taggings.length]).toEqual([bob, 2])
  })

  test('is not saved by a new record that it points at', async () => {
    const server = memoryServer()
    const owner = new User({ name: 'Cy' })
    const copy = (await load(() => Todo.find(1))).edit().set('owner', owner)
    copy.title = 'half-typ'
    await owner.save()
    expect([written(server).length, copy.owner_id]).toEqual([1, owner.id])
    await copy.save()
    expect(server.row('todos', 1).owner_id).toBe(owner.id)
  })

  test('shows why its destroy failed', async () => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    const copy = milk.edit()
    server.failure = new Error('Down')
    await copy.destroy()
    expect([copy.errors, milk.errors]).toEqual([{ base: ['Down'] }, {}])
    server.failure = undefined
    await copy.destroy()
    expect([copy.destroyed, milk.destroyed]).toEqual([true, true])
  })

  test('of a row that is gone cannot be saved', async () => {
    const server = memoryServer()
    const copy = (await load(() => Todo.find(1))).edit()
    server.commit('destroy', 'todos', { id: 1 })
    expect((await copy.update({ title: 'tea' })).message).toMatch(/no longer exists/)
  })
})

describe("a working copy's has_many", () => {
  async function start() {
    const server = memoryServer()
    const [ann, [milk, bread, eggs], [food, urgent]] = await load(() => [
      User.find(1),
      Todo.all(),
      Tag.all(),
    ])
    return { server, ann, milk, bread, eggs, food, urgent }
  }

  test('keeps an abandoned change out of other lists and other saves', async () => {
    const { server, ann, milk, eggs, food, urgent } = await start()
    const [user, todo] = [ann.edit(), milk.edit()]
    user.todos.add(eggs)
    user.todos.remove(milk)
    user.set('profile', null)
    todo.tags.remove(food)
    todo.tags.add(urgent)
    await flush()
    const read = (user, todo) =>
      load(() => [titles(user.todos), user.todos.count(), !!user.profile, todo.tags.pluck('name')])
    expect(await read(user, todo)).toEqual([['bread', 'eggs'], 2, false, ['urgent']])
    expect(await read(ann, milk)).toEqual([['milk', 'bread'], 2, true, ['food']])
    await Promise.all([ann, milk, eggs, ann.profile, urgent].map((record) => record.save()))
    expect(written(server)).toEqual([])

    await Promise.all([user.save(), todo.save()])
    expect(await read(ann, milk)).toEqual([['bread', 'eggs'], 2, false, ['urgent']])
    server.commit('update', 'todos', { id: 3, owner_id: 2 })
    expect(titles(user.todos)).toEqual(['bread'])
  })

  test('shows a change at once and in order, until it is reverted', async () => {
    const { server, ann, bread, eggs } = await start()
    const copy = ann.edit()
    const page = show(Try(() => titles(copy.todos.order('title')).join()).while_loading('…'))
    await flush()
    server.isHolding = true
    copy.todos.add(eggs)
    copy.todos.add(new Todo({ title: 'apples' }))
    copy.todos.remove(bread)
    await flush()
    expect([page.textContent, server.pending]).toEqual(['apples,eggs,milk', []])
    expect(copy.todos.order('title').first().title).toBe('apples')
    copy.revert()
    await flush()
    expect(page.textContent).toBe('bread,milk')
  })

  test('takes its changes back when a save fails, and sends them once with the next', async () => {
    const { server, milk, food } = await start()
    const copy = milk.edit()
    copy.tags.remove(food)
    copy.tags.add(new Tag({ name: 'new' }))
    expect((await copy.update({ title: '' })).success).toBe(false)
    const tags = () => load(() => [milk.tags.pluck('name'), copy.tags.pluck('name')])
    expect(await tags()).toEqual([['food'], ['new']])
    copy.title = 'tea'
    const outcomes = await Promise.all([copy.save(), copy.save()])
    expect(outcomes.map(({ message }) => message)).toEqual(['', ''])
    expect([await tags(), server.tables.taggings.length]).toEqual([[['new'], ['new']], 1])
  })

  test('of a new record creates both', async () => {
    const { server, eggs } = await start()
    const copy = new User().edit()
    copy.todos.add(eggs)
    copy.todos.add(new Todo({ title: 'tea' }))
    expect([(await copy.save()).success, eggs.changed]).toEqual([false, false])
    await copy.update({ name: 'Cy' })
    const rows = server.tables.todos.filter(({ owner_id }) => owner_id === copy.id)
    expect([titles(rows), await load(() => titles(copy.todos))]).toEqual([
      ['eggs', 'tea'],
      ['eggs', 'tea'],
    ])
  })

  test('waits for a has_one that it replaces', async () => {
    const { server, ann } = await start()
    await ann
      .edit()
      .set('profile', new Profile({ bio: 'Poet' }))
      .save()
    expect(server.tables.profiles.map(({ user_id }) => user_id)).toEqual([null, 1])
  })
})

test('revert leaves no join record behind on a new record', async () => {
  const server = memoryServer()
  const [milk, tag] = [await load(() => Todo.find(1)), new Tag({ name: 'new' })]
  milk.tags.add(tag)
  milk.revert()
  expect([(await tag.save()).message, server.tables.taggings.length]).toEqual(['', 1])
})

test('revert keeps an attribute that is only named like a polymorphic type', () => {
  const Line = model('lines').attribute('order_id', Number).attribute('order_type', String)
  const [order, line] = [new (model('orders'))(), new Line({ order_type: 'gift' })]
  order.has_many(Line, 'order_id').add(line)
  order.revert()
  expect(line.order_type).toBe('gift')
})

test("a field's error clears when that field is edited, and no other", async () => {
  memoryServer()
  const { record } = await Todo.create({ title: '', owner_id: 'me' })
  record.title = ''
  expect(Object.keys(record.errors)).toEqual(['title', 'owner_id'])
  record.title = 'tea'
  expect(Object.keys(record.errors)).toEqual(['owner_id'])
  record.set('owner', new User())
  expect(record.errors).toEqual({})
})

test('a rule that throws is reported, and its text stays out of the form', async () => {
  const server = memoryServer()
  const Faulty = model('todos').validate(() => null.length, 'is wrong')
  const { success, record } = await Faulty.create()
  await flush()
  expect(takeUncaught()).toEqual([expect.any(TypeError)])
  expect([success, server.log]).toEqual([false, []])
  expect(record.errors.base).toEqual(['This could not be checked, so it was not saved.'])
})

test.each([
  [() => new Todo().save({ validate: false }), 'save has no option "validate"'],
  [() => new Todo().update({}, { touch: false }), 'update has no option "touch"'],
  [() => new Todo().destroy({ force: true }), 'destroy has no option "force"'],
  [() => Todo.create({}, { validate: false }), 'create has no option "validate"'],
  [() => new Todo().edit({ title: 'a' }), 'edit has no option "title"'],
  [() => live('/rubellite', { header: {} }), 'live has no option "header"'],
  [() => model('todos', { primaryKey: 'key' }), 'It has id, primary_key'],
  [() => Todo.validate(() => true, 'no', { on: 'create' }), 'no option "on"'],
  [() => new User().has_many(Todo, 'owner_id', { dependent: 'destroy' }), 'no option "dependent"'],
  [() => Todo.exists(undefined), 'undefined'],
  [() => Todo.first(3), 'first takes no argument. Use limit'],
  [() => Todo.count({ completed: true }), 'count takes no argument. Use where'],
])('refuses %s', async (call, message) => {
  await expect(async () => call()).rejects.toThrow(message)
})

describe('an association that is not loaded', () => {
  const start = async () => {
    const server = memoryServer()
    return [server, ...(await load(() => [Todo.find(1), Tag.find(1)]))]
  }

  test('can be removed from', async () => {
    const [server, milk, food] = await start()
    milk.tags.remove(food)
    expect((await milk.save()).success).toBe(true)
    expect([server.tables.taggings, await load(() => milk.tags.length)]).toEqual([[], 0])
  })

  test.each(['add', 'remove add', 'add add', 'add remove revert'])(
    'keeps one link after %s',
    async (steps) => {
      const [server, milk, food] = await start()
      for (const step of steps.split(' ')) step === 'revert' ? milk.revert() : milk.tags[step](food)
      await milk.save()
      expect([written(server), await load(() => [...milk.tags])]).toEqual([[], [food]])
    },
  )

  test('fails the save if it cannot load, and keeps the change for the next', async () => {
    const [server, milk, food] = await start()
    server.failure = new Error('Down')
    milk.tags.remove(food)
    expect((await milk.save()).message).toBe('Down')
    server.failure = undefined
    await milk.save()
    expect(server.tables.taggings).toEqual([])
  })

  test('can lose a placeholder, and have its has_one replaced', async () => {
    const server = memoryServer()
    const ann = await load(() => User.find(1))
    ann.todos.remove(Todo.find(2))
    ann.set('profile', new Profile({ bio: 'Poet' }))
    await ann.save()
    expect(server.row('todos', 2).owner_id).toBe(null)
    expect(server.tables.profiles.map(({ user_id }) => user_id)).toEqual([null, 1])
  })
})

test('pluck and exists follow the query and its edits', async () => {
  memoryServer()
  const read = () => [
    Todo.active().pluck('title'),
    Todo.limit(1).pluck('id', 'owner_id'),
    [Todo.exists(), Todo.of(9).exists(), Todo.exists({ title: 'eggs' }), Todo.exists(9)],
  ]
  expect(await load(read)).toEqual([['milk', 'eggs'], [[1, 1]], [true, false, true, false]])
  Todo.find(1).title = 'tea'
  expect(await load(() => Todo.active().pluck('title'))).toEqual(['tea', 'eggs'])
  expect(() => Todo.pluck('titel')).toThrow('no attribute "titel"')
})

test("an app's own names win over those that were added later", async () => {
  class Page extends model('pages')
    .attribute('edit', Boolean)
    .scope('exists', (pages) => pages.where({ edit: true })) {}
  memoryServer({ pages: [1, 2].map((id) => ({ id, edit: id > 1 })) })
  expect(await load(() => Page.exists().map((page) => page.edit))).toEqual([true])
})
