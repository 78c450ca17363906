import { createMemoryHistory } from 'history'
import { component, computed, DIV, FOOTER, P, resource, Try, unsafe_html } from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { current_route, index, redirect, route, router, Switch } from 'rubellite/router'
import { island, prerender } from 'rubellite/ssr'
import { afterEach, expect, test, vi } from 'vitest'
import { flush, unmount, visibleText } from '../support/page.js'

const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value))
const load = vi.fn(later)

/**
 * Prerenders and hydrates, and checks that the page was never touched and nothing loaded again.
 * `declare` runs once for each side, as the app's modules do.
 */
async function arrive(url, declare) {
  const make = () =>
    router({ history: createMemoryHistory({ initialEntries: [url] }) }, ...declare())
  const served = await prerender(make()().while_loading('…'), { url })
  document.body.innerHTML = `<main>${served.html}</main>${served.data}`
  const page = document.querySelector('main')
  const [markup, nodes] = [page.innerHTML, [...page.querySelectorAll('*')]]
  load.mockClear()
  const App = make()
  // Another router, declared later, must not be taken for this one.
  router({ history: 'memory' })
  const hydration = hydrate(App().while_loading('…'), page)
  expect(page.innerHTML).toBe(markup)
  await hydration
  expect(page.innerHTML).toBe(markup)
  await later()
  expect(page.innerHTML).toBe(markup)
  expect(nodes.every((node) => page.contains(node))).toBe(true)
  expect(load).not.toHaveBeenCalled()
  return { ...served, App, page }
}

afterEach(() => {
  for (const page of document.querySelectorAll('main')) unmount(page)
  document.body.innerHTML = ''
})

const Chapter = component('Chapter')
  .param('name', String)
  .load('text', ({ params }) => load(`text of ${params.name}`))
  .render(({ state }) => P(state.text))

const section = (routes) =>
  route('docs/*', { mounts: component('Docs').render((self) => DIV(Switch(routes(self)))) })

test.each([
  ['a plain route', () => route(':name', { mounts: Chapter })],
  ['a lazy route', () => route(':name').lazy(() => later({ default: Chapter }))],
  ['an async hook', () => route(':name', { mounts: Chapter }).on('enter', () => later())],
])('a Switch with %s is hydrated in place', async (_, inner) => {
  const { App, page, status } = await arrive('/docs/one', () => [section(inner)])
  expect([status, page.textContent]).toEqual([200, 'text of one'])
  await App.navigate('/docs/two')
  await expect.poll(() => visibleText(page)).toBe('text of two')
})

test('loads before, in and after nested lazy sections each get their own answer', async () => {
  const { page } = await arrive('/docs/a/b', () => {
    const [one, two] = ['1', '2'].map((text) => resource(() => load(text)))
    const Leaf = component('Leaf').render(() => P(one.value))
    const Part = component('Part').render(() => Switch(route('b').lazy(() => later(Leaf))))
    const Docs = component('Docs')
      .load('head', () => load('head'))
      .render(({ state }) => [
        P(state.head),
        Switch(route('a/*').lazy(() => later(Part))),
        FOOTER(() => [one.value, two.value]),
      ])
    return [route('docs/*', { mounts: Docs })]
  })
  expect(page.textContent).toBe('head112')
})

test('the hooks of a hydrated Switch see the state that is on the page', async () => {
  const Docs = component('Docs')
    .state('is_dirty', false)
    .render(({ state }) =>
      DIV(
        Switch(
          route(':name', { mounts: Chapter }).on('leave', (t) => state.is_dirty && t.cancel()),
        ),
      ).on('click', () => (state.is_dirty = true)),
    )
  const { App, page } = await arrive('/docs/one', () => [route('docs/*', { mounts: Docs })])
  page.firstChild.click()
  await App.navigate('/docs/two')
  expect(App.current.location.pathname).toBe('/docs/one')
})

test.each([
  ['/docs/old', { status: 302, redirect: '/docs/new' }],
  ['/docs/guarded', { status: 302, redirect: '/docs/new' }],
  ['/docs/a/b', { status: 404 }],
  ['/docs', { status: 200, title: 'Contents' }],
])('a Switch decides the status of %s', async (url, expected) => {
  const App = router(
    section(() => [
      index({ title: 'Contents' }),
      redirect('old', { to: 'new' }),
      route('guarded').on('enter', async (t) => t.replace(await later('/docs/new'))),
      route(':name', { mounts: Chapter }),
    ]),
  )
  expect(await prerender(App(), { url })).toMatchObject(expected)
})

