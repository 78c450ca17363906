import { expect } from 'vitest'
import { inBothBuilds, test } from '../support/engines.js'

inBothBuilds((build) => {
  test("a tracked Set's algebra takes originals and proxies alike", async ({ open }) => {
    const page = await open()
    const results = await page.evaluate(() => {
      const rows = [{}, {}, {}]
      const tracked = R.observable(new Set(rows))
      const answers = (set, other) => [
        ...['isSupersetOf', 'isSubsetOf', 'isDisjointFrom'].map((name) => set[name](other)),
        ...['union', 'intersection', 'difference', 'symmetricDifference'].map(
          (name) => set[name](other).size,
        ),
      ]
      return [rows, rows.slice(1), [...rows, {}], [{}]].map((items) => [
        answers(new Set(rows), new Set(items)),
        answers(tracked, new Set(items)),
        answers(tracked, R.observable(new Set(items))),
        answers(tracked, new Map(items.map((item) => [R.observable(item), 1]))),
      ])
    })
    for (const [plain, ...tracked] of results) expect(tracked).toEqual([plain, plain, plain])
  })

  test('a callback gets the list itself, and a dictionary gains no prototype', async ({ open }) => {
    const page = await open()
    const found = await page.evaluate(() => {
      const list = R.observable([1])
      const Words = R.component('Words')
        .state('d', Object.create(null))
        .render(({ state }) => `${'toString' in state.d}`)
      R.mount(Words(), app)
      return [
        ...list.map((_, __, whole) => whole === list),
        list.reduce((_, __, ___, whole) => whole === list, 0),
        list.findLast((_, __, whole) => whole === list),
        list.valueOf() === list,
        app.textContent,
        Object.getPrototypeOf(R.snapshot(R.observable(Object.create(null)))),
      ]
    })
    expect(found).toEqual([true, true, 1, true, 'false', null])
  })

  test('mutate wakes every reader of its store, but not the watch that calls it', async ({
    open,
  }) => {
    const page = await open()
    await page.evaluate(() => {
      class Task {
        done = false
      }
      class Tasks extends R.Store {
        tasks = [new Task()]
        finish(done) {
          this.mutate(() => {
            this.tasks[0].done = done
          })
        }
      }
      Object.assign(window, { store: new Tasks(), state: R.observable({ done: false }), runs: 0 })
      R.mount(() => `${store.tasks[0].done}`, app)
      R.watch(() => store.finish(++window.runs && state.done))
    })
    await page.evaluate(() => (state.done = true))
    expect(await page.evaluate(() => [app.textContent, runs])).toEqual(['true', 2])
  })

  test('what would show nothing new is warned of in development', async ({ open, problems }) => {
    const page = await open()
    await page.evaluate(async () => {
      const { component, each, LI, UL } = R
      const Cart = class extends R.Store {
        static count = 0
        static items = []
        static SIZES = ['s', 'm']
        static main = null
      }
      Cart.main = new Cart()
      Cart.count++
      Cart.items.push(Cart.SIZES[0])
      await null
      const forgetful = (name, child) => component(name).render(() => UL(child))()
      R.mount(
        [
          UL(Promise.resolve('late')),
          forgetful('Block', () => {
            LI('a')
            LI('b')
          }),
          forgetful(
            'Rows',
            each(['a'], (text) => void LI(text)),
          ),
          component('Render').render(() => {
            LI('a')
          })(),
          forgetful('Deliberate', () => {
            const item = LI('a')
            if (Cart.count > 1) return item
          }),
        ],
        app,
      )
    })
    const expected = [
      /Cart\.count was changed.* one instance/,
      /Cart\.items was changed/,
      /a promise as a child.*resource/,
      ...['Block', 'Rows', 'Render'].map((name) => new RegExp(`in ${name} made.*return.*yield`)),
    ]
    expect(problems.splice(0)).toEqual(
      build === 'production' ? [] : expected.map((one) => expect.stringMatching(one)),
    )
  })
})
