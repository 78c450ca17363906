import { BUTTON, each, LI, quiet, Try, UL, watch } from 'rubellite'
import { load, model } from 'rubellite/data'
import { describe, expect, test, vi } from 'vitest'
import { adoptRecords, collectRecords } from '../../src/data/transfer.js'
import { AppContext, setRootContext } from '../../src/state/app-context.js'
import { flush, show, unmount, visibleText } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { Todo, titles, todo } from './support/models.js'

const guarded = (content) =>
  show(
    Try(content)
      .while_loading(() => 'Loading')
      .rescue((error, retry) => BUTTON(error.message).on('click', retry)),
  )
const withOwners = () =>
  UL(each(Todo.active().order('title'), (one) => LI(`${one.title}:${one.owner?.name} `)))

async function collectGarbage() {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve))
    gc()
  }
}

function enterAppContext() {
  setRootContext(new AppContext())
}

describe('reading', () => {
  test('shows the fallback until rows and their owners are there', async () => {
    const server = memoryServer()
    server.isHolding = true
    const page = guarded(withOwners())
    await flush()
    expect([visibleText(page), quiet()]).toEqual(['Loading', false])
    await server.release()
    expect([visibleText(page), quiet()]).toEqual(['eggs:Bob milk:Ann ', true])
  })

  test('gives a placeholder, which becomes the record', async () => {
    memoryServer()
    const [found, missing, list] = [Todo.find(2), Todo.find(9), Todo.all()]
    expect([found.id, found.title, found.completed, found.owner]).toEqual([2, '', false, null])
    expect([found.loading, found.loaded, list.length, list.loaded]).toEqual([true, false, 0, false])
    await flush()
    expect([found.title, found.completed, found.loading]).toEqual(['bread', true, false])
    expect(list.at(1)).toBe(found)
    expect([Todo.find(9), missing.destroyed]).toEqual([null, true])
  })

  test('finds a loaded row without a request', async () => {
    const server = memoryServer()
    const todos = await load(() => Todo.all())
    expect(Todo.find(3)).toBe(todos.at(2))
    await flush()
    expect(server.log).toHaveLength(1)
  })

  test('rescues a failed load, and retries it', async () => {
    const server = memoryServer()
    server.failure = new Error('Down')
    const page = guarded(withOwners())
    await flush()
    expect(visibleText(page)).toBe('Down')
    server.failure = undefined
    page.querySelector('button').click()
    await flush()
    expect(visibleText(page)).toBe('eggs:Bob milk:Ann ')
  })

  test('keeps the rows when a refresh fails', async () => {
    const server = memoryServer()
    const page = guarded(() => titles(Todo.all()).join())
    await flush()
    server.failure = new Error('Down')
    expect(await Todo.all().reload()).toMatchObject({ success: false, message: 'Down' })
    await flush()
    expect([visibleText(page), Todo.all().error]).toEqual(['milk,bread,eggs', server.failure])
  })

  test('never falls back for what a push or a refresh makes it load', async () => {
    const server = memoryServer()
    const page = guarded(withOwners())
    await flush()
    server.tables.users.push({ id: 3, name: 'Cy' })
    server.isHolding = true
    server.commit('create', 'todos', todo(4, 'tea', { owner_id: 3 }))
    server.pushNext()
    Todo.active().order('title').reload()
    await flush()
    expect(visibleText(page)).toBe('eggs:Bob milk:Ann tea: ')
    await server.release()
    expect(visibleText(page)).toBe('eggs:Bob milk:Ann tea:Cy ')
  })

  test('renders again only the readers of a change', async () => {
    const server = memoryServer()
    const list = vi.fn(() => Todo.order('title'))
    const row = vi.fn((one) => LI(one.title))
    const page = guarded(UL(each(list, row)))
    await flush()
    vi.clearAllMocks()
    const runs = () => [list.mock.calls.length, row.mock.calls.length]
    server.commit('update', 'todos', { id: 1, completed: true })
    await Todo.order('title').reload()
    expect(runs()).toEqual([0, 0])
    server.commit('update', 'todos', { id: 1, title: 'nuts' })
    await flush()
    expect(runs()).toEqual([0, 1])
    server.commit('update', 'todos', { id: 1, title: 'apple' })
    await flush()
    expect([runs(), visibleText(page)]).toEqual([[1, 2], 'applebreadeggs'])
  })

  test('moves a row without sorting the list again', async () => {
    memoryServer()
    const todos = await load(() => Todo.order('title'))
    const sort = vi.spyOn(Array.prototype, 'sort')
    todos.at(0).title = 'zest'
    const after = titles(todos)
    expect([sort.mock.calls.length, after]).toEqual([0, ['eggs', 'milk', 'zest']])
  })

  test('caches a server method for each list of arguments', async () => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    expect(milk.shout(1)).toBe('…')
    expect(await load(() => [milk.shout(1), milk.shout(2)])).toEqual(['milk!', 'milk!!'])
    server.row('todos', 1).title = 'tea'
    await collectGarbage()
    const reloaded = milk.reload('shout', 1)
    expect(milk.shout(1)).toBe('milk!')
    await reloaded
    expect([milk.shout(1), milk.shout(2), new Todo().shout(1)]).toEqual(['tea!', 'milk!!', '…'])
  })
})

