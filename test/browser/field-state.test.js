// What a field holds while it is half typed, reset, or handed to another field.
import { expect } from 'vitest'
import { focusIn, setState, showing, stateOf } from '../support/engines/showing.js'
import { inBothBuilds, test } from '../support/engines.js'

const values = (page) => page.$$eval('input, select', (nodes) => nodes.map(({ value }) => value))
const numberIn = (page) => page.$eval('input', (node) => [node.value, node.validity.badInput])

inBothBuilds(() => {
  test('a plain box in the place of a ticked one arrives clear, and keeps the focus', async ({
    open,
  }) => {
    const page = await showing(open, { step: 1, agreed: false }, () =>
      state.step === 1
        ? R.INPUT({ type: 'checkbox' })
            .bind(state, 'agreed')
            .on('change', () => state.step++)
        : R.INPUT({ type: 'checkbox', id: 'second' }),
    )
    await page.press('input', 'Space')
    expect([
      await page.locator('#second').isChecked(),
      await focusIn(page),
      await stateOf(page),
    ]).toEqual([false, 'second', { step: 2, agreed: true }])
  })

  test('typed text stays with its field, and does not pass to another', async ({ open }) => {
    const page = await showing(open, { isLater: false }, () =>
      [
        [{ name: 'first' }, { name: 'last' }],
        [{ type: 'password' }, { type: 'checkbox' }],
        [{ type: 'password' }, { type: 'text' }],
        [{ name: 'line1' }, { name: 'line2' }],
        [
          { name: 'title', key: 1 },
          { name: 'author', key: 1 },
        ],
      ].map((props) => R.P(R.INPUT(props[Number(state.isLater)]))),
    )
    for (const field of await page.locator('input').all()) await field.fill('typed')
    await setState(page, { isLater: true })
    expect(await values(page)).toEqual(['', 'on', 'typed', '', 'typed'])
  })

  test('typed text stays in a row whose name is numbered anew', async ({ open }) => {
    const page = await showing(open, { ids: ['a', 'b'] }, () => {
      const field = (index) => R.INPUT({ name: `items[${index}]` })
      return [
        R.each(state.ids, (_, index) => R.P(field(index))),
        R.each(state.ids, (_, index) => field(index)),
        state.ids.map((key, index) => R.P({ key }, field(index))),
      ]
    })
    for (const field of await page.locator('[name="items[1]"]').all()) await field.fill('typed')
    await page.evaluate(() => void state.ids.shift())
    expect(await values(page)).toEqual(['typed', 'typed', 'typed'])
  })

  test('-5 can be typed, whatever a handler makes of "-"', async ({ open }) => {
    const page = await showing(open, { a: 7, b: 7, c: 7 }, () =>
      Object.entries({
        a: ({ valueAsNumber }) => valueAsNumber,
        b: ({ value }) => Number(value),
        c: ({ valueAsNumber }) => (Number.isNaN(valueAsNumber) ? state.c : valueAsNumber),
      }).map(([id, read]) =>
        R.INPUT({ id, type: 'number', value: state[id] }).on('change', ({ target }) => {
          state[id] = read(target)
        }),
      ),
    )
    for (const id of ['#a', '#b', '#c']) {
      await page.press(id, 'ControlOrMeta+a')
      await page.keyboard.type('-5')
    }
    expect([await stateOf(page), await values(page)]).toEqual([
      { a: -5, b: -5, c: -5 },
      ['-5', '-5', '-5'],
    ])

    // Once the user has left, the field shows its value again.
    await page.keyboard.type('e')
    await page.focus('#a')
    await expect.poll(() => page.inputValue('#c')).toBe('-5')
  })

  test('half-typed text goes when the field is bound to another record', async ({ open }) => {
    const page = await showing(open, { at: 0, rows: [{ n: null }, { n: null }] }, () =>
      R.INPUT({ type: 'number' }).bind(state.rows[state.at], 'n'),
    )
    await page.locator('input').pressSequentially('12e')
    expect(await numberIn(page)).toEqual(['', true])
    await setState(page, { at: 1 })
    expect([await numberIn(page), await focusIn(page)]).toEqual([['', false], 'input'])
  })

  test('line breaks that a field cannot hold do not move its selection', async ({ open }) => {
    const page = await showing(open, { text: 'ab\r\ncd', renders: 0 }, () => [
      R.TEXTAREA({ title: state.renders }).bind(state, 'text'),
      R.INPUT({ title: state.renders }).bind(state, 'text'),
    ])
    for (const [renders, selector] of [
      [1, 'textarea'],
      [2, 'input'],
    ]) {
      await page.$eval(selector, (node) => [node.focus(), node.setSelectionRange(1, 2)])
      await setState(page, { renders })
      expect(
        await page.$eval(selector, (node) => [node.selectionStart, node.selectionEnd]),
      ).toEqual([1, 2])
    }
  })

  test('a reset brings back the selected option, and the state of a field whose form came later', async ({
    open,
  }) => {
    const page = await showing(open, { text: 'kept', hasForm: false }, () => [
      R.INPUT({ form: 'f' }).bind(state, 'text'),
      () =>
        state.hasForm &&
        R.FORM({ id: 'f' }, R.SELECT(R.OPTION('s'), R.OPTION({ selected: true }, 'm'))),
    ])
    await setState(page, { hasForm: true })
    await page.selectOption('select', 's')
    await page.$eval('form', (form) => form.reset())
    await expect.poll(() => values(page)).toEqual(['kept', 'm'])
  })

  test("a slider's default may be above 100, and its limits may come after it", async ({
    open,
  }) => {
    const page = await showing(open, {}, () => [
      R.INPUT({ type: 'range', defaultValue: 500, max: 900 }),
      R.INPUT({ type: 'range', defaultValue: 0.25, max: 1, step: 0.05 }),
      R.INPUT({ type: 'range', max: 900 }),
    ])
    expect(await values(page)).toEqual(['500', '0.25', '450'])
  })

  test('indeterminate stays through a click, until it goes', async ({ open }) => {
    const page = await showing(open, { indeterminate: true }, () =>
      R.INPUT({ type: 'checkbox', ...state }),
    )
    const isMixed = () => page.$eval('input', (node) => node.indeterminate)
    await page.click('input')
    await expect.poll(isMixed).toBe(true)
    await setState(page, { indeterminate: false })
    await expect.poll(isMixed).toBe(false)
  })

  test('an option whose value is null is no choice, and one that equals its text keeps it', async ({
    open,
  }) => {
    const page = await showing(open, { size: null, label: 'm' }, () =>
      R.FORM(
        R.SELECT(
          { name: 'size', required: true },
          R.OPTION({ value: null }, 'Choose'),
          R.OPTION({ value: 'm' }, () => state.label),
        ).bind(state, 'size'),
      ),
    )
    const submitted = () =>
      page.$eval('form', (form) => [form.checkValidity(), new FormData(form).get('size')])
    expect(await submitted()).toEqual([false, ''])
    await setState(page, { label: 'Medium', size: 'm' })
    expect(await submitted()).toEqual([true, 'm'])
    await page.selectOption('select', 'Choose')
    expect((await stateOf(page)).size).toBe(null)
  })
})
