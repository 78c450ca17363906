import { expect } from 'vitest'
import { focusIn, setState, showing, stateOf } from '../support/engines/showing.js'
import { inBothBuilds, test } from '../support/engines.js'

inBothBuilds(() => {
  test('no handler hears a node that is being removed', async ({ open }) => {
    const page = await showing(open, { editors: ['bare', 'nested', 'rich'], heard: [] }, () => {
      const editor = (id, element) =>
        state.editors.includes(id) &&
        element
          .on('escape', () => state.editors.shift())
          .on(['blur', '<change>'], ({ type }) => state.heard.push(type), { capture: true })
      return R.DIV(
        editor('bare', R.INPUT({ id: 'bare' })),
        editor('nested', R.P(R.TEXTAREA({ id: 'nested' }))),
        editor('rich', R.DIV({ id: 'rich', contenteditable: true }, 'text')),
        R.INPUT({ id: 'stays' }),
      ).on('focus_out', ({ target }) => state.heard.push(target.id))
    })
    for (const id of ['#bare', '#nested', '#rich']) {
      await page.locator(id).pressSequentially('draft')
      await page.keyboard.press('Escape')
    }
    await page.focus('#stays')
    await page.locator('#stays').blur()
    expect(await stateOf(page)).toEqual({ editors: [], heard: ['stays'] })
  })

  test('autofocus focuses the first new node, once', async ({ open }) => {
    const page = await showing(open, { clicks: 0 }, () => [
      R.BUTTON('Edit').on('click', () => state.clicks++),
      state.clicks > 0 && R.INPUT({ id: 'first', autofocus: true, ref: () => {} }),
      state.clicks > 0 && R.INPUT({ id: 'second', autofocus: true }),
      state.clicks > 2 && R.DIV({ id: 'third', tabindex: -1, autofocus: true }),
    ])
    const seen = []
    for (let count = 0; count < 3; count++) {
      await page.press('button', 'Enter')
      seen.push(await focusIn(page))
    }
    expect(seen).toEqual(['first', 'button', 'third'])
  })

  test("autofocus focuses a field in another's place, but not one that shows another record", async ({
    open,
  }) => {
    const page = await showing(open, { step: 0, users: [{ a: '', b: '' }, { b: '' }] }, () => {
      const field = (props) => R.INPUT({ autofocus: true, ...props })
      const [first, second] = state.users
      const steps = [
        field().bind(first, 'a'),
        field().bind(first, 'b'),
        field().bind(second, 'b'),
        field({ name: 'city', value: '' }),
        field({ name: 'street', value: '' }),
      ]
      return [R.BUTTON('Next').on('click', () => state.step++), steps[state.step]]
    })
    const seen = []
    for (let count = 0; count < 4; count++) {
      await page.press('button', 'Enter')
      seen.push(await focusIn(page))
    }
    expect(seen).toEqual(['input', 'button', 'input', 'input'])
  })

  test('autofocus waits for the Try around it', async ({ open }) => {
    const page = await showing(open, {}, () => {
      const data = R.resource(() => new Promise((resolve) => Object.assign(window, { resolve })))
      return R.Try(R.INPUT({ autofocus: true }), () => data.value).while_loading('…')
    })
    await expect.poll(() => focusIn(page)).toBe('body')
    await page.evaluate(() => resolve('Here'))
    await expect.poll(() => focusIn(page)).toBe('input')
  })

  test('autofocus reaches a node that arrives while a Try still hides it', async ({ open }) => {
    const page = await showing(open, { hasField: false }, () => {
      const data = R.resource(() => new Promise((resolve) => Object.assign(window, { resolve })))
      const field = () => state.hasField && R.INPUT({ autofocus: true })
      return [
        R.BUTTON('Edit').on('click', () => (state.hasField = true)),
        R.Try(R.DIV(field, () => data.value)).while_loading('…'),
      ]
    })
    await page.press('button', 'Enter')
    expect(await focusIn(page)).toBe('button')
    await page.evaluate(() => resolve('Here'))
    await expect.poll(() => focusIn(page)).toBe('input')
  })

  test('autofocus that has to wait gives up once the user types', async ({ open }) => {
    const page = await showing(open, { hidden: true }, () => [
      R.INPUT({ id: 'search' }),
      R.INPUT({ autofocus: true, hidden: state.hidden }),
    ])
    await page.press('#search', 'a')
    await setState(page, { hidden: false })
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    )
    expect(await focusIn(page)).toBe('search')
  })

  test.for([
    [
      'each',
      5,
      () =>
        R.UL(
          R.each(
            () => state.ids,
            (id) => R.LI(R.INPUT({ id })),
          ),
        ),
    ],
    [
      'a long each',
      150,
      () =>
        R.UL(
          R.each(
            () => state.ids,
            (id) => R.LI(R.INPUT({ id })),
          ),
        ),
    ],
    ['a keyed array', 5, () => state.ids.map((id) => R.LI({ key: id }, R.INPUT({ id })))],
  ])(
    'a row of %s keeps its focus and selection as it moves',
    async ([, length, draw], { open }) => {
      const ids = Array.from({ length }, (_, index) => `row${index}`)
      const page = await showing(open, { ids }, draw)
      await page.fill('#row1', 'typed')
      await page.$eval('#row1', (node) => node.setSelectionRange(1, 3))
      const others = ids.toSpliced(1, 1)
      for (const order of [[...others, 'row1'], ['row1', ...others], ids.toReversed(), ids]) {
        await setState(page, { ids: order })
        expect(
          await page.evaluate(() => {
            const { id, selectionStart, selectionEnd } = document.activeElement
            return [
              id,
              selectionStart,
              selectionEnd,
              Array.from(app.querySelectorAll('input'), (one) => one.id),
            ]
          }),
        ).toEqual(['row1', 1, 3, order])
      }
      expect(await page.evaluate(() => Object.hasOwn(app, 'moveBefore'))).toBe(false)
    },
  )
})
