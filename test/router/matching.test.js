import { h } from 'preact'
import { component, DIV, INPUT, native } from 'rubellite'
import { index, Outlet, route } from 'rubellite/router'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { open, page, probe, withEachHistory } from './support.js'

const shows = (path) => route(path, { mounts: page(path) })

withEachHistory((open) => {
  test('nests layouts, indexes and routes without a path', async () => {
    const { App, text } = open('/', [
      route(
        '/',
        { mounts: page('Layout'), index: page('Home') },
        route('inbox', { mounts: page('Inbox') }, shows('archive')),
        route({ mounts: page('Frame') }, shows('messages/:id')),
        route('help', index({ mounts: page('Topics') }), shows('/faq/')),
      ),
    ])
    expect(text()).toBe('Layout[Home]')
    for (const [url, expected] of [
      ['/inbox', 'Layout[Inbox]'],
      ['/inbox/archive/', 'Layout[Inbox[archive]]'],
      ['/messages/7', 'Layout[Frame[messages/:id]]'],
      ['/help', 'Layout[Topics]'],
      ['/help/faq', 'Layout[/faq/]'],
      ['/nowhere', 'Page not found'],
    ]) {
      await App.navigate(url)
      expect(text()).toBe(expected)
    }
  })

  test.each([
    ['/q/50%25', { t: '50%' }],
    ['/q/%2520', { t: '%20' }],
    ['/q/c++', { t: 'c++' }],
    ['/q/x%2Fy', { t: 'x/y' }],
    ['/f/x%2Fy/z', { '*': ['x/y', 'z'] }],
    ['/caf%C3%A9/é', { t: 'é' }],
    ['/café/%C3%A9', { t: 'é' }],
    ['/a%20b/1', { t: '1' }],
  ])('reads the params of %s', (url, params) => {
    const { App } = open(url, ['q/:t', 'f/*', 'café/:t', 'a%20b/:t'].map(shows))
    expect(App.current.params).toEqual(params)
  })

  test('a malformed escape is not found', () => {
    expect(open('/q/50%', [shows('q/:t')]).text()).toBe('Page not found')
  })

  test('reads a query as forms write it, whatever its keys', () => {
    const { App } = open('/t?q=a+b&k=1&k=2&__proto__=x&bad=%', [shows('t')])
    expect(Object.entries(App.current.query)).toEqual([
      ['q', 'a b'],
      ['k', ['1', '2']],
      ['__proto__', 'x'],
      ['bad', '%'],
    ])
    expect(App.current.query.constructor).toBeUndefined()
  })

  test.each([
    ['/shop', '/shopping', 'Page not found'],
    ['/shop/', '/shopping', 'Page not found'],
    ['/shop', '/shop', '/'],
    ['/shop/', '/shop', '/'],
    ['shop', '/shop/x', 'x'],
    ['/shop/', '/shop/x', 'x'],
    ['/my shop', '/my%20shop/x', 'x'],
  ])('under the base %s, %s shows %s', (base, start, expected) => {
    expect(open(start, ['/', 'x', '*'].map(shows), { base }).text()).toBe(expected)
  })

  test('URLs hold the base once, and the location does not', async () => {
    const { App, url, href } = open('/shop', ['/', 'x'].map(shows), { base: '/shop/' })
    expect([App.href('/'), App.href('/x')]).toEqual([href('/shop/'), href('/shop/x')])
    await App.navigate('/x?a=1#b', { state: { from: 'home' } })
    expect(url()).toBe('/shop/x?a=1#b')
    expect(App.current.location).toEqual({
      pathname: '/x',
      search: '?a=1',
      hash: '#b',
      state: { from: 'home' },
    })
  })
})

