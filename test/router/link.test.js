import { options } from 'preact'
import { component, DIV, each } from 'rubellite'
import { Link, route, router, Switch } from 'rubellite/router'
import { expect, test, vi } from 'vitest'
import { flush, show, takeWarnings } from '../support/page.js'
import { click, open, page, withEachHistory } from './support.js'

const shows = (path) => route(path, { mounts: page(path) })

/** A layout that shows the links, above any path. */
function around(links, path = '/', ...routes) {
  const Nav = component('Nav').render(({ children }) => DIV(links(), children))
  return [route(path, { mounts: Nav }, shows('*'), ...routes)]
}

withEachHistory((open) => {
  test('a click navigates, and clicks on the current page add no entries', async () => {
    const { root, url, entries, href } = open(
      '/app/',
      around(() => Link('/x', 'X')),
      { base: '/app' },
    )
    const link = root.querySelector('a')
    expect(link.getAttribute('href')).toBe(href('/app/x'))
    for (let count = 0; count < 4; count++) expect(click(link).defaultPrevented).toBe(true)
    await flush()
    expect([url(), entries(), link.getAttribute('aria-current')]).toEqual(['/app/x', 2, 'page'])
  })

  test('a link with replace takes the place of the entry', () => {
    const { root, url, entries } = open(
      '/',
      around(() => Link('/x', { replace: true })),
    )
    click(root.querySelector('a'))
    expect([url(), entries()]).toEqual(['/x', 1])
  })
})

test.each([
  ['edit', '/u/7/edit'],
  ['./edit/', '/u/7/edit/'],
  ['..', '/u'],
  ['../8?a=1', '/u/8?a=1'],
  ['.', '/u/7'],
  ['?b=2', '/u/7/deep?b=2'],
  ['#top', '/u/7/deep?a=1#top'],
  ['/a b/é', '/a%20b/%C3%A9'],
  [{ query: { page: 2 } }, '/u/7/deep?page=2'],
  [{ path: '/q/:t', params: { t: '50%' } }, '/q/50%25'],
  [{ path: '/files/:id', params: { id: 'x/y' } }, '/files/x%2Fy'],
  [
    { path: '/n/:id', params: { id: 0 }, query: { a: null, b: false }, hash: 'a b' },
    '/n/0?b=false#a%20b',
  ],
  [{ path: '/f/*', params: { '*': ['x/y', '', 'z'] } }, '/f/x%2Fy/z'],
  [{ path: '/f/*rest', params: { rest: 'x/y' } }, '/f/x/y'],
  [{ path: '/f/*rest/edit', params: { rest: [] } }, '/f/edit'],
  [{ path: '/f/*' }, '/f'],
  [{ path: '/:lang?/about', params: { lang: '' } }, '/about'],
  [{ path: '/:lang?', params: { lang: undefined } }, '/'],
  [{ path: '/f{/:id}{.:ext}', params: { id: 1 } }, '/f/1'],
  [{ path: '/t/c++/12:30', query: {} }, '/t/c++/12:30'],
  [{ path: '/wiki/Talk:Main?a=/:b' }, '/wiki/Talk:Main?a=/:b'],
  [{ path: '/v:version', params: { version: 2 } }, '/v2'],
  ['https://other.example/x', 'https://other.example/x'],
  ['mailto:a@other.example', 'mailto:a@other.example'],
])('under u/:id, a link to %j has the href %s', (to, href) => {
  const { root } = open(
    '/u/7/deep?a=1',
    around(() => Link(to), 'u/:id'),
  )
  expect(root.querySelector('a').getAttribute('href')).toBe(href)
})

test('a missing param or path is an error that says so', () => {
  const { App } = open('/', [shows('/')])
  expect(() => App.href({ path: '/u/:id' })).toThrow('"/u/:id" needs a value for its param "id"')
  expect(() => Link(undefined)).toThrow('Link needs a path')
})

test('a javascript: link has no href', () => {
  const { root } = open(
    '/',
    around(() => Link('javascript:alert(1)')),
  )
  expect(root.querySelector('a').hasAttribute('href')).toBe(false)
  expect(takeWarnings()).toHaveLength(1)
})

test.each([
  ['/mail/7', {}, 'base on', 'page'],
  ['/mail/7/', { exact: true }, 'base on', 'page'],
  ['/mail', {}, 'base on', null],
  ['/mail', { exact: true }, 'base', null],
  ['/mai', {}, 'base', null],
  ['/', {}, 'base', null],
  ['/mail/7?page=2', {}, 'base on', 'page'],
  ['/mail/7?page=3', {}, 'base', null],
  ['/mail/7#end', {}, 'base', null],
  ['/mail/7', { aria: { current: 'step' } }, 'base on', 'step'],
])('at /mail/7?page=2, a link to %s with %j', (to, props, classes, current) => {
  const link = () => Link(to, { class: 'base', active_class: 'on', ...props })
  const node = open('/mail/7?page=2', around(link)).root.querySelector('a')
  expect([node.className, node.getAttribute('aria-current')]).toEqual([classes, current])
})

