import fc from 'fast-check'
import { h, options, render } from 'preact'
import { B, component, each, LI, observable, Portal, resource, Try, UL } from 'rubellite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { survivors } from '../support/gc.js'
import { deferred, flush, show, unmount, visibleText } from '../support/page.js'

const upTo = (count) => Array.from({ length: count }, (_, index) => index)

const shuffled = (ids) =>
  fc.sample(fc.shuffledSubarray(ids, { minLength: ids.length }), { seed: 1, numRuns: 1 })[0]

const row = (id) => LI(id)

const CHANGES = [
  ['reversing', (ids) => ids.toReversed()],
  ['shuffling', (ids) => shuffled(ids)],
  ['filtering', (ids) => ids.filter((id) => id % 3)],
  ['removing two neighbours', (ids) => ids.toSpliced(3, 2)],
  ['moving one down', (ids) => [...ids.slice(1, 9), ids[0], ...ids.slice(9)]],
  ['adding rows between', (ids) => ids.flatMap((id) => [-1 - id, id])],
  ['appending', (ids) => [...ids, -1]],
  ['narrowing to a few', (ids) => ids.filter((id) => id % 11 === 10)],
  ['keeping the first', (ids) => ids.slice(0, 1)],
  ['clearing', () => []],
  ['replacing all', (ids) => ids.map((id) => -1 - id)],
  ['replacing all by a few', () => upTo(99).map((id) => -1 - id)],
]

/** Counts the reads of any field of the rows' vnodes that `draw` renders. */
function countReads(draw) {
  const count = { reads: 0 }
  const { diffed } = options
  options.diffed = (vnode) => {
    const fields = vnode.type === 'li' ? { ...vnode } : {}
    for (const name of Object.keys(fields)) {
      Object.defineProperty(vnode, name, {
        get: () => ++count.reads && fields[name],
        set: (value) => Reflect.set(fields, name, value),
      })
    }
    diffed?.(vnode)
  }
  draw()
  options.diffed = diffed
  return count
}

async function countChanges(node, change) {
  const records = []
  const observer = new MutationObserver((batch) => records.push(...batch))
  observer.observe(node, { childList: true, subtree: true, characterData: true })
  change()
  await flush()
  records.push(...observer.takeRecords())
  observer.disconnect()
  return records.length
}

describe.each([
  ['all', () => true],
  ['every other', (id) => id % 2 === 0],
  ['the first ten', (id) => id < 10],
])('with %s of 1,000 rows showing', (_, shows) => {
  test.each(CHANGES)('%s looks at each only a few times', async (_, change) => {
    const state = observable({ ids: upTo(1000) })
    const draw = (id) => shows(id) && LI(id)
    let page
    const count = countReads(() => {
      page = show(UL(each(() => state.ids, draw)))
    })
    state.ids = change([...state.ids])
    await flush()
    expect(page.textContent).toBe(state.ids.filter(shows).join(''))
    expect(count.reads).toBeGreaterThan(10)
    expect(count.reads).toBeLessThan(50_000)
  })
})

test.each(CHANGES)('%s changes the DOM no more than Preact would', async (_, change) => {
  const [before, after] = [upTo(200), change(upTo(200))]
  const plain = document.createElement('ul')
  const drawPlain = (ids) =>
    render(
      ids.map((id) => h('li', { key: id }, `${id}`)),
      plain,
    )
  drawPlain(before)
  const state = observable({ ids: before })
  const page = show(UL(each(() => state.ids, row)))

  const least = await countChanges(plain, () => drawPlain(after))
  expect(await countChanges(page, () => Object.assign(state, { ids: after }))).toBe(least)
  expect(page.textContent).toBe(plain.textContent)
})

