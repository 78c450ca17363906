import { component, DIV, observable, Try } from 'rubellite'
import {
  current_route,
  index,
  index_redirect,
  Link,
  redirect,
  route,
  Switch,
} from 'rubellite/router'
import { expect, test, vi } from 'vitest'
import { deferred, flush } from '../support/page.js'
import { open, page, probe, withEachHistory } from './support.js'

const shows = (path) => route(path, { mounts: page(path) })

const section = (routes) => component('Section').render(() => DIV('Docs:', Switch(routes())))

withEachHistory((open) => {
  test('matches the rest of the path, while the section keeps its state', async () => {
    const started = vi.fn()
    const Page = probe(component('Page').param('version', Number).param('n', Number))
    const [Home, Missing] = [page('Home'), page('Missing')]
    const Docs = component('Docs')
      .before_mount(started)
      .render(() => [
        Link('page/2'),
        Switch(
          index({ mounts: Home }),
          route('page/:n', { mounts: Page }),
          route('*', { mounts: Missing }),
        ),
      ])
    const { App, root, text, href } = open('/v/3/page/1', [route('v/:version/*', { mounts: Docs })])
    expect(text()).toBe('{"version":3,"n":1}')
    expect(root.querySelector('a').getAttribute('href')).toBe(href('/v/3/page/2'))
    await App.navigate('/v/3')
    expect(text()).toBe('Home')
    await App.navigate('/v/3/page/x')
    expect(text()).toBe('Missing')
    expect(started).toHaveBeenCalledTimes(1)
    await App.navigate('/v/4')
    expect(started).toHaveBeenCalledTimes(2)
  })

  test('redirects replace the entry', async () => {
    const routes = [index_redirect({ to: 'intro' }), shows('intro')]
    const { text, url, entries } = open('/docs', [
      route('docs/*', { mounts: section(() => routes) }),
    ])
    await expect.poll(text).toBe('Docs:intro')
    expect([url(), entries()]).toEqual(['/docs/intro', 1])
  })
})

test('its hooks take part in each transition, and can cancel it', async () => {
  const log = []
  let mayLeave = false
  const routes = [
    shows('a').on('leave', (t) => log.push('leave a') && (mayLeave || t.cancel())),
    route('b')
      .lazy(async () => ({ default: page('B') }))
      .on('enter', () => log.push('enter b')),
  ]
  const { App, text, url } = open('/docs/a', [
    route('docs/*', { mounts: section(() => routes) }).on('change', () => log.push('change docs')),
    shows('out'),
  ])
  await App.navigate('/out')
  expect([text(), url(), log.splice(0)]).toEqual(['Docs:a', '/docs/a', ['leave a']])
  mayLeave = true
  await App.navigate('/docs/b')
  expect([text(), log]).toEqual(['Docs:B', ['leave a', 'change docs', 'enter b']])
})

test('a lazy route, its title and current_route() work at a deep link', async () => {
  const Lazy = component('Lazy').render(() => current_route().routes.map(({ path }) => `(${path})`))
  const routes = () => route(':topic', { title: 'Topic' }).lazy(async () => ({ default: Lazy }))
  const { App, text } = open('/docs/x', [
    route('docs/*', { mounts: section(routes), title: 'Docs' }),
  ])
  expect(App.current.pending).toBe(true)
  await expect.poll(text).toBe('Docs:(docs/*)(:topic)')
  expect([document.title, App.current.pending]).toEqual(['Topic', false])
})

test('follows routes that change, and otherwise keeps its page across renders', async () => {
  const state = observable({ isAdmin: false, tick: 0 })
  const [Admin, Help] = [page('Admin'), page('Help')]
  const routes = () => {
    state.tick
    return [state.isAdmin && route('admin', { mounts: Admin }), route('help', { mounts: Help })]
  }
  const { App, root, text } = open('/docs/admin', [route('docs/*', { mounts: section(routes) })])
  expect(text()).toBe('Docs:Page not found')
  state.isAdmin = true
  await expect.poll(text).toBe('Docs:Admin')
  await App.navigate('/docs/help')
  const node = root.querySelector('div div div')
  state.tick++
  state.isAdmin = false
  await flush()
  expect([text(), node.isConnected]).toEqual(['Docs:Help', true])
})

