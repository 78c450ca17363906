import fc from 'fast-check'
import { each, LI, UL, watch } from 'rubellite'
import { load } from 'rubellite/data'
import { expect, test } from 'vitest'
import { AppContext, setRootContext } from '../../src/state/app-context.js'
import { flush, show } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { Todo, titles, todo } from './support/models.js'

const serveTitles = (text) =>
  memoryServer({ todos: [...text].map((title, index) => todo(index + 1, title)) })

test('a limited list refills, without a fallback, when an edit takes a row out', async () => {
  const server = serveTitles('abcd')
  const list = UL(each(Todo.active().limit(2), (one) => LI(one.title))).while_loading(() => '…')
  show(list)
  await expect.poll(() => document.body.textContent).toBe('ab')
  server.isHolding = true
  Todo.find(1).completed = true
  await flush()
  expect(document.body.textContent).toBe('b')
  await server.release()
  expect(document.body.textContent).toBe('bc')
})

test('first() is the next row once an edit has taken the first out', async () => {
  serveTitles('abc')
  const first = await load(() => Todo.active().first())
  first.completed = true
  expect(await load(() => Todo.active().first()?.title)).toBe('b')
})

test('an edit that moves no row asks for nothing, and reload covers one that does', async () => {
  const server = serveTitles('abcd')
  const page = await load(() => Todo.active().limit(2))
  page.at(0).title = 'z'
  expect([await load(() => titles(page)), server.log.length]).toEqual([['z', 'b'], 1])
  page.at(0).completed = true
  await load(() => page)
  server.commit('destroy', 'todos', { id: 3 }, false)
  await page.reload()
  expect(titles(page)).toEqual(['b', 'd'])
})

test('every page is its part of the whole list, whatever is edited', async () => {
  const change = fc.oneof(
    fc.record({ title: fc.constantFrom(...'adkpz') }),
    fc.record({ completed: fc.boolean() }),
  )
  const edits = fc.array(fc.tuple(fc.nat(24), change), { maxLength: 20, size: 'max' })
  async function play(size, script) {
    setRootContext(new AppContext())
    const server = serveTitles('qwertyuiopasdfghjklzxcvbn')
    for (const row of server.tables.todos) row.completed = row.id % 4 === 0
    const whole = Todo.active().order('title')
    const [records] = await load(() => [[...Todo.all()], whole])
    const pages = []
    const stop = watch(() => {
      for (let page = 0; page * size < 30; page++) {
        pages[page] = whole
          .offset(page * size)
          .limit(size)
          .map(({ id }) => id)
      }
    })
    for (const [index, values] of script) {
      Object.assign(records[index], values)
      await flush()
      expect(pages.flat()).toEqual(await load(() => whole.map(({ id }) => id)))
    }
    expect(await load(() => titles(whole.offset(9)))).toEqual(titles(whole).slice(9))
    // An API that numbers its pages can answer each of these.
    expect(server.log.filter(({ query }) => query.offset % query.limit)).toEqual([])
    stop()
  }
  await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 8 }), edits, play), {
    seed: 8,
    numRuns: 15,
  })
})
