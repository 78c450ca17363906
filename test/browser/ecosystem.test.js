import { describe, expect } from 'vitest'
import { test } from '../support/engines.js'

async function openWith(open, compat) {
  const page = await open('/test/browser/embed/ecosystem.html')
  if (compat)
    await page.evaluate(async () => void Object.assign(window, { Tabs: await load_tabs() }))
  expect(await page.evaluate(() => 'isReactComponent' in preact.Component.prototype)).toBe(compat)
  return page
}

describe.for([
  ['without preact/compat', false],
  ['with preact/compat', true],
])('%s', ([, compat]) => {
  test('a JSX app gives our component props, children and context', async ({ open }) => {
    const page = await openWith(open, compat)
    await page.evaluate(() => show_app())
    await page.getByText('Add 0kg').click()
    await page.getByText('Add 1kg').click()
    await page.getByText('Last: 3').waitFor()
    await page.getByText('Add 3kg').click()
    await expect.poll(() => page.innerText('#app')).toBe('Last: 7')
    expect(await page.title()).toBe('Unmounted')
  })

  test('our events mean the same', async ({ open }) => {
    const page = await openWith(open, compat)
    await page.evaluate(() => {
      window.heard = []
      window.state = R.observable({ text: '', renders: 0 })
      const hear = (element, label, ...names) =>
        names.reduce((last, name) => last.on(name, () => heard.push(`${label} ${name}`)), element)
      const text = R.INPUT({ id: 'text' }).bind(state, 'text')
      // Made once and rendered again and again, so that Preact copies it.
      const fields = hear(
        R.DIV(
          hear(text, 'text', 'focus', 'input', 'change', '<change>', 'enter', 'blur'),
          hear(R.INPUT({ type: 'checkbox', id: 'box' }), 'box', 'change'),
          hear(R.html`<p>Twice</p>`, 'p', 'double_click'),
        ),
        'parent',
        'focus',
        'blur',
        'focus_in',
      )
      R.mount(() => R.DIV({ key: state.renders }, fields), '#app')
      state.renders++
    })
    await page.locator('#text').pressSequentially('ab')
    await page.keyboard.press('Enter')
    await page.check('#box')
    await page.dblclick('p')
    expect(await page.evaluate(() => [state.text, ...heard])).toEqual([
      'ab',
      ...['text focus', 'parent focus_in'],
      ...['text input', 'text change', 'text input', 'text change'],
      ...['text enter', 'text <change>', 'text blur'],
      ...['parent focus_in', 'box change', 'p double_click'],
    ])
  })
})

describe('Radix Tabs', () => {
  /** Two tabs, whose triggers come from `trigger(name, Trigger)`. */
  async function showTabs(open, trigger) {
    const page = await openWith(open, true)
    await page.evaluate(`window.trigger = ${trigger}`)
    await page.evaluate(() => {
      const [Root, List, Trigger, Content] = ['Root', 'List', 'Trigger', 'Content'].map((name) =>
        R.native(Tabs[name]),
      )
      Object.assign(window, { heard: [], state: R.observable({ tab: 'one', note: 'Panel' }) })
      const names = ['one', 'two']
      const panel = (value) =>
        Content(
          { value },
          R.P(() => `${state.note} ${value}`),
        )
      const tabs = () =>
        Root(
          { value: state.tab },
          List(names.map((name) => trigger(name, Trigger))),
          names.map(panel),
        ).on('value_change', (value) => (state.tab = value))
      R.mount(tabs, '#app')
    })
    return page
  }

  const panelOf = (page) => expect.poll(() => page.getByRole('tabpanel').innerText())

  /** The arrow keys need the library's ref, its key handler and its focus handler. */
  async function useMouseAndKeys(page) {
    await page.getByRole('tab').last().click()
    await panelOf(page).toBe('Panel two')
    await page.keyboard.press('ArrowLeft')
    await panelOf(page).toBe('Panel one')
    expect(await page.getByRole('tab').first().getAttribute('aria-selected')).toBe('true')
    expect(await page.getByRole('tab').last().getAttribute('tabindex')).toBe('-1')
  }

  test('runs inside our elements, on our state', async ({ open }) => {
    const page = await showTabs(open, (value, Trigger) => Trigger({ value }, value))
    await useMouseAndKeys(page)
    await page.evaluate(() => Object.assign(state, { tab: 'two', note: 'New' }))
    await panelOf(page).toBe('New two')
  })

  test.for([
    ['a tag', 'R.A'],
    ['a field', `(props) => R.INPUT({ ...props, type: 'button' })`],
    ['a component', `R.component('Tab').others().render(({ others }) => R.A(others, 'Tab'))`],
  ])('asChild merges its props into %s', async ([, source], { open }) => {
    const trigger = (value, Trigger) =>
      Trigger(
        { value, asChild: true, className: 'theirs', style: { marginTop: 3 } },
        Child({
          class: 'ours',
          style: 'padding: 9px',
          ref: (node) => void (node && Object.assign(window, { [value]: node })),
        }).on('focus', () => heard.push(value)),
      )
    const page = await showTabs(open, `(window.Child = ${source}, ${trigger})`)
    await useMouseAndKeys(page)
    const facts = await page.evaluate(() => ({
      heard,
      class: window.two.className,
      style: [window.two.style.marginTop, window.two.style.padding],
    }))
    expect(facts).toEqual({ heard: ['two', 'one'], class: 'ours theirs', style: ['3px', '9px'] })
  })

  test('with asChild our handler runs first, and can refuse', async ({ open }) => {
    const page = await showTabs(open, (value, Trigger) =>
      Trigger(
        { value, asChild: true },
        R.BUTTON(value).on('mouse_down', () => heard.push(state.tab), { prevent: true }),
      ),
    )
    await page.getByRole('tab').last().click()
    expect(await page.evaluate(() => [heard, state.tab])).toEqual([['one'], 'one'])
  })
})
