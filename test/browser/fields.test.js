import { expect } from 'vitest'
import { showing, stateOf } from '../support/engines/showing.js'
import { engine, test } from '../support/engines.js'

const textAndCaret = (page) =>
  page.$eval('input, textarea', (node) => [node.value, node.selectionEnd])
const ticks = (page) => page.$$eval('input', (nodes) => nodes.map(({ checked }) => checked))
const chosen = (page) => page.$$eval('option:checked', (nodes) => nodes.map(({ text }) => text))

async function typeAt(page, position, text) {
  await page.focus('input, textarea')
  await page.$eval('input, textarea', (node, at) => node.setSelectionRange(at, at), position)
  await page.keyboard.type(text)
}

for (const [name, draw] of Object.entries({
  'a bound input': () => R.INPUT().bind(state, 'text'),
  'a bound textarea': () => R.TEXTAREA().bind(state, 'text'),
  "a store's field": () =>
    R.INPUT().bind(
      new (class extends R.Store {
        text = 'ac'
      })(),
      'text',
    ),
  'a field with a handler': () =>
    R.INPUT({ value: state.text }).on('change', ({ target }) => {
      state.text = target.value
    }),
  'a field whose form handles it': () =>
    R.FORM(R.INPUT({ value: state.text })).on('input', ({ target }) => {
      state.text = target.value
    }),
})) {
  test(`typing into the middle of ${name} keeps the caret`, async ({ open }) => {
    const page = await showing(open, { text: 'ac' }, draw)
    await typeAt(page, 1, 'b')
    expect(await textAndCaret(page)).toEqual(['abc', 2])
  })
}

test('a refused or changed edit shows the value, with the caret where it was', async ({ open }) => {
  const page = await showing(open, { text: '' }, () =>
    R.INPUT({ value: state.text }).on('change', ({ target }) => {
      if (!/\d/.test(target.value)) state.text = target.value.slice(0, 3).toUpperCase()
    }),
  )
  await typeAt(page, 0, 'a1bcd')
  expect(await textAndCaret(page)).toEqual(['ABC', 3])
  await typeAt(page, 1, '7')
  expect(await textAndCaret(page)).toEqual(['ABC', 1])
  await page.keyboard.type('x')
  expect(await textAndCaret(page)).toEqual(['AXB', 2])
})

test('a refused edit is undone also when its event is stopped', async ({ open }) => {
  const page = await showing(open, {}, () =>
    R.INPUT({ value: 'a' }).on('change', () => {}, { stop: true }),
  )
  await typeAt(page, 1, 'b')
  await expect.poll(() => page.inputValue('input')).toBe('a')
})

test('a checkbox, radio and select that are refused go back', async ({ open }) => {
  const page = await showing(open, {}, () => [
    R.INPUT({ type: 'checkbox', checked: true }),
    [true, false].map((checked) => R.INPUT({ type: 'radio', name: 'r', checked })),
    R.SELECT({ value: 'a' }, R.OPTION('a'), R.OPTION('b')),
  ])
  await page.click('[type=checkbox]')
  await page.locator('[type=radio]').nth(1).click()
  await page.selectOption('select', 'b')
  expect([await ticks(page), await chosen(page)]).toEqual([[true, true, false], ['a']])
})

test('a click that renders the row does not undo the tick', async ({ open }) => {
  const page = await showing(open, { clicks: 0, done: false, size: 1 }, () =>
    R.DIV(
      state.clicks,
      R.INPUT({ type: 'checkbox' }).bind(state, 'done'),
      [1, 2].map((value) => R.INPUT({ type: 'radio', name: 'size', value }).bind(state, 'size')),
    ).on('click', () => state.clicks++),
  )
  await page.click('[type=checkbox]')
  await page.locator('[type=radio]').nth(1).click()
  expect([await stateOf(page), await ticks(page)]).toEqual([
    { clicks: 2, done: true, size: 2 },
    [true, false, true],
  ])
})

// Only Chromium lets a test drive an input method.
if (engine === 'chromium')
  test('composition is never rewritten midway, and its Enter is not enter', async ({ open }) => {
    const page = await showing(open, { text: '', enters: 0 }, () =>
      R.INPUT({ value: state.text })
        .on('change', ({ target }) => {
          state.text = target.value.slice(0, 2)
        })
        .on('enter', () => state.enters++),
    )
    await page.focus('input')
    const devtools = await page.devtools()
    for (const text of ['に', 'にほ', 'にほん']) {
      await devtools.send('Input.imeSetComposition', {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      })
      await page.evaluate(() => new Promise(requestAnimationFrame))
      expect(await page.inputValue('input')).toBe(text)
    }
    await devtools.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Enter',
      windowsVirtualKeyCode: 229,
    })
    await devtools.send('Input.insertText', { text: 'にほん' })
    await expect.poll(() => page.inputValue('input')).toBe('にほ')
    await page.keyboard.press('Enter')
    expect(await stateOf(page)).toEqual({ text: 'にほ', enters: 1 })
  })

