import { describe, expect } from 'vitest'
import { focusIn, setState, stateOf } from '../support/engines/showing.js'
import { inBothBuilds, test } from '../support/engines.js'

const INITIAL = {
  name: 'Ada',
  bags: 1,
  gift: false,
  extras: [],
  grind: 'fine',
  origins: [],
  roast: 3,
}

/** Runs in the page. */
function showOrder(initial) {
  const [Button, Checkbox, Input, Option, Range, Select] = [
    'button',
    'checkbox',
    'input',
    'option',
    'range',
    'select',
  ].map((name) => R.tag(`sl-${name}`))
  const options = (...values) => values.map((value) => Option({ value }, value))
  const onChange = { event: 'sl-change' }
  Object.assign(window, {
    state: R.observable(initial),
    look: R.observable({ variant: 'primary' }),
    heard: [],
  })
  const form = () =>
    R.FORM(
      Input({ id: 'code', name: 'code', value: 'A1', readonly: true }),
      Input({ id: 'name', name: 'name', required: true })
        .bind(state, 'name')
        .on('sl-input', ({ target }) => heard.push(target.value)),
      Input({ id: 'bags', type: 'number' }).bind(state, 'bags'),
      Checkbox({ id: 'gift', name: 'gift' }, 'Gift').bind(state, 'gift'),
      Checkbox({ id: 'cup', value: 'cup' }, 'Cup').bind(state, 'extras'),
      Select({ id: 'grind', name: 'grind' }, options('fine', 'coarse')).bind(
        state,
        'grind',
        onChange,
      ),
      Select({ id: 'origins', multiple: true }, options('kenya', 'peru')).bind(
        state,
        'origins',
        onChange,
      ),
      Range({ id: 'roast', max: 5, tooltipFormatter: (value) => `${value} of 5` }).bind(
        state,
        'roast',
      ),
      Button({ type: 'submit', ...look }, 'Order'),
    ).on('submit', ({ target }) => heard.push(Object.fromEntries(new FormData(target))), {
      prevent: true,
    })
  R.mount(form, '#app')
}

const shown = (page) =>
  expect.poll(() =>
    page.$$eval('form > [id]', (nodes) => nodes.map((node) => node.checked ?? node.value).slice(1)),
  )

inBothBuilds(() => {
  test('autofocus waits until a Shoelace field has rendered', async ({ open }) => {
    const page = await open('/test/browser/custom/shoelace.html')
    await page.evaluate('define()')
    await page.evaluate(() => void R.mount(R.tag('sl-input')({ autofocus: true }), '#app'))
    await expect.poll(() => focusIn(page)).toBe('sl-input')
  })

  test('a page that starts with a Shoelace button takes the focus', async ({ open }) => {
    const page = await open('/test/browser/custom/shoelace.html')
    await page.evaluate('define()')
    await page.evaluate(() => {
      const pageOf = (name) => R.component('Page').render(() => R.tag(name)('Text'))
      window.App = router(
        { history: 'memory' },
        route('/', { mounts: pageOf('p') }),
        route('order', { mounts: pageOf('sl-button') }),
      )
      R.mount(App(), '#app')
    })
    await expect.poll(() => page.textContent('p')).toBe('Text')
    await page.evaluate(() => void App.navigate('/order'))
    await expect.poll(() => focusIn(page)).toBe('sl-button')
  })

  describe.for(['before', 'after'])('Shoelace, defined %s the first render', (moment) => {
    test('takes props, fires events, binds, submits and resets', async ({ open }) => {
      const page = await open('/test/browser/custom/shoelace.html')
      if (moment === 'before') await page.evaluate('define()')
      await page.evaluate(showOrder, INITIAL)
      await page.evaluate('define()')
      await shown(page).toEqual(['Ada', '1', false, false, 'fine', [], 3])
      const field = (id) => page.locator(id).locator('input')
      expect(await page.$eval('#roast', (node) => node.tooltipFormatter(2))).toBe('2 of 5')

      await field('#code').pressSequentially('x')
      await field('#name').press('End')
      await page.keyboard.type('m')
      await field('#bags').press('ControlOrMeta+a')
      await page.keyboard.type('-1.05')
      await field('#gift').press('Space')
      await field('#cup').press('Space')
      await field('#roast').press('ArrowRight')
      for (const [id, text] of [
        ['#grind', 'coarse'],
        ['#origins', 'peru'],
      ]) {
        await page.locator(id).evaluate((node) => node.show())
        await page.locator(id).getByText(text).click()
        await page.locator(id).evaluate((node) => node.hide())
      }
      const edited = {
        name: 'Adam',
        bags: -1.05,
        gift: true,
        extras: ['cup'],
        grind: 'coarse',
        origins: ['peru'],
        roast: 4,
      }
      await expect.poll(() => stateOf(page)).toEqual(edited)

      await field('#bags').fill('2')
      await page.click('sl-button')
      await expect
        .poll(() => page.evaluate('heard'))
        .toEqual(['Adam', { code: 'A1', name: 'Adam', gift: 'on', grind: 'coarse' }])

      await page.$eval('form', (form) => form.reset())
      await shown(page).toEqual(['Adam', '2', true, true, 'coarse', ['peru'], 4])
      await setState(page, { ...INITIAL, name: null })
      await page.evaluate(() => state.origins.push('kenya') && delete look.variant)
      await shown(page).toEqual(['', '1', false, false, 'fine', ['kenya'], 3])
      await expect.poll(() => page.getAttribute('sl-button', 'variant')).toBe('default')
      expect(await page.$eval('form', (form) => form.checkValidity())).toBe(false)
    })
  })
})
