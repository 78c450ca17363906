import { signal } from '@preact/signals-core'
import { useId } from 'preact/hooks'
import {
  BUTTON,
  component,
  computed,
  DIV,
  mount,
  observable,
  P,
  Portal,
  resource,
  Try,
} from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { route, router } from 'rubellite/router'
import { prerender } from 'rubellite/ssr'
import { afterEach, expect, test, vi } from 'vitest'
import { flush, takeWarnings, unmount, visibleText } from '../support/page.js'

let page

/** Prerenders and hydrates, and checks that hydration changed nothing. */
async function arrive(draw, ...loads) {
  const { html, data } = await prerender(draw())
  document.body.innerHTML = `<main>${html}</main>${data}`
  page = document.querySelector('main')
  const [markup, nodes] = [page.innerHTML, [...page.querySelectorAll('*')]]
  for (const load of loads) load.mockClear()
  hydrate(draw(), page)
  expect(page.innerHTML).toBe(markup)
  await flush()
  expect(page.innerHTML).toBe(markup)
  expect([...page.querySelectorAll('*')].every((node, index) => node === nodes[index])).toBe(true)
  for (const load of loads) expect(load).not.toHaveBeenCalled()
}

afterEach(() => {
  unmount(page)
  document.body.innerHTML = ''
})

test('awkward text and rich values arrive exactly', async () => {
  const value = {
    text: `</script><!-- "'\u2028&amp;`,
    at: new Date(5),
    tags: new Set([1]),
    gone: undefined,
    big: 2n,
  }
  const load = vi.fn(async () => value)
  const data = resource(load)
  await arrive(() => Try(() => P(data.value.text)).while_loading('…'), load)
  expect({ ...data.value, tags: new Set(data.value.tags) }).toStrictEqual(value)
})

test('each load gets its own answer, whatever order they arrived in', async () => {
  const load = vi.fn((name, ms) => new Promise((resolve) => setTimeout(resolve, ms, name)))
  const [slow, fast, inner] = [
    ['slow', 9],
    ['fast', 1],
    ['inner', 1],
  ].map((args) => resource(() => load(...args)))
  const viaComputed = computed(() => fast.value)
  const Item = component('Item')
    .param('n', Number)
    .state('first', () => inner.value)
    .load('text', ({ params }) => load(params.n, 5 - params.n))
    .render(({ state }) => P({ id: useId() }, state.first, slow.value, state.text))
  await arrive(
    () => [
      () => [slow.value, viaComputed.value, Item({ n: 1 })],
      Item({ n: 2 }),
      () => viaComputed.value,
    ],
    load,
  )
  expect(page.textContent).toBe('slowfastinnerslow1innerslow2fast')
})

test('an adopted load starts again for the param that it read, and for nothing else', async () => {
  const load = vi.fn(async (id) => `user ${id}`)
  const User = component('User')
    .param('id', Number)
    .param('tone', String)
    .state('clicks', 0)
    .load('user', ({ params }) => load(params.id))
    .load('posts', ({ state }) => load(`of ${state.user}`))
    .while_loading(() => '…')
    .render(({ state }) => BUTTON(state.posts, state.clicks).on('click', () => state.clicks++))
  await arrive(() => User({ id: 1, tone: 'a' }), load)
  page.firstChild.click()
  mount(User({ id: 1, tone: 'b' }), page)
  await flush()
  expect([page.textContent, load.mock.calls]).toEqual(['user of user 11', []])
  mount(User({ id: 2, tone: 'b' }), page)
  await flush()
  expect(visibleText(page)).toBe('user of user 21')
})

test.each([
  ['a field', (store) => store.id++, '2:a'],
  ['a list', (store) => store.tags.push('b'), '1:a,b'],
])('an adopted resource follows %s of a store', async (_, change, expected) => {
  const store = observable({ id: 1, tags: ['a'], other: 0 })
  const load = vi.fn(async () => `${store.id}:${store.tags.join()}`)
  const data = resource(load)
  await arrive(() => () => data.value, load)
  store.other++
  await flush()
  expect(load).not.toHaveBeenCalled()
  change(store)
  await flush()
  expect([page.textContent, load.mock.calls.length]).toEqual([expected, 1])
})

