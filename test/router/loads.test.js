import { BUTTON, component, Head, P, resource, TITLE, Try } from 'rubellite'
import { current_route, route, Switch } from 'rubellite/router'
import { expect, test, vi } from 'vitest'
import { deferred, flush, visibleText } from '../support/page.js'
import { open, page } from './support.js'

const home = route('/', { mounts: page('Home'), title: 'Home' })
const admin = route('admin', { mounts: page('Admin') })

test.each([
  ['a guard', {}, (user) => (t) => user.value.is_admin || t.replace('/')],
  ['an async guard', {}, (user) => async (t) => user.value.is_admin || t.replace('/')],
  [
    'a guard that reads after an await',
    {},
    (user) => async (t) => {
      await null
      if (!user.value.is_admin) t.replace('/')
    },
  ],
  [
    'a redirect on a placeholder',
    { placeholder: {} },
    (u) => (t) => u.value.is_admin || t.replace('/'),
  ],
  ['a cancel on a placeholder', { placeholder: {} }, (u) => (t) => u.value.is_admin || t.cancel()],
])('%s waits for the resource', async (_, options, guard) => {
  const answer = deferred()
  const user = resource(() => answer.promise, options)
  const { App, text } = open('/', [home, admin.on('enter', guard(user))])
  const navigation = App.navigate('/admin')
  await flush()
  expect([text(), App.current.pending]).toEqual(['Home', true])
  answer.resolve({ is_admin: true })
  await navigation
  expect(text()).toBe('Admin')
})

test('retry loads again what a guard failed on', async () => {
  const user = resource(vi.fn().mockRejectedValueOnce('down').mockResolvedValue('Ada'))
  const wrap = (app) => app.rescue((_, retry) => BUTTON('Retry').on('click', retry))
  const { root } = open('/admin', [admin.on('enter', () => user.value)], { wrap })
  await flush()
  root.querySelector('button').click()
  await flush()
  expect(visibleText(root)).toBe('Admin')
})

test.each([
  ['resolve', 'Ruby'],
  ['reject', 'Gems'],
])('a title that is loading gives way to the outer one (%s)', async (settle, title) => {
  const answer = deferred()
  const name = resource(() => answer.promise)
  const gem = route('gem', { mounts: page('Gem'), title: () => name.value })
  const on_update = vi.fn()
  const { App } = open('/', [route({ title: 'Gems' }, home, gem)], { on_update })
  await flush()
  await App.navigate('/gem')
  expect([document.title, on_update.mock.lastCall[0].route.path]).toEqual(['Gems', 'gem'])
  answer[settle]('Ruby')
  await flush()
  expect(document.title).toBe(title)
  await expect
    .poll(() => [...document.querySelectorAll('[aria-live]')].map((node) => node.textContent))
    .toEqual([title])
})

test.each([
  ['at once', () => 'Ruby'],
  ['once it has loaded', (name) => name.value],
])("the new page's Head is announced, %s", async (_, read) => {
  const answer = deferred()
  const name = resource(() => answer.promise)
  // The old Head lies deeper, so it wins until it has left.
  const Home = component('Home').render(() => P(Head(TITLE('Home'))))
  const Gem = component('Gem').render(() =>
    Try(() => Head(TITLE(read(name)))).while_loading(() => 'Wait'),
  )
  const Layout = component('Layout').render(({ children }) => [Head(TITLE('Gems')), children])
  const { App } = open('/', [
    route('/', { mounts: Layout, index: Home }, route('gem', { mounts: Gem })),
  ])
  await flush()
  await App.navigate('/gem')
  await new Promise(requestAnimationFrame)
  answer.resolve('Ruby')
  await expect.poll(() => document.querySelector('[aria-live]').textContent).toBe('Ruby')
})

test('a load starts again only for the field of the route that it read', async () => {
  const load = vi.fn(async (org) => org)
  const Org = component('Org')
    .load('name', () => load(current_route().params.org))
    .while_loading(() => '…')
    .render(({ state, children }) => P(state.name, children))
  const { App } = open('/acme', [home, route(':org', { mounts: Org }, admin)])
  for (const to of ['/acme/admin', '?tab=2', '#top', '/other', '/']) {
    await flush()
    await App.navigate(to)
  }
  await flush()
  expect(load.mock.calls).toEqual([['acme'], ['other']])
})

test('a load and a computed see the route that their component is in', async () => {
  const Chapter = component('Chapter')
    .load('text', async () => current_route().params.name + current_route().query.v)
    .computed('name', () => current_route().params.name + current_route().query.v)
    .state('first', ({ state }) => state.name)
    .while_loading(() => '…')
    .render(({ state }) => P(state.text, ' ', state.name, ' ', state.first))
  const Docs = component('Docs').render(() => Switch(route(':name', { mounts: Chapter })))
  const { App, root } = open('/docs/one?v=1', [route('docs/*', { mounts: Docs })])
  await flush()
  expect(visibleText(root)).toBe('one1 one1 one1')
  await App.set_query({ v: 2 })
  await flush()
  expect(visibleText(root)).toBe('one2 one2 one1')
})