describe('load', () => {
  test('follows a chain, also where the block trips over a placeholder', async () => {
    memoryServer()
    expect(await load(() => Todo.first().owner.profile.bio)).toBe('Cook')
    await expect(load(() => Todo.find(9).title)).rejects.toThrow(TypeError)
  })

  test('rejects when a fetch fails, and tries again when called again', async () => {
    const server = memoryServer()
    const block = () => [Todo.count(), Todo.all().length]
    server.failure = new Error('Down')
    await expect(load(block)).rejects.toThrow('Down')
    server.failure = undefined
    expect(await load(block)).toEqual([3, 3])
  })

  let serial = 0
  test.each([
    ['model', () => model('todos').count()],
    ['query', () => Todo.where({ owner_id: ++serial }).length],
    ['query beside a steady one', () => [Todo.count(), Todo.find(1).shout(++serial)]],
  ])('rejects a block that makes a new %s on each pass', async (_, block) => {
    const server = memoryServer()
    await expect(load(block)).rejects.toThrow('a new model or query on each pass')
    expect(server.log.length).toBeLessThan(30)
  })

  test('follows a chain of any length', async () => {
    const todos = Array.from({ length: 60 }, (_, at) => ({ id: at + 1, owner_id: at + 2 }))
    memoryServer({ todos })
    const lastId = () => {
      let last = Todo.find(1)
      while (Todo.find(last.owner_id)) last = Todo.find(last.owner_id)
      return last.id
    }
    expect(await load(lastId)).toBe(60)
  })
})

describe('memory', () => {
  test('frees records that nothing uses, but no unsaved edit', async () => {
    memoryServer()
    const page = guarded(() => titles(Todo.all()).join())
    await flush()
    const refs = Todo.all().map((one) => new WeakRef(one))
    Todo.find(2).title = 'rye'
    await collectGarbage()
    expect(refs.map((ref) => ref.deref()?.title)).toEqual(['milk', 'rye', 'eggs'])
    unmount(page)
    await collectGarbage()
    expect(refs.map((ref) => ref.deref()?.title)).toEqual([undefined, 'rye', undefined])
  })

  test('keeps a watch going that nobody holds', async () => {
    const server = memoryServer()
    const seen = []
    await load(() => Todo.find(1)).then((one) => void watch(() => seen.push(one.title)))
    await collectGarbage()
    server.commit('update', 'todos', { id: 1, title: 'tea' })
    await flush()
    expect(seen).toEqual(['milk', 'tea'])
  })
})

describe('app contexts', () => {
  test('have their own records, which keep to their app context', async () => {
    memoryServer()
    const shared = Todo.active()
    const mine = await load(() => shared.at(0))
    const owner = await load(() => mine.owner)
    mine.title = 'edited'
    enterAppContext()
    expect(await load(() => titles(shared))).toEqual(['milk', 'eggs'])
    expect(mine.owner).toBe(owner)
  })

  test('hand over what they loaded as JSON', async () => {
    const server = memoryServer()
    const block = () => [Todo.count(), Todo.active().map((one) => [one.owner.name, one.shout(1)])]
    const dump = collectRecords()
    const expected = await load(block)
    await collectGarbage()
    const json = JSON.stringify(dump())
    enterAppContext()
    server.log.length = 0
    adoptRecords(JSON.parse(json))
    expect(block()).toEqual(expected)
    await flush()
    expect(server.log).toEqual([])
    expect(() => adoptRecords({ ...JSON.parse(json), format: 2 })).toThrow(/format 2/)
  })
})
