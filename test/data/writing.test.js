import { INPUT, ValidationError } from 'rubellite'
import { load, model } from 'rubellite/data'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { flush, show } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { Profile, Tag, Todo, titles, User } from './support/models.js'

const lastWrites = (server) => server.log.findLast(Array.isArray)
const names = (records) => records.map(({ name }) => name)

describe('a record', () => {
  test('is one object before and after its first save', async () => {
    memoryServer()
    const all = await load(() => Todo.all())
    const tea = new Todo({ title: 'tea', due: undefined })
    expect([tea.is_new, tea.id, tea.completed, all.length]).toEqual([true, undefined, false, 3])
    const saved = tea.save()
    expect(tea.saving).toBe(true)
    expect(await saved).toEqual({ success: true, message: '' })
    expect([tea.is_new, tea.saving, tea.changed]).toEqual([false, false, false])
    expect(all.at(-1)).toBe(tea)
    expect(Todo.find(tea.id)).toBe(tea)
  })

  test('sends only what changed, and nothing if nothing did', async () => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    milk.completed = true
    milk.completed = false
    await milk.save()
    expect([milk.changed, lastWrites(server)]).toEqual([false, undefined])
    milk.due = new Date(0)
    expect(milk.changes).toEqual({ due: [null, new Date(0)] })
    await milk.update({ owner_id: '2' })
    expect(lastWrites(server)[0].values).toEqual({ due: '1970-01-01T00:00:00.000Z', owner_id: 2 })
    expect([milk.owner_id, milk.changed]).toEqual([2, false])
  })

  test('binds to a field, and reverts', async () => {
    memoryServer()
    const milk = await load(() => Todo.find(1))
    const input = show(INPUT().bind(milk, 'title')).firstChild
    input.value = ''
    input.dispatchEvent(new Event('input', { bubbles: true }))
    expect(await milk.save()).toMatchObject({ message: 'title must have at least 1 character' })
    expect([milk.title, milk.errors]).toEqual(['', { title: ['must have at least 1 character'] }])
    milk.revert()
    await flush()
    expect([input.value, milk.changed, milk.errors]).toEqual(['milk', false, {}])
  })

  test('runs its rules, which may wait or load', async () => {
    const server = memoryServer()
    class Named extends model('users')
      .attribute('name', String)
      .validate(({ name }) => !User.where({ name }).count(), 'is taken', { attribute: 'name' })
      .validate(async ({ name }) => name !== 'Ann', 'No more Anns') {}
    expect((await Named.create()).record.errors).toEqual({ name: ['is required'] })
    const { record, error } = await Named.create({ name: 'Ann' })
    expect(error).toBeInstanceOf(ValidationError)
    expect(record.errors).toEqual({ name: ['is taken'], base: ['No more Anns'] })
    expect(lastWrites(server)).toBe(undefined)
    expect((await record.update({ name: 'Cy' })).success).toBe(true)
  })

  test('creates one row on a double click', async () => {
    const server = memoryServer()
    const tea = new Todo({ title: 'tea' })
    const outcomes = await Promise.all([tea.save(), tea.save(), tea.update({ completed: true })])
    expect(outcomes.map(({ success }) => success)).toEqual([true, true, true])
    expect(server.tables.todos.slice(3)).toMatchObject([{ title: 'tea', completed: true }])
  })

  test.each(['newer', 'milk'])(
    'keeps the edit %j, made while a save is under way',
    async (title) => {
      const server = memoryServer()
      const milk = await load(() => Todo.find(1))
      server.isHolding = true
      milk.update({ title: 'sent' })
      await flush()
      milk.title = title
      await server.release()
      expect([milk.title, milk.changed, milk.changes]).toEqual([
        title,
        true,
        { title: ['sent', title] },
      ])
    },
  )

  test('stays listed, with errors, when destroy is refused', async () => {
    const server = memoryServer()
    const all = await load(() => Todo.all())
    const milk = all.at(0)
    server.failure = new ValidationError({ base: ['is needed'] })
    expect((await milk.destroy()).success).toBe(false)
    expect([all.length, milk.destroyed, milk.errors]).toEqual([3, false, { base: ['is needed'] }])
    server.failure = undefined
    await milk.destroy()
    expect([all.length, milk.destroyed, milk.errors, Todo.find(1)]).toEqual([2, true, {}, null])
    expect(await milk.update({ title: 'a' })).toMatchObject({
      message: 'This record no longer exists.',
    })
  })

  test('is duplicated without its id, and refuses a new one', async () => {
    memoryServer()
    const milk = await load(() => Todo.find(1))
    expect(milk.dup().toJSON()).toEqual({ ...milk.toJSON(), id: undefined })
    expect(milk.dup()).toBeInstanceOf(Todo)
    expect(() => milk.update({ id: 2 })).toThrow(/cannot change/)
  })

  test('holds JSON, lists and composed values, under a key of its own', async () => {
    const server = memoryServer({ places: [] })
    class Point {
      constructor(x, y) {
        Object.assign(this, { x, y })
      }
    }
    class Place extends model('places', { id: String, primary_key: 'code' })
      .attribute('lng', Number)
      .attribute('lat', Number)
      .attribute('visits', [Date], { default: [] })
      .attribute('hours', z.object({ open: z.number() }), { optional: true })
      .composed_of('point', Point, { lng: 'x', lat: 'y' }) {}
    const place = new Place({ code: 'a', hours: { open: 'late' }, visits: [new Date(0)] })
    place.point = new Point(1, 2)
    expect(Object.keys((await place.save()).error.errors)).toEqual(['hours'])
    await place.update({ hours: { open: 9 } })
    expect(server.tables.places).toMatchObject([{ code: 'a', lng: 1, lat: 2, hours: { open: 9 } }])
    expect([place.id, place.point, place.visits]).toEqual(['a', new Point(1, 2), [new Date(0)]])
    expect(() => Object.assign(place.hours, { open: 1 })).toThrow(TypeError)
    await place.update({ hours: undefined })
    expect([lastWrites(server)[0].values, place.hours]).toEqual([{ hours: null }, undefined])
  })
})

