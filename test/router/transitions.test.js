import { component, DIV, observable, quiet, resource, watch } from 'rubellite'
import { current_route, index_redirect, redirect, route } from 'rubellite/router'
import { expect, test, vi } from 'vitest'
import { navigatorOf } from '../../src/router/internal.ts'
import { deferred, flush, unmount } from '../support/page.js'
import { open, page, withEachHistory } from './support.js'

const shows = (path, ...children) => route(path, { mounts: page(path) }, ...children)

withEachHistory((open) => {
  test('goes back and forward', async () => {
    const { App, text, url, entries } = open(
      '/a',
      ['a', 'b', 'c'].map((path) => shows(path)),
    )
    await App.navigate('/b', { state: 'kept' })
    await App.navigate('/c')
    await App.navigate('/c?x=1', { replace: true })
    expect(entries()).toBe(3)
    App.back()
    await expect.poll(text).toBe('b')
    expect([url(), App.current.location.state]).toEqual(['/b', 'kept'])
    App.forward()
    await expect.poll(text).toBe('c')
    expect(url()).toBe('/c?x=1')
  })

  test('the newest navigation wins, and an overtaken one leaves no trace', async () => {
    const slow = deferred()
    let signal
    const later = vi.fn()
    const { App, text, url, entries } = open('/', [
      shows('/'),
      shows('fast'),
      shows('slow')
        .on('enter', async (t) => {
          signal = t.signal
          await slow.promise
          t.replace('/')
          t.cancel()
        })
        .on('enter', later),
    ])
    const overtaken = App.navigate('/slow')
    await flush()
    expect([text(), App.current.pending, quiet()]).toEqual(['/', true, false])
    await App.navigate('/fast')
    await overtaken
    expect(signal.aborted).toBe(true)
    slow.resolve()
    await flush()
    expect([text(), url(), entries()]).toEqual(['fast', '/fast', 2])
    expect([App.current.pending, quiet()]).toEqual([false, true])
    expect(later).not.toHaveBeenCalled()
  })

  test('a cancelled Back restores the URL, and keeps the entries', async () => {
    const answers = [false, true]
    const { App, text, url } = open('/a', [
      shows('a'),
      shows('form').on('leave', async (t) => answers.shift() || t.cancel()),
    ])
    await App.navigate('/form')
    App.back()
    await expect.poll(() => [answers.length, url()]).toEqual([1, '/form'])
    expect(text()).toBe('form')
    App.back()
    await expect.poll(text).toBe('a')
    App.forward()
    await expect.poll(text).toBe('form')
  })

  test('redirects replace the entry, fill in params and keep the query', async () => {
    const { App, text, url, entries } = open('/', [
      index_redirect({ to: 'mail' }),
      shows('mail', shows(':id')),
      redirect('old/:id', { to: '/mail/:id' }),
    ])
    expect([text(), url(), entries()]).toEqual(['mail', '/mail', 1])
    await App.navigate('/old/a%2Fb?x=1#top')
    expect([url(), entries()]).toEqual(['/mail/a%2Fb?x=1#top', 2])
  })

  test('set_query merges into the newest location, pending or not', async () => {
    const slow = deferred()
    const { App, url } = open('/', [shows('/'), shows('s').on('enter', () => slow.promise)])
    App.navigate('/s?a=1&b=2#h')
    App.set_query({ c: [3, 4] })
    const last = App.set_query({ a: undefined })
    slow.resolve()
    await last
    expect(url()).toBe('/s?b=2&c=3&c=4#h')
    await App.set_query({ b: undefined, c: undefined })
    expect(url()).toBe('/s#h')
  })

  test.each([
    '//other.example',
    '/\\other.example',
    '\\\\other.example',
    '/\t/other.example',
    '/.//other.example',
    'https://other.example/',
    'javascript:alert(1)',
    ' javascript:alert(1)',
    '/../../outside',
  ])('%j never leaves the app', async (to) => {
    for (const base of ['', '/app']) {
      const { App, text, url, root } = open(`${base}/`, [shows('/'), shows('*')], { base })
      await App.navigate(to)
      expect(text()).toBe('*')
      expect(url()).toMatch(new RegExp(`^${base}/[^/\\\\]`))
      expect(location.hostname).toBe('localhost')
      unmount(root)
    }
  })

  test('an unmounted router stops listening, and starts afresh when it is back', async () => {
    const view = observable({ isShown: true })
    const enter = vi.fn()
    const { App, text, url } = open('/a', [shows('a').on('enter', enter), shows('b')], {
      wrap: (app) => () => view.isShown && app,
    })
    await App.navigate('/b')
    const { history } = navigatorOf(App).adapter
    view.isShown = false
    await flush()
    history.go(-1)
    await expect.poll(url).toBe('/a')
    await flush()
    expect(enter).toHaveBeenCalledTimes(1)
    view.isShown = true
    await expect.poll(text).toBe('a')
  })
})