test.each([
  ['/u/new', ['*', 'u/*', 'u/:id', 'u/new'], 'u/new'],
  ['/u/7', ['*', 'u/*', 'u/:id', 'u/new'], 'u/:id'],
  ['/u/7/8', ['*', 'u/*', 'u/:id'], 'u/*'],
  ['/u', ['*', 'u/*'], 'u/*'],
  ['/u', ['u/*', 'u'], 'u'],
  ['/u/7', ['u/:a', 'u/:b'], 'u/:a'],
  ['/u/7.json', ['u/:id', 'u/:id.json'], 'u/:id.json'],
  ['/about', [':id', ':lang?/about'], ':lang?/about'],
  ['/a/b/edit', ['*path', '*path/edit'], '*path/edit'],
  ['/u', ['u{/:id}'], 'u{/:id}'],
  ['/q/50%', ['q/:t', '*'], '*'],
])('%s among %j goes to %s', (url, paths, winner) => {
  expect(open(url, paths.map(shows)).text()).toBe(winner)
})

test('current describes the matched routes', () => {
  const { App } = open('/u/1/p/2', [route('u/:user', route(shows('p/:post')))])
  expect({ ...App.current }).toEqual({
    location: { pathname: '/u/1/p/2', search: '', hash: '', state: null },
    params: { user: '1', post: '2' },
    route_params: { post: '2' },
    query: {},
    route: { path: 'p/:post', pattern: '/u/:user/p/:post' },
    routes: [
      { path: 'u/:user', pattern: '/u/:user' },
      { path: undefined, pattern: '/u/:user' },
      { path: 'p/:post', pattern: '/u/:user/p/:post' },
    ],
    pending: false,
  })
})

test('named mounts show in their outlets', async () => {
  const Layout = component('Layout').render(() => DIV(Outlet('side'), '|', Outlet()))
  const { App, text } = open('/a', [
    route(
      { mounts: Layout },
      route('a', { mounts: { default: page('A'), side: page('SideA') } }),
      route('b').mounts(page('B')),
      route('group', route('c').mount('side', page('SideC'))),
    ),
  ])
  expect(text()).toBe('SideA|A')
  await App.navigate('/b')
  expect(text()).toBe('|B')
  await App.navigate('/group/c')
  expect(text()).toBe('SideC|')
})

test.each([
  ['privacy-policy', '/privacy-policy', 'PrivacyPolicy'],
  ['messages', '/messages', 'Messages'],
  ['messages/:id', '/messages/1', 'Message'],
  ['shop/categories/:id', '/shop/categories/1', 'Category'],
  ['boxes/:id', '/boxes/1', 'Box'],
  ['status/:id', '/status/1', 'Status'],
])('the route %s finds its own component', (path, url, name) => {
  const names = ['PrivacyPolicy', 'Messages', 'Message', 'Category', 'Box', 'Status']
  const components = Object.fromEntries(names.map((one) => [one, page(one)]))
  expect(open(url, [route(path)], { components }).text()).toBe(name)
})

test('a component gets the values that it declares, converted', () => {
  const Page = probe(
    component('Page')
      .param('user', Number)
      .param('rest', String)
      .param('page', Number)
      .param('tags', [Number])
      .param('open', Boolean)
      .param('undeclared', String, { default: 'own' })
      .param('route_params')
      .param('route'),
  )
  const { App, text } = open('/42/x/a/b?tags=3&open=true&undeclared=url', [
    route(
      ':user',
      route(':unused/*rest', { mounts: Page }).query('tags', [Number]).query('open'),
    ).query('page', Number, { default: 1 }),
  ])
  expect(JSON.parse(text())).toEqual({
    user: 42,
    rest: 'a/b',
    page: 1,
    tags: [3],
    open: true,
    undeclared: 'own',
    route_params: { unused: 'x', rest: ['a', 'b'] },
    route: { path: ':unused/*rest', pattern: '/:user/:unused/*rest' },
  })
  expect([App.current.params.user, App.current.query.tags]).toEqual(['42', '3'])
})