describe('associations', () => {
  test('follow on both sides at once, in lists and counts', async () => {
    const server = memoryServer()
    const [ann, bob] = await load(() => User.all())
    const sides = () => [ann, bob].map(({ todos }) => `${titles(todos)}=${todos.count()}`)
    await load(sides)
    const [milk, bread] = ann.todos
    milk.set('owner', bob)
    expect([sides(), milk.owner === bob]).toEqual([['bread=1', 'milk,eggs=2'], true])
    milk.revert()
    bob.todos.add(bread)
    bob.todos.add(new Todo({ title: 'tea' }))
    bob.todos.remove(Todo.find(3))
    expect(sides()).toEqual(['milk=1', 'bread,tea=2'])
    await bob.save()
    expect(sides()).toEqual(['milk=1', 'bread,tea=2'])
    expect(server.tables.todos.map(({ owner_id }) => owner_id)).toEqual([1, 2, null, 2])
    expect(await load(sides)).toEqual(['milk=1', 'bread,tea=2'])
  })

  test('are reverted with their owner', async () => {
    memoryServer()
    const ann = await load(() => User.find(1))
    const [milk] = await load(() => ann.todos)
    ann.todos.remove(milk)
    ann.todos.add(new Todo({ title: 'tea' }))
    ann.revert()
    expect([titles(ann.todos), milk.changed]).toEqual([['milk', 'bread'], false])
  })

  test('save linked new records in one write, parents first', async () => {
    const server = memoryServer()
    const cy = new User({ name: 'Cy' })
    const tea = new Todo({ title: 'tea' }).set('owner', cy)
    const { todos } = cy
    expect([titles(todos), todos.count(), tea.owner_id]).toEqual([['tea'], 1, undefined])
    await tea.save()
    expect(server.log).toMatchObject([[{ model: 'users' }, { links: { owner_id: 0 } }]])
    expect([titles(todos), todos.count(), todos.loaded]).toEqual([['tea'], 1, true])
    expect([tea.owner_id, tea.changed, tea.owner === cy]).toEqual([cy.id, false, true])
  })

  test('write nothing when a linked record is invalid', async () => {
    const server = memoryServer()
    const tea = new Todo({ title: 'tea' }).set('owner', new User({ name: '' }))
    expect((await tea.save()).success).toBe(false)
    expect([tea.errors, tea.owner.errors].map(Object.keys)).toEqual([['base'], ['name']])
    expect(server.log).toEqual([])
  })

  test('refuse a circle of new records, and a record of the wrong model', async () => {
    memoryServer()
    class Node extends model('nodes').attribute('next_id', Number) {
      get next() {
        return this.belongs_to(Node, 'next_id')
      }
    }
    const node = new Node()
    expect((await node.set('next', new Node().set('next', node)).save()).message).toMatch(/circle/)
    expect(() => new Todo().set('owner', new Tag())).toThrow(/a record of users/)
    expect(() => new Todo().set('title', null)).toThrow(/not a belongs_to/)
  })

  test('replace a has_one', async () => {
    const server = memoryServer()
    const ann = await load(() => User.find(1))
    await load(() => ann.profile)
    expect(ann.set('profile', new Profile({ bio: 'Baker' })).profile.bio).toBe('Baker')
    await ann.save()
    expect(server.tables.profiles.map(({ user_id }) => user_id)).toEqual([null, 1])
  })

  test('go through a join model', async () => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    const [food, urgent] = await load(() => Tag.all())
    const { tags } = milk
    expect([tags.loaded, await load(() => names(tags))]).toEqual([false, ['food']])
    for (const tag of [urgent, urgent, new Tag({ name: 'cold' })]) tags.add(tag)
    tags.remove(food)
    expect([names(tags), tags.count()]).toEqual([['urgent', 'cold'], 2])
    await milk.save()
    expect(names(tags)).toEqual(['urgent', 'cold'])
    expect(server.tables.taggings).toMatchObject([
      { todo_id: 1, tag_id: 2 },
      { todo_id: 1, tag_id: server.tables.tags[2].id },
    ])
  })
})

test.each([
  ['added', 'save', (user, milk) => user.todos.add(milk), 2],
  ['removed', 'save', (user, milk) => user.todos.remove(milk), 1],
  ['removed', 'revert', (user, milk) => user.todos.remove(milk), 1],
])('an owner lets go of a record that was %s, after its own %s', async (_, end, change, id) => {
  const server = memoryServer()
  const [user, milk] = await load(() => [User.find(id), Todo.find(1)])
  change(user, milk)
  await milk[end]()
  milk.title = 'half typed'
  await user.update({ name: 'Cy' })
  expect([server.row('todos', 1).title, milk.changed]).toEqual(['milk', true])
})