test('hooks run in order: leave inside out, then change and enter outside in', async () => {
  const log = []
  const logged = (path, ...children) =>
    ['enter', 'change', 'leave'].reduce(
      (one, name) => one.on(name, () => log.push(`${name} ${path}`)),
      shows(path, ...children),
    )
  const { App } = open('/a/x', [logged('/', logged('a', logged('x')), logged('b', logged(':id')))])
  expect(log.splice(0)).toEqual(['enter /', 'enter a', 'enter x'])
  await App.navigate('/b/1')
  expect(log.splice(0)).toEqual(['leave x', 'leave a', 'change /', 'enter b', 'enter :id'])
  await App.navigate('/b/2')
  expect(log.splice(0)).toEqual(['leave :id', 'change /', 'change b', 'enter :id'])
  await App.navigate('/b/2?q')
  expect(log.splice(0)).toEqual(['change /', 'change b', 'change :id'])
  await App.navigate('/b/2?q')
  expect(log).toEqual([])
})

test('a hook sees both states', async () => {
  const seen = []
  const { App } = open('/u/1', [shows('u/:id').on('enter', (t) => seen.push(t))])
  await App.navigate('/u/2?x=1')
  expect(seen[0].prev_state).toBeUndefined()
  expect(seen[1]).toMatchObject({
    params: { id: '2' },
    prev_state: { params: { id: '1' } },
    next_state: { query: { x: '1' }, location: { pathname: '/u/2' } },
    signal: { aborted: false },
  })
})

test('a hook that reads a resource waits for it', async () => {
  const session = resource(async () => ({ admin: false }))
  const { App, text } = open('/', [
    shows('/'),
    shows('login'),
    shows('admin').on('enter', (t) => session.value.admin || t.replace('/login')),
  ])
  await App.navigate('/admin')
  expect(text()).toBe('login')
})

test('a block picks the component after the hooks, once for each stay', async () => {
  const log = []
  const pick = async (t) => log.push('pick') && page(t.params.kind)
  const { App, text } = open('/', [
    route(':kind', { mounts: pick }, shows('x')).on('enter', () => log.push('enter')),
  ])
  await App.navigate('/cat')
  await App.navigate('/cat/x')
  expect([text(), log]).toEqual(['cat[x]', ['enter', 'pick']])
})

test('lazy routes load side by side, after their guards, and once', async () => {
  const [outer, inner] = [deferred(), deferred()]
  const loads = [vi.fn(() => outer.promise), vi.fn(() => inner.promise)]
  let isAllowed = false
  const { App, text } = open('/', [
    shows('/'),
    route('a', route('b').lazy(loads[1]))
      .lazy(loads[0])
      .on('enter', (t) => isAllowed || t.cancel()),
  ])
  const counts = () => loads.map((load) => load.mock.calls.length)
  await App.navigate('/a/b')
  expect(counts()).toEqual([0, 0])
  isAllowed = true
  const arrival = App.navigate('/a/b')
  expect(counts()).toEqual([1, 1])
  outer.resolve({ default: page('A') })
  inner.resolve({ default: page('B') })
  await arrival
  expect(text()).toBe('A[B]')
  await App.navigate('/')
  App.navigate('/a/b')
  expect([App.current.pending, counts()]).toEqual([false, [1, 1]])
})

test('a route whose params change starts afresh, and its layout neither restarts nor renders', async () => {
  const render = vi.fn(({ children }) => DIV(children))
  const User = component('User')
    .param('id', Number)
    .state('name', '')
    .after_mount(({ params, state }) => {
      state.name = `user ${params.id}`
    })
    .render(({ state }) => state.name)
  const { App, text } = open('/user/1', [
    route({ mounts: component('Layout').render(render) }, route('user/:id', { mounts: User })),
  ])
  await App.navigate('/user/2')
  expect(text()).toBe('user 2')
  expect(render).toHaveBeenCalledTimes(1)
})

test('an unchanged list in the query stays the same object', async () => {
  const render = vi.fn(({ params }) => params.tags.join())
  const List = component('List').param('tags', [String]).render(render)
  const { App } = open('/?tags=a&tags=b', [route('/', { mounts: List }).query('tags', [String])])
  await App.set_query({ other: 1 })
  expect(render).toHaveBeenCalledTimes(1)
})