test.each(['page=abc', 'page=0', 'page=', 'page=1&page=2'])('?%s gives the default', (query) => {
  const Page = probe(component('Page').param('page', Number))
  const list = route('/', { mounts: Page }).query('page', Number, { default: 5, min: 1 })
  expect(open(`/?${query}`, [list]).text()).toBe('{"page":5}')
})

test.each(['abc', '12abc', '9007199254740993', '0x10'])(
  'the id %s leads to the nearest *',
  (id) => {
    const entered = []
    const User = probe(component('User').param('id', Number))
    const { text, url } = open(`/users/${id}`, [
      route(
        'users',
        route(':id', { mounts: User }).on('enter', () => entered.push('user')),
        shows(':name'),
        route('*', { mounts: page('NoUser') }),
      ),
      shows('*'),
    ])
    expect([text(), url(), entered]).toEqual(['NoUser', `/users/${id}`, []])
  },
)

test("a lazy component's params are checked after the hooks, which run once", async () => {
  const entered = []
  const User = probe(component('User').param('id', z.uuid()))
  const { App, text } = open('/', [
    route(
      'users',
      route(':id').lazy(async () => ({ default: User })),
      shows('*'),
    ).on('enter', () => entered.push('users')),
  ])
  await App.navigate('/users/7')
  expect([text(), entered]).toEqual(['*', ['users']])
})

test('a foreign component gets its params and its child', () => {
  const Foreign = native(({ id, page, children }) => h('p', null, `${id}/${page + 1}`, children))
  const { text } = open('/7/x?page=2', [
    route(':id', { mounts: Foreign }, shows('x')).query('page', Number),
  ])
  expect(text()).toBe('7/3x')
})

test('create_element and render wrap each component and the whole', () => {
  const { text } = open('/a/b', [route('a', { mounts: page('A') }, shows('b'))], {
    create_element: (Page, params) => DIV('<', Page(params), '>'),
    render: (content) => DIV('(', content, ')'),
  })
  expect(text()).toBe('(<A[<b>]>)')
})

test("a tick does not pass to a route's next numbered question", async () => {
  const Question = component('Question')
    .param('number', Number)
    .render(({ params }) => INPUT({ type: 'radio', name: `q${params.number}`, value: 'yes' }))
  const { App } = open('/?number=1', [route('/', { mounts: Question }).query('number', Number)])
  document.querySelector('input').click()
  await App.set_query({ number: 2 })
  expect(document.querySelector('input')).toMatchObject({ name: 'q2', checked: false })
})

test('the query can have a syntax of its own', async () => {
  const { App, url } = open('/?a:1', [shows('/')], {
    parse_query_string: (text) => Object.fromEntries(text.split(';').map((one) => one.split(':'))),
    stringify_query: (query) =>
      Object.entries(query)
        .map((pair) => pair.join(':'))
        .join(';'),
  })
  await App.set_query({ b: 2 })
  expect([url(), App.current.query]).toEqual(['/?a:1;b:2', { a: '1', b: '2' }])
})

test('huge URLs are answered', async () => {
  const { App, text } = open('/', [':a-:b/x', '*a/*b/end', 'q', '*'].map(shows))
  for (const unit of ['a', '/a', '-', '/', '%', '%25', '/..', '/:', 'é']) {
    await App.navigate(`/z/z${unit.repeat(100_000)}`)
    expect(text()).toBe('*')
  }
  await App.navigate(
    `/q?${Array.from({ length: 10_000 }, (_, n) => `k${n}=1&same=${n}`).join('&')}`,
  )
  expect(Object.keys(App.current.query)).toHaveLength(10_001)
  expect(App.current.query.same).toHaveLength(10_000)
})

test.each(['create_element', 'render'])(
  '%s that returns nothing leaves the usual content',
  (name) => {
    const routes = [route('/', { mounts: page('Home') })]
    expect(open('/', routes, { [name]() {} }).text()).toBe('Home')
    expect(open('/', routes, { [name]: () => null }).text()).toBe('')
  },
)