test('takes the props, ref and handlers of an A, and a handler can stop it', () => {
  const ref = { current: null }
  const link = () =>
    Link('/x', { id: 'go', data: { n: 1 }, ref }, 'a', 'b').on('click', () => {}, { prevent: true })
  const { url } = open('/', around(link))
  expect(ref.current.outerHTML).toBe('<a id="go" data-n="1" href="/x">ab</a>')
  click(ref.current)
  expect(url()).toBe('/')
})

test('a link outside the router, and before it, uses the router', async () => {
  const App = router({ history: 'memory' }, shows('/'), shows('x'))
  const root = show(DIV(Link('/x', { active_class: 'on' }), App()))
  click(root.querySelector('a'))
  await flush()
  expect([root.textContent, root.querySelector('a').className]).toEqual(['x', 'on'])
})

test.each(['mouseenter', 'focus'])('%s preloads lazy routes, and nothing else', async (type) => {
  const load = vi
    .fn()
    .mockRejectedValueOnce(new Error('offline'))
    .mockResolvedValue({ default: page('Lazy') })
  const other = vi.fn()
  const { App, root, text } = open(
    '/',
    around(
      () => [Link('/lazy'), Link('/off', { preload: false }), Link('/block')],
      '/',
      route('lazy').lazy(load),
      route('off').lazy(other),
      route('block', { mounts: other }).on('enter', other),
    ),
  )
  for (const link of root.querySelectorAll('a')) link.dispatchEvent(new Event(type))
  await flush()
  expect([load.mock.calls.length, other.mock.calls.length]).toEqual([1, 0])
  await App.navigate('/lazy')
  expect(text()).toBe('Lazy')
})

test('a navigation renders only the links whose state changes', async () => {
  const ids = Array.from({ length: 100 }, (_, id) => id)
  const links = () => each(ids, (id) => Link(`/item/${id}`, { active_class: 'on' }))
  const { App } = open('/item/1', around(links, '/', shows('item/:id')))
  const rendered = []
  const { diffed } = options
  options.diffed = ({ type, props }) => type === 'a' && rendered.push(props.href)
  await App.navigate('/item/2')
  options.diffed = diffed
  expect(rendered.sort()).toEqual(['/item/1', '/item/2'])
})

test.each([
  ['/About', '/about', 'on', 'page'],
  ['/about', '/ABOUT', 'on', 'page'],
  ['/Users/Bob', '/users', 'on', null],
  ['/Users/Bob', '/users/Bob', 'on', 'page'],
  ['/users/Bob', '/users/bob', '', null],
  ['/users/Bob/posts', '/users/bob', '', null],
  ['/Docs/Intro', '/docs/intro', 'on', 'page'],
  ['/docs/page/A', '/docs/page/a', '', null],
])('letter case counts only in params: at %s, a link to %s', async (at, to, classes, current) => {
  const inner = [shows('intro'), shows('page/:name')]
  const Docs = component('Docs').render(() => Switch(inner))
  const routes = [shows('about'), shows('users/:name{/posts}'), route('docs/*', { mounts: Docs })]
  const { root } = open(
    at,
    around(() => Link(to, { active_class: 'on' }), '/', ...routes),
  )
  await flush()
  const node = root.querySelector('a')
  expect([node.className, node.getAttribute('aria-current')]).toEqual([classes, current])
})

test('keep_query merges into the present query, and the link follows it', async () => {
  const Links = component('Links').render(() => [
    Link({ query: { page: 2, old: undefined }, keep_query: true }),
    Link({ path: '/other', keep_query: true }),
    Link({ query: { page: 2 } }),
  ])
  const { App, root, url } = open('/?q=a+b&page=1&old=1', [route('/', { mounts: Links })])
  const hrefs = () => [...root.children].map((link) => link.getAttribute('href'))
  expect(hrefs()).toEqual(['/?q=a+b&page=2', '/other?q=a+b&page=1&old=1', '/?page=2'])
  await App.navigate({ query: { q: ['x', 'y'] }, keep_query: true })
  expect(url()).toBe('/?q=x&q=y&page=1&old=1')
  expect(hrefs()[0]).toBe('/?q=x&q=y&page=2')
})
