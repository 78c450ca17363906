import { rubellite } from 'rubellite/vite'
import { expect, onTestFinished } from 'vitest'
import { test } from '../support/browser.js'
import { pageFor, temporaryApp } from '../support/temporary-app.js'

const FILES = {
  'index.html': pageFor('/main.ts'),
  'words.ts': `export const word: string = 'clicks'`,
  'counter.ts': `import { BUTTON, component } from 'rubellite'
    import { word } from './words.js'
    export const Counter = component('Counter')
      .state('count', 0)
      .computed('shown', ({ state }) => state.count)
      .def('add', ({ state }) => state.count++)
      .rescue(() => 'broken')
      .render(({ state, add }) => BUTTON(word, ' ', state.shown).on('click', add))`,
  'main.ts': `import { component, H1, INPUT, mount, Store } from 'rubellite'
    import { Link, route, router } from 'rubellite/router'
    import { Counter } from './counter.js'
    const note = new (class extends Store { text = '' })()
    const Home = component('Home').render(() => Link('/page', 'go'))
    const Page = component('Page').render(() => [H1('One'), Counter(), INPUT().bind(note, 'text')])
    const App = router({ history: 'memory' }, route('/', { mounts: Home }), route('page', { mounts: Page }))
    mount(App(), '#app')`,
}

async function serveApp(files = FILES) {
  const app = temporaryApp(files, [rubellite()])
  onTestFinished(app.remove)
  return { url: await app.serve(), edit: app.edit }
}

test('edits keep state, stores and the route, with no reload', async ({ open }) => {
  const { url, edit } = await serveApp()
  const page = await open(url)
  const shows = (text) => expect.poll(() => page.textContent('#app')).toBe(text)
  await page.click('text=go')
  await page.click('button')
  await page.fill('input', 'typed')
  await page.evaluate('window.isSamePage = true')

  await edit(
    'counter.ts',
    ".computed('shown', ({ state }) => state.count)",
    ".state('unit', '!').computed('shown', ({ state }) => state.count * 10 + state.unit)",
  )
  await shows('Oneclicks 10!')
  await edit('words.ts', 'clicks', 'taps')
  await shows('Onetaps 10!')
  await edit('main.ts', "'One'", "'Two'")
  await shows('Twotaps 10!')
  expect(await page.inputValue('input')).toBe('typed')

  await edit('counter.ts', 'state.shown', 'state.typo')
  await shows('Twobroken')
  await edit('counter.ts', 'state.typo', 'state.shown')
  await shows('Twotaps 10!')
  await page.click('button')
  await shows('Twotaps 20!')

  // A new route table makes a new router, which goes on from the same place.
  await edit(
    'main.ts',
    "route('page', { mounts: Page })",
    "route('page', { mounts: Page }), route('more', { mounts: Home })",
  )
  await expect.poll(() => page.inputValue('input')).toBe('')
  expect([await page.textContent('h1'), await page.evaluate('window.isSamePage')]).toEqual([
    'Two',
    true,
  ])
})

const SHOP = {
  'index.html': FILES['index.html'],
  'shop.ts': `import { BUTTON, component, Store } from 'rubellite'
    class Cart extends Store { size = 0 }
    const Tax = class {}
    const cart = new Cart()
    const tax = new Tax()
    export const Shop = component('Shop')
      .state('clicks', 0)
      .render(({ state }) =>
        BUTTON('one ', [state.clicks, cart.size, cart instanceof Cart, tax instanceof Tax && Tax.name].join())
          .on('click', () => state.clicks++ + cart.size++))`,
  'main.ts': `import { mount } from 'rubellite'
    import { trace } from 'rubellite/devtools'
    import { Shop } from './shop.js'
    Object.assign(window, { stopTrace: trace(Shop, { methods: ['render'] }) })
    mount(Shop(), '#app')`,
}

test('classes, traces and state outlast edits, also one that throws', async ({ open }) => {
  const { url, edit } = await serveApp(SHOP)
  const page = await open(url)
  const shows = (text) => expect.poll(() => page.textContent('#app')).toBe(text)
  const traced = []
  page.on('console', (line) => line.type() === 'startGroup' && traced.push(line.text()))
  await page.click('button')

  await edit('shop.ts', "'one", "'two")
  await shows('two 1,1,true,Tax')
  traced.length = 0
  await page.click('button')
  await expect.poll(() => traced).toEqual(['Shop.render: state "clicks", state "size" changed'])
  await page.evaluate('stopTrace()')

  const failed = page.waitForEvent('console', (line) => line.text().includes('Failed to reload'))
  await edit('shop.ts', 'class Cart', 'typo; class Cart')
  await failed
  await edit('shop.ts', /typo; (.*)two/s, '$1three')
  await shows('three 2,2,true,Tax')
  expect(traced).toHaveLength(1)
})

test('a page that threw as it loaded comes up once that is mended', async ({ open, problems }) => {
  const { url, edit } = await serveApp({ ...SHOP, 'shop.ts': `${SHOP['shop.ts']}\ntypo` })
  const page = await open(url)
  await expect.poll(() => problems.join()).toContain('typo')
  await edit('shop.ts', 'typo', '')
  await page.getByText('one 0,0').waitFor()
  problems.length = 0
})

const THEMED = {
  'index.html': FILES['index.html'],
  'main.ts': `import { BUTTON, component, context, Head, mount, TITLE } from 'rubellite'
    const Theme = context('light')
    const Card = component('Card')
      .params({ step: { type: Number, default: 1 } })
      .state({ count: 0 })
      .render(({ params, state }) => [
        Head(TITLE('One')),
        BUTTON(Theme.value, Object.values(state).join())
          .on('click', () => { state.count += params.step })
          .attach(() => { window.attached = (window.attached ?? 0) + 1 }),
      ])
    mount(Theme.provide('dark', Card()), '#app')`,
}

test('a context, a Head, an attachment and grouped declarations outlast edits', async ({
  open,
}) => {
  const { url, edit } = await serveApp(THEMED)
  const page = await open(url)
  await page.click('button')
  await edit('main.ts', /default: 1(.*)count: 0(.*)One/s, "default: 5$1count: 0, unit: 'kg'$2Two")
  await expect.poll(() => page.title()).toBe('Two')
  await page.click('button')
  await expect.poll(() => page.textContent('#app')).toBe('dark6,kg')
  await edit('main.ts', "'dark'", "'blue'")
  await expect.poll(() => page.textContent('#app')).toBe('blue6,kg')
  expect(await page.evaluate('attached')).toBe(1)
})

test('what a context provides for outlasts an edit to that context’s own module', async ({
  open,
}) => {
  const { url, edit } = await serveApp({
    ...THEMED,
    'theme.ts': `import { context } from 'rubellite'
      export const Theme = context('light')
      export const preferred = 'dark'`,
    'main.ts': THEMED['main.ts']
      .replace("const Theme = context('light')", "import { preferred, Theme } from './theme.js'")
      .replace("'dark'", 'preferred'),
  })
  const page = await open(url)
  await page.click('button')
  await edit('theme.ts', "'dark'", "'blue'")
  await expect.poll(() => page.textContent('#app')).toBe('blue1')
})