test('switches nest, and stand side by side', async () => {
  const [inner, side] = [[shows(':id')], [shows('api/*'), route('*')]]
  const Api = section(() => inner)
  const Docs = component('Docs').render(() => [
    Switch(side),
    '|',
    Switch(route('api/*', { mounts: Api })),
  ])
  const { App, text } = open('/docs/api/1', [route('docs/*', { mounts: Docs })])
  expect(text()).toBe('api/*|Docs::id')
  await App.navigate('/docs/x')
  expect(text()).toBe('|Page not found')
})

test('a cycle through two sections ends', async () => {
  const leadsTo = (to) => section(() => redirect('*', { to }))
  const { text } = open(
    '/a',
    [route('a/*', { mounts: leadsTo('/b') }), route('b/*', { mounts: leadsTo('/a') })],
    {
      wrap: (app) => Try(app).rescue((error) => error.message),
    },
  )
  await expect.poll(text).toBe('These redirects never end: /a → /b → /a')
})

test('an enter hook that cancels at a deep link shows nothing of its route', async () => {
  const routes = [shows('secret').on('enter', async (t) => t.cancel())]
  const { App, text } = open('/docs/secret', [route('docs/*', { mounts: section(() => routes) })])
  await expect.poll(text).toBe('Docs:Page not found')
  expect(App.current.pending).toBe(false)
})

test("a deep link's redirect that is cancelled shows the not-found page", async () => {
  const routes = [shows('a').on('enter', (t) => t.replace('/closed'))]
  const { App, text, url } = open('/docs/a', [
    route('docs/*', { mounts: section(() => routes) }),
    shows('closed').on('enter', (t) => t.cancel()),
  ])
  await expect.poll(text).toBe('Docs:Page not found')
  expect([url(), App.current.pending]).toEqual(['/docs/a', false])
})

test.each([
  ['a link', ({ App }) => App.navigate('/home')],
  ['Back', ({ App }) => App.back()],
])('a redirect that gave way to %s goes on when that is cancelled', async (_, leave) => {
  const [guard, question] = [deferred(), deferred()]
  const routes = [
    shows('a').on('enter', (t) => guard.promise.then(() => t.replace('/docs/b'))),
    shows('b'),
  ]
  const app = open('/home', [
    shows('home'),
    route('docs/*', { mounts: section(() => routes) }).on('leave', (t) =>
      question.promise.then(() => t.cancel()),
    ),
  ])
  await app.App.navigate('/docs/a')
  leave(app)
  guard.resolve()
  await new Promise((resolve) => setTimeout(resolve))
  expect(app.text()).toBe('Docs:')
  question.resolve()
  await expect.poll(app.text).toBe('Docs:b')
  expect([app.url(), app.history.index]).toEqual(['/docs/b', 1])
})

test('at a deep link, a guard that covers its own target redirects once, as in a router', async () => {
  const guard = (t) =>
    t.replace({ path: '/docs/login', query: { next: t.next_state.location.pathname } })
  const routes = [route(shows('secret'), shows('login')).on('enter', guard)]
  const { text, url } = open('/docs/secret', [route('docs/*', { mounts: section(() => routes) })])
  await expect.poll(text).toBe('Docs:login')
  expect(url()).toBe('/docs/login?next=%2Fdocs%2Fsecret')
})

test("a section's redirect gives way to a navigation that started meanwhile", async () => {
  const [guard, slow] = [deferred(), deferred()]
  const routes = [shows('a').on('enter', (t) => guard.promise.then(() => t.replace('/other')))]
  const { App, text, url } = open('/docs/a', [
    route('docs/*', { mounts: section(() => routes) }),
    shows('other'),
    shows('slow').on('enter', () => slow.promise),
  ])
  const arrival = App.navigate('/slow')
  guard.resolve()
  await flush()
  slow.resolve()
  await arrival
  expect([text(), url(), App.current.pending]).toEqual(['slow', '/slow', false])
})