test.each([
  ['/acct/login', '/acct/login'],
  [
    (t) => ({ path: '/acct/login', query: { next: t.next_state.location.pathname } }),
    '/acct/login?next=%2Facct',
  ],
])('a guard that always redirects to its own child ends', async (target, expected) => {
  const guard = (t) => t.replace(typeof target === 'function' ? target(t) : target)
  const { text, url } = open('/acct', [shows('acct', shows('login')).on('enter', guard)])
  expect([text(), url()]).toEqual(['acct[login]', expected])
})

test('a leave hook asks once when the target redirects', async () => {
  const ask = vi.fn()
  const { App, text } = open('/form', [
    shows('form').on('leave', ask),
    redirect('a', { to: '/b' }),
    shows('b').on('enter', async (t) => t.replace('/c')),
    shows('c'),
  ])
  await App.navigate('/a')
  expect(text()).toBe('c')
  expect(ask).toHaveBeenCalledTimes(1)
})

test.each([
  [redirect('from/:id').to(({ params }) => `/to/${params.id}`), '/to/7?a=1'],
  [redirect('from/:id').to('/to/:id?b=2'), '/to/7?b=2'],
  [redirect('from/:id', { to: '/to/:id?', query: {} }), '/to/7'],
  [redirect('from/:id').to('/to').query({ b: 2 }), '/to?b=2'],
  [
    redirect('from/:id')
      .to('/to')
      .query(({ params, query }) => ({ ...query, ...params })),
    '/to?a=1&id=7',
  ],
  [route('from', redirect('*', { to: '../to/*' })), '/to/7?a=1'],
])('redirect form %#', (declared, expected) => {
  expect(open('/from/7?a=1', [declared, shows('to/:id?')]).url()).toBe(expected)
})

test('cancelling the first load shows the not-found page', () => {
  expect(open('/', [shows('/').on('enter', (t) => t.cancel())]).text()).toBe('Page not found')
})

test('follows a history object that other code moves, and undoes what a hook cancels', async () => {
  const { history, text, url } = open('/a', [
    shows('a'),
    shows('b'),
    shows('no').on('enter', (t) => t.cancel()),
  ])
  history.push('/b')
  history.push('/no')
  history.replace('/no')
  await flush()
  expect([text(), url()]).toEqual(['b', '/b'])
})

test('current is tracked, and a navigation without waits is never pending', async () => {
  const updates = []
  const { App } = open('/a', [shows('a'), shows('b')], {
    on_update: ({ location }) => updates.push(location.pathname),
  })
  const [paths, pendings] = [[], []]
  const stops = [
    watch(() => paths.push(App.current.location.pathname)),
    watch(() => pendings.push(App.current.pending)),
  ]
  await flush()
  await App.navigate('/b')
  expect([paths, updates]).toEqual([
    ['/a', '/b'],
    ['/a', '/b'],
  ])
  expect(pendings).not.toContain(true)
  for (const stop of stops) stop()
})

test('current_route() speaks for its own level, in a render and in a hook', async () => {
  let routing
  const User = component('User')
    .after_mount(() => {
      routing = current_route()
    })
    .render(({ children }) => DIV(JSON.stringify(current_route().route_params), children))
  const { text, url } = open('/u/1/p/2', [route('u/:user', { mounts: User }, shows('p/:post'))])
  expect(text()).toBe('{"user":"1"}p/:post')
  expect([routing.route.path, routing.params]).toEqual(['u/:user', { user: '1', post: '2' }])
  await routing.navigate('p/3')
  expect(url()).toBe('/u/1/p/3')
})

test('state is copied, and state that cannot be is refused', async () => {
  const { App, url } = open('/', [shows('*')])
  await App.navigate('/a', { state: observable({ list: [1] }) })
  expect(structuredClone(App.current.location.state)).toEqual({ list: [1] })
  expect(() => App.navigate('/b', { state: Symbol() })).toThrow(/clone/)
  expect(url()).toBe('/a')
})

test('the innermost title names the document, and follows state', async () => {
  document.title = 'Original'
  const mail = observable({ unread: 1 })
  const { App } = open('/a/7', [
    route(
      'a',
      { title: 'A' },
      route(':id', { title: ({ params }) => `${params.id} (${mail.unread})` }),
    ),
    shows('plain'),
  ])
  await expect.poll(() => document.title).toBe('7 (1)')
  mail.unread++
  await expect.poll(() => document.title).toBe('7 (2)')
  await App.navigate('/a')
  expect(document.title).toBe('A')
  await App.navigate('/plain')
  expect(document.title).toBe('Original')
})
