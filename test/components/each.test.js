import fc from 'fast-check'
import { component, each, LI, mount, observable, Store, UL } from 'rubellite'
import { expect, test } from 'vitest'
import { survivors } from '../support/gc.js'
import { flush, show, unmount } from '../support/page.js'

const itemsUpTo = (count) => Array.from({ length: count }, (_, id) => ({ id, label: `${id}` }))

/** Shows a list, and gives a function that counts the row runs and DOM changes of an edit. */
function measured(count, { withIndex = false, options } = {}) {
  const items = observable(itemsUpTo(count))
  let runs = 0
  const draw = (item) => ++runs && LI(item.label)
  const page = show(UL(each(items, withIndex ? (item, _index) => draw(item) : draw, options)))
  return async (edit) => {
    const records = []
    const observer = new MutationObserver((batch) => records.push(...batch))
    observer.observe(page, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    })
    runs = 0
    edit(items)
    await flush()
    records.push(...observer.takeRecords())
    observer.disconnect()
    expect(page.textContent).toBe(items.map(({ label }) => label).join(''))
    return { runs, changes: records.length }
  }
}

test('editing one row of 10,000 runs one block and changes one node', async () => {
  expect(await measured(10_000)((items) => Object.assign(items[5000], { label: 'x' }))).toEqual({
    runs: 1,
    changes: 1,
  })
})

test.each([
  ['push', (items) => items.push({ label: 'x' }), { runs: 1, changes: 1 }],
  ['unshift', (items) => items.unshift({ label: 'x' }), { runs: 1, changes: 1 }],
  [
    'filter',
    (items) => items.splice(0, 100, ...items.filter(({ id }) => id)),
    { runs: 0, changes: 1 },
  ],
  ['remove', (items) => items.splice(3, 1), { runs: 0, changes: 1 }],
  // A move is one removal and one insertion.
  ['move', (items) => items.push(items.shift()), { runs: 0, changes: 2 }],
  [
    'swap',
    (items) => Object.assign(items, { 1: items[98], 98: items[1] }),
    { runs: 0, changes: 4 },
  ],
])('%s leaves the other rows alone', async (_, edit, expected) => {
  expect(await measured(100)(edit)).toEqual(expected)
})

test('a moved row runs again only if its callback declares the index', async () => {
  expect((await measured(10, { withIndex: true })((items) => items.splice(7, 1))).runs).toBe(2)
})

test('with a key, a new object for the same row keeps its node', async () => {
  const edit = measured(3, { options: { key: ({ id }) => id } })
  expect(await edit((items) => items.splice(1, 1, { id: 1, label: 'x' }))).toEqual({
    runs: 1,
    changes: 1,
  })
})

test('repeated items keep their order, and a change to one leaves the others alone', async () => {
  const items = observable([0, 0, 0])
  const page = show(each(items, (item) => LI(item)))
  const [first, , third] = page.children
  items[1] = 5
  await flush()
  items.unshift(7)
  await flush()
  expect(page.textContent).toBe('7050')
  expect([first, third].map((node) => [...page.children].indexOf(node))).toEqual([1, 3])
})

test('a new callback runs every row', () => {
  const items = ['a', 'b']
  const page = show(each(items, (item) => item))
  mount(
    each(items, (item) => item.toUpperCase()),
    page,
  )
  expect(page.textContent).toBe('AB')
})

test('takes a block, a Map or an iterator, and refuses what is no list', async () => {
  const state = observable({ least: 0, map: new Map([['a', 1]]) })
  const page = show([
    each(() => [1, 2, 3].filter((n) => n > state.least), String),
    each(state.map, ([name, n]) => name + n),
    each(new Set(['z']).values(), String),
  ])
  state.least = 2
  state.map.set('b', 2)
  await flush()
  expect(page.textContent).toBe('3a1b2z')
  expect(() => show(each(undefined, String))).toThrow(/each needs a list.* but got undefined/)
  expect(() => each([], String, { key: 'id' })).toThrow('key: (item) => item.id')
})

test('always matches its list, and a row that stays keeps its node', async () => {
  const pool = [1, '1', 0, '', null, Number.NaN, { n: 1 }, { n: 1 }, [1], Object.create(null)]
  const pick = fc.nat(pool.length - 1).map((index) => pool[index])
  const edit = fc.oneof(
    fc.tuple(fc.constant('splice'), fc.nat(8), fc.nat(3), pick, pick),
    fc.tuple(fc.constantFrom('push', 'unshift', 'pop', 'shift', 'reverse', 'fill'), pick),
  )
  const nameOf = (item) => pool.findIndex((one) => Object.is(observable(one), item))
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(edit, { maxLength: 3 }), { maxLength: 12 }),
      async (batches) => {
        const items = observable([])
        // Some rows have two nodes and some none, and the list has siblings.
        const draw = (name) => (name === 4 ? null : [LI({ id: name }, name), name % 2 ? ',' : null])
        const page = show(
          UL(
            '[',
            each(items, (item) => draw(nameOf(item))),
            ']',
          ),
        )
        for (const batch of batches) {
          const before = pool.map((_, name) => [...page.querySelectorAll(`[id="${name}"]`)])
          for (const [method, ...args] of batch) items[method](...args)
          await flush()
          const shown = items.map(nameOf).filter((name) => name !== 4)
          expect(page.textContent).toBe(
            `[${shown.map((name) => (name % 2 ? `${name},` : name)).join('')}]`,
          )
          for (const [name, nodes] of before.entries()) {
            const wanted = Math.min(nodes.length, shown.filter((one) => one === name).length)
            expect(nodes.filter((node) => page.contains(node))).toHaveLength(wanted)
          }
        }
        unmount(page)
      },
    ),
    { seed: 31, numRuns: 150 },
  )
})

test('rows and components are collected, although a store that they read lives on', async () => {
  class Table extends Store {
    title = 'x'
    selection = new Set()
  }
  const table = new Table()
  const references = []
  const Row = component('Row')
    .param('item', Object)
    .computed('title', () => table.title)
    .before_mount((self) => references.push(new WeakRef(self)))
    .after_mount(({ watch }) => void watch(() => table.title))
    .render(({ params, state }) =>
      LI({ class: { on: table.selection.has(params.item) } }, state.title, () => table.title),
    )
  const cycle = () => {
    const items = itemsUpTo(5)
    references.push(...items.map((item) => new WeakRef(item)))
    unmount(show(UL(each(items, (item) => Row({ item })))))
  }
  for (let round = 0; round < 50; round++) cycle()
  expect(references).toHaveLength(500)
  expect(await survivors(references)).toBe(0)
  expect(table.title).toBe('x')
})

test("a Map's rows are known by their key, and `key` gets the index", async () => {
  const state = observable({
    map: new Map([
      ['a', 1],
      ['b', 2],
    ]),
    words: ['x'],
  })
  const drawn = []
  const page = show([
    each(state.map, ([name, n]) => drawn.push(name) && LI(n)),
    each(state.words, (word) => LI(word), { key: (_, index) => index }),
  ])
  const nodes = [...page.children]
  state.map.set('b', 3).set('c', 4)
  state.words[0] = 'y'
  await flush()
  expect([page.textContent, drawn.join('')]).toEqual(['134y', 'abbc'])
  expect(nodes.every((node) => page.contains(node))).toBe(true)
})