test('a number field holds a number or null, and lets "-1.05" be typed', async ({ open }) => {
  const page = await showing(open, { n: 7 }, () => R.INPUT({ type: 'number' }).bind(state, 'n'))
  await page.fill('input', '')
  expect(await stateOf(page)).toEqual({ n: null })
  await page.keyboard.type('-1.05')
  expect([await stateOf(page), await page.inputValue('input')]).toEqual([{ n: -1.05 }, '-1.05'])
})

test('the order of props does not matter', async ({ open }) => {
  const page = await showing(open, {}, () => [
    R.INPUT({ value: 150, max: 200, type: 'range' }),
    R.SELECT(
      { value: ['a', 'c'], multiple: true },
      R.OPTGROUP(['a', 'b', 'c'].map((name) => R.OPTION(name))),
    ),
  ])
  expect([await page.inputValue('input'), await chosen(page)]).toEqual(['150', ['a', 'c']])
})

test('a select keeps the type of its values, and finds options that come later', async ({
  open,
}) => {
  const page = await showing(open, { id: 2, ids: [] }, () =>
    R.SELECT(
      R.OPTION({ value: '' }, 'none'),
      R.each(state.ids, (value) => R.OPTION({ value }, `no. ${value}`)),
    ).bind(state, 'id'),
  )
  await page.evaluate(() => state.ids.push(1, 2))
  expect(await chosen(page)).toEqual(['no. 2'])
  for (const [label, id] of [
    ['none', null],
    ['no. 1', 1],
  ]) {
    await page.selectOption('select', { label })
    expect([(await stateOf(page)).id, await chosen(page)]).toEqual([id, [label]])
  }
})

test('a multiple select and checkboxes share a list', async ({ open }) => {
  const page = await showing(open, { tags: ['a'] }, () => [
    R.SELECT(
      { multiple: true },
      ['a', 'b', 'c'].map((name) => R.OPTION(name)),
    ).bind(state, 'tags'),
    ['a', 'b', 'c'].map((value) => R.INPUT({ type: 'checkbox', value }).bind(state, 'tags')),
  ])
  await page.selectOption('select', ['b'])
  await page.click('[value=c]')
  await page.evaluate(() => state.tags.push('a'))
  await page.click('[value=b]')
  expect([await stateOf(page), await chosen(page), await ticks(page)]).toEqual([
    { tags: ['c', 'a'] },
    ['a', 'c'],
    [true, false, true],
  ])
})

test('a bound field shows its state after the form is reset; a free one its default', async ({
  open,
}) => {
  const page = await showing(open, { text: 'kept' }, () =>
    R.FORM(R.INPUT().bind(state, 'text'), R.INPUT({ defaultValue: 'first' })),
  )
  await page.locator('input').nth(1).fill('typed')
  await page.$eval('form', (form) => form.reset())
  await expect
    .poll(() => page.$$eval('input', (nodes) => nodes.map(({ value }) => value)))
    .toEqual(['kept', 'first'])
})

test('false switches attributes off as HTML means it', async ({ open }) => {
  const page = await showing(open, {}, () => [
    R.INPUT({
      readonly: false,
      spellcheck: false,
      translate: 'no',
      draggable: 'false',
      autocorrect: 'off',
    }),
  ])
  const properties = await page.$eval('input', (node) => [
    node.readOnly,
    node.spellcheck,
    node.translate,
    node.draggable,
    node.getAttribute('autocorrect'),
  ])
  expect(properties).toEqual([false, false, false, false, 'off'])
})

test('a render by a capture listener above a field loses no edit', async ({ open }) => {
  const page = await showing(open, { events: 0, text: '', done: false, size: 1 }, () =>
    R.DIV(
      state.events,
      R.INPUT().bind(state, 'text'),
      R.INPUT({ type: 'checkbox' }).bind(state, 'done'),
      [1, 2].map((value) => R.INPUT({ type: 'radio', name: 'size', value }).bind(state, 'size')),
    ).on(['click', 'input', 'change'], () => state.events++, { capture: true }),
  )
  await typeAt(page, 0, 'abc')
  await page.click('[type=checkbox]')
  await page.locator('[type=radio]').nth(1).click()
  expect(await stateOf(page)).toMatchObject({ text: 'abc', done: true, size: 2 })
})

test('a node that goes to another field keeps neither its text nor its rules', async ({ open }) => {
  const page = await showing(
    open,
    { step: 1, password: 'secret', options: ['a', 'b'], choice: 'b' },
    () => [
      state.step === 1
        ? R.INPUT({ type: 'password', pattern: '.{9}' }).bind(state, 'password')
        : R.INPUT(),
      R.SELECT(() => state.options.map((name) => R.OPTION(name))).bind(state, 'choice'),
    ],
  )
  await page.evaluate(() => state.step++)
  await page.evaluate(() => state.options.reverse().length)
  expect(await page.$eval('input', (node) => [node.value, node.hasAttribute('pattern')])).toEqual([
    '',
    false,
  ])
  expect(await chosen(page)).toEqual(['b'])
})