test.each([
  ['a route', (guarded) => guarded('docs/one')],
  ['a Switch', (guarded) => section(() => guarded('one'))],
])('what a guard of %s has read travels with the page', async (_, place) => {
  const { page } = await arrive('/docs/one', () => {
    const [user, rights, news] = ['Ada', 'all', 'news'].map((text) => resource(() => load(text)))
    const name = computed(() => user.value)
    const Home = component('Home').render(() => P(name.value, news.value))
    const guard = (t) => (name.value && rights.value === 'all') || t.cancel()
    return [place((path) => route(path, { mounts: Home }).on('enter', guard))]
  })
  expect(page.textContent).toBe('Adanews')
})

test.each([
  ['a route', (titled) => titled('docs/one')],
  ['a Switch', (titled) => section(() => titled('one'))],
])('what the title of %s has read travels with the page', async (_, place) => {
  const { title } = await arrive('/docs/one', () => {
    const [shown, unshown] = ['Ruby', 'Shop'].map((text) => resource(() => load(text)))
    const mounts = component('Gem').render(() => P(shown.value))
    return [place((path) => route(path, { mounts, title: () => shown.value + unshown.value }))]
  })
  expect([title, document.title]).toEqual(['RubyShop', 'RubyShop'])
})

test('a load that reads the route is not called again until the route changes', async () => {
  const Search = component('Search')
    .load('found', () => load(`found ${current_route().query.q}`))
    .render(({ state }) => P(state.found))
  const { App, page } = await arrive('/?q=a', () => [route('/', { mounts: Search })])
  await App.set_query({ q: 'b' })
  await expect.poll(() => visibleText(page)).toBe('found b')
})

test.each([
  ['another path', '/two?v=1', 'two1'],
  ['another query', '/one?v=2', 'one2'],
])('markup and data are not taken for those of %s', async (_, url, expected) => {
  const Page = component('Page')
    .param('name', String)
    .param('v', String)
    .load('text', ({ params }) => load(params.name + params.v))
    .while_loading(() => '…')
    .render(({ state }) => P({ class: state.text }, state.text))
  const history = createMemoryHistory({ initialEntries: [url] })
  const App = router({ history }, route(':name', { mounts: Page }).query('v', String))
  const { html, data } = await prerender(App(), { url: '/one?v=1' })
  document.body.innerHTML = `<main>${html}</main>${data}`
  hydrate(App(), 'main')
  await expect
    .poll(() => document.body.firstChild.innerHTML)
    .toBe(`<p class="${expected}">${expected}</p>`)
})

test('a guard of a Switch may load in the browser what failed on the server', async () => {
  const id = resource(vi.fn().mockRejectedValueOnce('down').mockResolvedValue(1))
  const user = resource(async () => `user ${id.value}`)
  const history = createMemoryHistory({ initialEntries: ['/docs/one'] })
  const guarded = route(':name', { mounts: Chapter }).on('enter', () => user.value)
  const App = router(
    { history },
    section(() => guarded),
  )
  const draw = () =>
    App()
      .while_loading('…')
      .rescue(() => 'failed')
  const { html, data } = await prerender(draw(), { url: '/docs/one' })
  document.body.innerHTML = `<main>${html}</main>${data}`
  await hydrate(draw(), 'main')
  await expect.poll(() => visibleText(document.body.firstChild)).toBe('text of one')
})

test('an unmount while hydration waits stops the router', async () => {
  const make = () =>
    router(
      { history: 'memory' },
      route('/').lazy(() => later(component('Home').render(() => 'home'))),
    )
  const { html, data } = await prerender(make()())
  document.body.innerHTML = `<main>${html}</main>${data}`
  const hydration = hydrate(make()(), 'main')
  hydration.unmount()
  await hydration
  expect(document.body.innerHTML).toBe('<main>home</main>')
})

test('an island is written inside a prerendered page', async () => {
  const Slow = component('Slow')
    .load('text', () => load('never'))
    .while_loading(() => 'soon')
    .render(({ state }) => state.text)
  const Page = component('Page')
    .load('text', () => load('page'))
    .render(({ state }) => [DIV(unsafe_html(island(Slow))), P(state.text), Chapter({ name: 'x' })])
  const { page } = await arrive('/', () => [route('/', { mounts: Page })])
  expect(page.textContent).toBe('soonpagetext of x')
})

test('several targets each find their own data, in whatever order they are hydrated', async () => {
  const [user, news] = ['Ada', 'news'].map((text) => resource(() => load(text)))
  const name = computed(() => user.value)
  const draw = (id) => Try(() => P(name.value, news.value), Chapter({ name: id }))
  const [a, b] = [await prerender(draw('a')), await prerender(draw('b'))]
  document.body.innerHTML = `<main id="a">${a.html}</main><main id="b">${b.html}</main>${a.data}${b.data}`
  load.mockClear()
  for (const id of ['b', 'a']) hydrate(draw(id), `#${id}`)
  await flush()
  expect(document.body.textContent).toBe('Adanewstext of aAdanewstext of b')
  expect(load).not.toHaveBeenCalled()
})