test('rows of any shape follow the list, whatever else renders at the same time', async () => {
  const elsewhere = document.body.appendChild(document.createElement('div'))
  onTestFinished(() => elsewhere.remove())
  const step = fc.record({
    ids: fc.oneof(
      fc.subarray(upTo(160), { minLength: 50 }),
      fc.subarray(upTo(160).toReversed(), { minLength: 130 }),
      fc.shuffledSubarray(upTo(160), { minLength: 130 }),
    ),
    flipsShapes: fc.boolean(),
    rendersParent: fc.boolean(),
    movesList: fc.boolean(),
  })
  const textOf = (id, shape) => ['', `${id},`, `${id}+,`, ''][(id + shape) % 4]

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 5 }), async (steps) => {
      const state = observable({ ids: upTo(150), shape: 0, turn: 0, isFirst: true })
      const live = new Map()
      const Item = component('Item')
        .param('id', Number)
        .after_mount((self) => {
          expect(live.has(self.params.id)).toBe(false)
          live.set(self.params.id, self)
        })
        .before_unmount(({ params }) => live.delete(params.id))
        .render(({ params: { id } }) => {
          const shapes = [null, LI(id, ','), [B(id), '+', LI(',')], Portal({ to: elsewhere }, id)]
          return shapes[(id + state.shape) % 4]
        })
      const draw = (id) => Item({ id })
      const page = show(() => {
        state.turn
        const parts = [
          Try(
            { key: 'list' },
            each(() => state.ids, draw),
          ),
          B({ key: 'mark' }, '|'),
        ]
        return UL('[', state.isFirst ? parts : parts.toReversed(), ']')
      })

      for (const { ids, flipsShapes, rendersParent, movesList } of steps) {
        const before = new Map(live)
        state.ids = ids
        if (flipsShapes) state.shape++
        if (rendersParent) state.turn++
        if (movesList) state.isFirst = !state.isFirst
        await flush()
        const rows = ids.map((id) => textOf(id, state.shape)).join('')
        expect(page.textContent).toBe(state.isFirst ? `[${rows}|]` : `[|${rows}]`)
        expect(live.size).toBe(ids.length)
        expect(ids.filter((id) => before.has(id) && before.get(id) !== live.get(id))).toEqual([])
      }
      unmount(page)
    }),
    { seed: 47, numRuns: 25 },
  )
})

test('a list that stops for data keeps its rows, and reorders them when it arrives', async () => {
  const next = deferred()
  const state = observable({ isSorted: false })
  const order = resource(() => (state.isSorted ? next.promise : upTo(150)))
  const page = show(Try(UL(each(() => order.value, row))).while_loading('…'))
  await flush()
  const nodes = [...page.querySelectorAll('li')]
  state.isSorted = true
  await flush()
  next.resolve(upTo(150).toReversed())
  await flush()
  expect(nodes).toHaveLength(150)
  const places = [...page.querySelectorAll('li')].map((node) => nodes.indexOf(node))
  expect(places).toEqual(upTo(150).toReversed())
})

test.each([6, 130])('%i rows follow the list while one throws a promise', async (count) => {
  const step = fc.record({
    ids: fc.shuffledSubarray(upTo(count), { minLength: count - 2 }),
    waits: fc.boolean(),
  })
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 4 }), async (steps) => {
      const state = observable({ ids: upTo(count), round: 0 })
      let wait
      const Foreign = ({ id }) => {
        if (wait && id === 2) throw wait.promise
        return h('li', null, `${id},`)
      }
      const draw = (id) => h(Foreign, { id, round: state.round })
      const page = show(Try(each(() => state.ids, draw)).while_loading('…'), 'ul')

      for (const { ids, waits } of [...steps, { ids: steps.at(-1).ids, waits: false }]) {
        if (!waits) wait?.resolve()
        wait = waits ? (wait ?? deferred()) : undefined
        state.ids = ids
        state.round++
        await flush()
        if (!waits) expect(visibleText(page)).toBe(`${ids.join(',')},`)
        else if (ids.includes(2)) expect(visibleText(page)).toBe('…')
      }
      unmount(page)
    }),
    { seed: 53, numRuns: 20 },
  )
})

test.each([6, 130])('%i rows come back in order after one throws under a rescue', async (count) => {
  const state = observable({ ids: upTo(count) })
  const Foreign = ({ id }) => {
    if (id < 0) throw new Error('no such row')
    return h('li', null, `${id},`)
  }
  const list = each(
    () => state.ids,
    (id) => h(Foreign, { id }),
  )
  const page = show(UL(list).rescue((error, retry) => B(error.message).on('click', retry)))
  state.ids = upTo(count).toReversed().toSpliced(2, 0, -1)
  await flush()
  expect(page.textContent).toBe('no such row')
  state.ids = shuffled(upTo(count))
  page.querySelector('b').click()
  await flush()
  expect(page.textContent).toBe(`${state.ids.join(',')},`)
})

test('items that came and went are collected while the list shows', async () => {
  const state = observable({ items: upTo(150) })
  const page = show(UL(each(() => state.items, String)))
  const references = []
  for (let round = 0; round < 3; round++) {
    state.items = upTo(150).map(() => ({ toString: () => 'x' }))
    references.push(...state.items.map((item) => new WeakRef(item)))
    await flush()
  }
  expect(page.textContent).toBe('x'.repeat(150))
  expect(await survivors(references)).toBe(150)
})
