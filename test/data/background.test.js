import { component, DIV, each, LI, observable, resource, Try, UL, watch } from 'rubellite'
import { load } from 'rubellite/data'
import { describe, expect, test } from 'vitest'
import { flush, show, visibleText } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { sample, Todo, titles, todo, User } from './support/models.js'

const guarded = (content) =>
  Try(content)
    .while_loading(() => 'Loading')
    .rescue((error) => `Error: ${error.message}`)
const byTitle = (title) => () => Todo.find_by({ title })?.title ?? 'Missing'

describe('a read that follows a save at once', () => {
  async function saveThen(read) {
    const server = memoryServer(sample(), { echoes: true, hasVersions: true })
    const page = observable({ content: null })
    const shown = show(
      DIV(
        guarded(() => Todo.count()),
        () => page.content,
      ),
    )
    await flush()
    await Todo.create({ title: 'tea' })
    server.isHolding = true
    page.content = read()
    await flush()
    const during = visibleText(shown)
    await server.release()
    return [during, visibleText(shown)]
  }

  test('shows the fallback, and then the record', async () => {
    expect(await saveThen(() => guarded(byTitle('tea')))).toEqual(['4Loading', '4tea'])
  })

  test('does so too on a page that first reads what was just pushed', async () => {
    const page = () => guarded(() => [Todo.count(), byTitle('tea')()])
    expect(await saveThen(page)).toEqual(['4Loading', '44tea'])
  })

  test('keeps a resource waiting', async () => {
    const found = resource(byTitle('tea'))
    expect(await saveThen(() => guarded(() => found.value))).toEqual(['4Loading', '4tea'])
  })

  test('does not take an outdated answer for a missing record', async () => {
    const search = Todo.search('tea').limit(1)
    const server = memoryServer()
    await load(() => search)
    await Todo.create({ title: 'tea' })
    server.isHolding = true
    const page = show(guarded(() => Todo.search('tea').first()?.title ?? 'Missing'))
    await flush()
    expect(visibleText(page)).toBe('Loading')
    await server.release()
    expect([visibleText(page), search.length]).toEqual(['tea', 1])
  })
})

describe('after a push', () => {
  test('a new row shows neither a fallback nor a missing record', async () => {
    const server = memoryServer()
    const row = (user) => LI(`${user.name}:${user.profile?.bio ?? 'none'} `)
    const page = show(guarded(UL(each(User.all(), row))))
    await flush()
    server.isHolding = true
    server.tables.profiles.push({ id: 2, bio: 'Poet', user_id: 3 })
    server.commit('create', 'users', { id: 3, name: 'Cy' })
    server.pushNext()
    await flush()
    expect(visibleText(page)).toBe('Ann:Cook Bob:none ')
    await server.release()
    expect(visibleText(page)).toBe('Ann:Cook Bob:none Cy:Poet ')
  })

  test('the first record is not missing while the next one loads', async () => {
    const server = memoryServer()
    const page = show(guarded(() => Todo.first()?.title ?? 'Missing'))
    await flush()
    server.isHolding = true
    server.commit('destroy', 'todos', { id: 1 })
    server.pushNext()
    await flush()
    expect(visibleText(page)).toBe('milk')
    await server.release()
    expect(visibleText(page)).toBe('bread')
  })

  test('a fallback that is up stays up', async () => {
    const server = memoryServer()
    const milk = await load(() => Todo.find(1))
    server.isHolding = true
    const page = show(guarded(() => `${milk.title}:${milk.owner.name}`))
    await flush()
    server.commit('update', 'todos', { id: 1, title: 'tea' })
    server.pushNext()
    await flush()
    expect(visibleText(page)).toBe('Loading')
    await server.release()
    expect(visibleText(page)).toBe('tea:Ann')
  })

  test('a chain of loads brings back no fallback', async () => {
    const server = memoryServer({ ...sample(), todos: [] })
    const row = (one) => LI(one.title, () => one.owner.loaded && titles(one.owner.todos).length)
    const page = show(guarded(UL(each(Todo.all(), row))))
    await flush()
    server.isHolding = true
    server.commit('create', 'todos', todo(4, 'tea', { owner_id: 1 }))
    server.pushNext()
    for (await flush(); server.pending.length; await flush()) {
      expect(visibleText(page)).toMatch(/^tea/)
      server.pending[0].deliver()
    }
    expect([visibleText(page), server.log.length]).toEqual(['tea1', 3])
  })
})

describe('an error after a placeholder', () => {
  test('is not final in a watch', async () => {
    memoryServer()
    const seen = []
    const stop = watch(() => seen.push(Todo.first().title))
    await flush()
    stop()
    expect(seen).toEqual(['milk'])
  })

  const Initial = component('Initial')
    .param('name', String)
    .render(({ params }) => params.name[0].toLowerCase())

  test('is not final in a component or a block that was handed it', async () => {
    memoryServer()
    const content = () => {
      const { owner } = Todo.find(1)
      return DIV(Initial({ name: owner?.name ?? '' }), () => owner.name)
    }
    const page = show(guarded(content))
    expect(visibleText(page)).toBe('Loading')
    await flush()
    expect(visibleText(page)).toBe('aAnn')
  })

  test('is final below it once the data is there, also with the same params', async () => {
    memoryServer()
    const page = show(guarded(() => [Todo.count(), Initial({ name: '' })]))
    await flush()
    expect(visibleText(page)).toMatch(/^Error: .*undefined/)
  })

  test('is final once the data is there', async () => {
    memoryServer()
    const page = show(guarded(() => Todo.find_by({ title: 'tea' }).title))
    await flush()
    expect(visibleText(page)).toMatch(/^Error: .*null/)
  })
})