test('a load that read a bare signal is run with an aborted signal, to learn that', async () => {
  const id = signal(1)
  const load = vi.fn(async () => id.value)
  const data = resource(load)
  await arrive(() => Try(() => data.value).while_loading('…'))
  expect(load.mock.calls.map(([{ aborted }]) => aborted)).toEqual([false, true])
  id.value++
  await flush()
  expect(visibleText(page)).toBe('2')
})

test('a load that failed on the server is tried in the browser, and the rescue leaves no trace', async () => {
  const data = resource(vi.fn().mockRejectedValueOnce('down').mockResolvedValue('up'))
  const draw = () =>
    Try(DIV.content(() => data.value))
      .while_loading('…')
      .rescue(() => DIV({ role: 'alert' }))
  const { html, data: script } = await prerender(draw())
  document.body.innerHTML = `<main>${html}${script}</main>`
  page = document.querySelector('main')
  await hydrate(draw(), page)
  await flush()
  expect(page.innerHTML).toBe('<div class="content">up</div>')
})

test('a stand-in that the browser has no use for is removed', async () => {
  const data = resource(vi.fn().mockRejectedValueOnce('down').mockResolvedValue('up'))
  const draw = () =>
    Try(() => P(data.value))
      .while_loading('…')
      .rescue(() => DIV('Sorry'))
  const { html, data: script } = await prerender(draw())
  document.body.innerHTML = `<main>${html}</main>${script}`
  page = document.querySelector('main')
  await hydrate(draw(), page)
  await flush()
  expect(page.innerHTML).toBe('<p>up</p>')
})

test.each([
  ['[{&quot;format&quot;:1}]', 'cannot read the data script'],
  ['[{"format":1},99]', 'format 99'],
])('data that cannot be used is named: %s', (json, message) => {
  document.body.innerHTML = `<main></main><script type="application/json" data-rubellite>${json}</script>`
  page = document.querySelector('main')
  expect(() => hydrate('x', page)).toThrow(message)
})

test('reads data in format 1', () => {
  const json =
    '[{"format":1,"isWhole":2,"isRouted":3,"loads":4,"cargo":9},1,true,false,[5],[6,7,8],"/0/0/#0","kept",{"params":9,"keys":9},[]]'
  document.body.innerHTML = `<main>kept</main><script type="application/json" data-rubellite>${json}</script>`
  page = document.querySelector('main')
  const data = resource(() => 'loaded again')
  hydrate(() => data.value, page)
  expect(page.textContent).toBe('kept')
})

test('waits for a lazy route, and leaves the markup alone meanwhile', async () => {
  const load = vi.fn(async () => 'data')
  const Page = component('Page')
    .load('text', load)
    .render(({ state }) => P(state.text))
  const App = router(
    { history: 'memory' },
    route('/').lazy(async () => ({ default: Page })),
  )
  await arrive(App, load)
  expect(page.innerHTML).toBe('<p>data</p>')
})

test.each([
  [
    'a signal',
    (id, session) => `${id.value.n}${session.name}`,
    ({ id }) => (id.value = { n: 2 }),
    '2a',
  ],
  [
    'a store beside it',
    (id, session) => `${id.value.n}${session.name}`,
    ({ session }) => (session.name = 'b'),
    '1b',
  ],
])('a load runs again if %s is not as on the server', async (_, read, change, expected) => {
  const [id, session] = [signal({ n: 1 }), observable({ name: 'a' })]
  const data = resource(async () => read(id, session))
  const draw = () => Try(() => data.value).while_loading('…')
  const { html, data: script } = await prerender(draw())
  document.body.innerHTML = `<main>${html}</main>${script}`
  page = document.querySelector('main')
  change({ id, session })
  hydrate(draw(), page)
  expect(visibleText(page)).toBe('…')
  await flush()
  expect([visibleText(page), takeWarnings().length]).toEqual([expected, 1])
})

test('a portal finds its target in the markup that is being taken over', async () => {
  const draw = () => [Portal({ to: '#modals' }, P('early')), DIV({ id: 'modals' })]
  document.body.innerHTML = `<main>${(await prerender(draw())).html}</main>`
  page = document.querySelector('main')
  hydrate(draw(), page)
  await flush()
  expect(page.innerHTML).toBe('<div id="modals"><p>early</p></div>')
})
