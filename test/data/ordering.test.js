import fc from 'fast-check'
import { quiet, Try, watch } from 'rubellite'
import { load } from 'rubellite/data'
import { describe, expect, test } from 'vitest'
import { AppContext, setRootContext } from '../../src/state/app-context.js'
import { flush, show, unmount, visibleText } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { sample, Todo, titles, todo } from './support/models.js'

/** Each value that a block has had, once its data was there. */
async function follow(block) {
  await load(block)
  const seen = []
  watch(() => {
    const value = block()
    if (value !== seen.at(-1)) seen.push(value)
  })
  return seen
}

describe.each([false, true])('with versions: %s', (hasVersions) => {
  const start = (tables = sample()) => memoryServer(tables, { hasVersions, echoes: true })

  test.each(['before', 'after'])('counts a create whose push comes %s the answer', async (when) => {
    const server = start()
    const counts = await follow(() => Todo.count())
    server.isHolding = true
    const created = Todo.create({ title: 'tea' })
    await flush()
    server.pending[0].serve()
    if (when === 'before') server.pushNext()
    await flush()
    server.pending[0].deliver()
    const { record } = await created
    await server.release()
    expect(counts).toEqual([3, 4])
    expect(await load(() => Todo.last())).toBe(record)
  })

  test('lets pushes stand against an older fetch', async () => {
    const server = start()
    server.isHolding = true
    const all = Todo.all()
    all.length
    await flush()
    server.pending[0].serve()
    server.commit('update', 'todos', { id: 1, title: 'oat milk' })
    server.commit('destroy', 'todos', { id: 2 })
    server.commit('create', 'todos', todo(4, 'tea'))
    await server.release()
    expect(titles(all)).toEqual(['oat milk', 'eggs', 'tea'])
  })

  test('takes a create and an update in one tick, and a delete under chained scopes', async () => {
    const server = start()
    const lists = await follow(() => titles(Todo.active().of(1)).join())
    server.commit('create', 'todos', todo(4, 'tea', { owner_id: 1 }))
    server.commit('update', 'todos', { id: 4, title: 'mate' })
    await flush()
    server.commit('destroy', 'todos', { id: 1 })
    await flush()
    expect(lists).toEqual(['milk', 'milk,mate', 'mate'])
  })

  test('keeps an unsaved edit through pushes and reloads', async () => {
    const server = start()
    const milk = await load(() => Todo.find(1))
    milk.title = 'mine'
    server.commit('update', 'todos', { id: 1, title: 'theirs', completed: true })
    await milk.reload()
    expect([milk.completed, milk.changes]).toEqual([true, { title: ['theirs', 'mine'] }])
  })

  test('catches up on a resync, also for records that no list holds', async () => {
    const server = start()
    const lists = await follow(() => titles(Todo.active()).join())
    const [bread, milk] = await load(() => [Todo.find(2), Todo.find(1)])
    server.commit('create', 'todos', todo(4, 'tea'), false)
    server.commit('destroy', 'todos', { id: 1 }, false)
    server.commit('update', 'todos', { id: 2, title: 'rye' }, false)
    await server.resync()
    await flush()
    expect([lists.at(-1), bread.title, milk.destroyed]).toEqual(['eggs,tea', 'rye', true])
  })

  test('forgets a row that leaves sight, until it returns', async () => {
    const server = start()
    const all = await load(() => Todo.all())
    const milk = all.at(0)
    server.commit('hide', 'todos', { id: 1 })
    expect([all.length, milk.title, Todo.find(1)]).toEqual([2, '', null])
    server.tables.todos.push(todo(1, 'milk'))
    server.commit('update', 'todos', { id: 1 })
    expect(all.at(0)).toBe(milk)
  })

  test('keeps a feed current without asking, and refills it when a row leaves', async () => {
    const server = start()
    const feed = await follow(() => titles(Todo.order('title').limit(2)).join())
    server.commit('create', 'todos', todo(4, 'apple'))
    server.commit('create', 'todos', todo(5, 'zest'))
    await flush()
    expect([feed.at(-1), server.log.length]).toEqual(['apple,bread', 1])
    for (const id of [4, 2]) server.commit('destroy', 'todos', { id })
    await flush()
    expect(feed.at(-1)).toBe('eggs,milk')
  })

  const values = fc.oneof(
    fc.record({ title: fc.constantFrom('a', 'b', 'c', 'd') }),
    fc.record({ completed: fc.boolean() }),
    fc.record({ owner_id: fc.constantFrom(1, 2, null) }),
  )
  const STEPS =
    'edit edit save save create destroy revert reload open their_create their_update their_update ' +
    'their_destroy serve serve serve deliver deliver deliver push push push ' +
    'create_and_read save_and_read'
  const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS.split(' ')), fc.nat(20), values), {
    maxLength: 60,
    size: 'max',
  })
  const byTitle = (one, other) => one.title.localeCompare(other.title) || one.id - other.id
  const active = (rows) => rows.filter(({ completed }) => !completed).sort(byTitle)
  const VIEWS = [
    [() => Todo.all(), (rows) => rows],
    [() => Todo.active().order('title'), active],
    [() => Todo.of(1), (rows) => rows.filter(({ owner_id }) => owner_id === 1)],
    [() => Todo.active().order('title').limit(2), (rows) => active(rows).slice(0, 2)],
    [() => Todo.active().order('title').offset(1).limit(2), (rows) => active(rows).slice(1, 3)],
  ]

  async function play(script) {
    setRootContext(new AppContext())
    const server = start()
    const shown = new Map()
    const stops = []
    const held = new Set()
    const open = (index) => {
      const query = VIEWS[index][0]()
      const read = () => {
        for (const record of query) held.add(record)
        shown.set(index, [query.map((one) => one.toJSON()), query.count()])
      }
      stops.push(watch(read))
    }
    /** Reads by a title as soon as it is saved. Until its row is touched again, it must be found. */
    const readers = new Set()
    async function readAfter(save) {
      const title = `s${++serial}`
      const { record, saving } = save({ title })
      const reader = { record, title }
      readers.add(reader)
      if (!(await saving).success) return readers.delete(reader)
      const find = () => Todo.find_by({ title })?.title ?? 'Missing'
      reader.page = show(Try(find).while_loading('Loading'))
      stops.push(() => unmount(reader.page))
      reader.loaded = await load(find)
    }
    const touch = ({ id, title } = {}) => {
      for (const reader of readers) {
        if (reader.record.id === id || reader.title === title) readers.delete(reader)
      }
    }
    open(1)
    await flush()
    server.isHolding = true

    for (const [step, number, change] of script) {
      const pick = (list) => list[number % list.length]
      const [record, row] = [pick([...held]), pick(server.tables.todos)]
      const actions = {
        edit: () => Object.assign(record, change),
        save: () => record.update(change),
        create: () => Todo.create({ title: 'n', ...change }).then((made) => held.add(made.record)),
        destroy: () => record.destroy(),
        revert: () => record.revert(),
        reload: () => (number % 2 ? record : pick(VIEWS)[0]()).reload(),
        create_and_read: () =>
          readAfter((values) => {
            const made = new Todo(values)
            return { record: made, saving: made.save() }
          }),
        save_and_read: () => readAfter((values) => ({ record, saving: record.update(values) })),
        open: () => open(number % VIEWS.length),
        their_create: () =>
          server.commit('create', 'todos', { ...todo(1000 + ++serial, 't'), ...change }),
        their_update: () => row && server.commit('update', 'todos', { id: row.id, ...change }),
        their_destroy: () => row && server.commit('destroy', 'todos', row),
        serve: () => pick(server.pending)?.serve(),
        deliver: () => pick(server.pending)?.deliver(),
        push: () => server.pushes.length && server.pushNext(),
      }
      if (/^(edit|save|destroy|revert)/.test(step)) touch(record)
      if (/^their_(update|destroy)/.test(step)) touch(row)
      actions[step]()
      await flush()
      for (const { page } of readers) if (page) expect(visibleText(page)).not.toBe('Missing')
    }
    await server.release()
    expect(quiet()).toBe(true)
    for (const { title, page, loaded } of readers) {
      expect([visibleText(page), loaded]).toEqual([title, title])
      readsAfterSaves++
    }

    const edited = (row) => {
      const twins = [...held].filter(({ id }) => id === row.id)
      expect(twins.length).toBeLessThan(2)
      const edits = Object.entries(twins[0]?.changes ?? {}).map(([name, [, now]]) => [name, now])
      return { ...row, ...Object.fromEntries(edits) }
    }
    const check = () => {
      const rows = server.tables.todos.map(edited).sort((one, other) => one.id - other.id)
      for (const [index, actual] of shown) {
        const expected = VIEWS[index][1](rows)
        expect(actual, `view ${index}`).toEqual([expected, expected.length])
      }
    }
    check()
    for (const record of held) record.revert()
    await flush()
    check()
    for (const stop of stops) stop()
  }
  let serial = 0
  let readsAfterSaves = 0

  test('ends equal to the server plus unsaved edits, however answers are ordered', async () => {
    await fc.assert(fc.asyncProperty(steps, play), {
      seed: 8,
      numRuns: 300,
    })
    expect(readsAfterSaves).toBeGreaterThan(100)
  }, 120_000)
})
