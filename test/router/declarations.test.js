// @vitest-environment node
import { component } from 'rubellite'
import { index, redirect, route, router } from 'rubellite/router'
import { beforeAll, describe, expect, test, vi } from 'vitest'

const Page = component('Page').render(() => 'page')

test.each([
  [() => route('a(b)'), 'The route "a(b)" has a bad pattern'],
  [() => route('a/:'), 'The route "a/:" has a bad pattern'],
  [() => route('{a'), 'The route "{a" has a bad pattern'],
  [() => route(':a:b'), 'The route ":a:b" has a bad pattern'],
  [() => route('search?q'), 'The route "search?q" has a bad pattern'],
  [() => router(route(':id', route('x/:id'))), 'The route "x/:id" has the param "id" twice'],
  [() => route('a', { component: Page }), 'The route "a" has the unknown option "component"'],
  [() => route('a', { mounts: undefined }), 'The route "a" mounts undefined'],
  [() => route('a', { mounts: Page() }), 'Pass the component without calling it'],
  [() => route('a').mount('side', 'Page'), 'The route "a" mounts "Page"'],
  [() => index({ index: Page }), 'An index route has the unknown option "index"'],
  [() => router(route('a', Page)), 'The route "a" has a function among its routes'],
  [() => route('a').on('before', () => {}), 'The route "a" has no hook "before"'],
  [() => route('a').on('enter'), 'The route "a" needs a function for its enter hook'],
  [() => route('a').lazy(Promise.resolve()), 'The route "a" got a promise for .lazy'],
  [() => route('a').query('n', { default: 1 }), 'The route "a": param "n" has'],
  [() => router(redirect('a')), 'The route "a" redirects nowhere'],
  [
    () => router(redirect('a', { to: '/b/:id' })),
    'The route "a" redirects to "/b/:id", but has no param "id"',
  ],
  [() => router({ components: { Page } }, route('about')), 'add About to components'],
  [() => router({ history: 'html5' }), 'The router has "html5" for its history'],
  [() => router({ basename: '/a' }), 'The router has the unknown option "basename"'],
])('%s is refused', (declare, message) => {
  expect(declare).toThrow(message)
})

describe('in production', () => {
  let built
  beforeAll(async () => {
    vi.stubEnv('NODE_ENV', 'production').resetModules()
    built = await import('rubellite/router').finally(() => vi.unstubAllEnvs())
  })

  test.each([
    [() => built.route('a(b)'), 'The route "a(b)" has a bad pattern'],
    [() => built.route('a').on('entr', () => {}), 'The route "a" has no hook "entr"'],
    [() => built.route('a', { enter: () => '/' }), 'The route "a" has the unknown option "enter"'],
    [() => built.redirect('a', { to: '/', qeury: {} }), 'has the unknown option "qeury"'],
    [() => built.Link(undefined), 'Link needs a path'],
    [() => built.router(built.redirect('a')), 'The route "a" redirects nowhere'],
    [() => built.router(built.redirect('a', { to: '/:id' })), 'but has no param "id"'],
  ])('%s is refused too', (declare, message) => {
    expect(declare).toThrow(message)
  })

  test.each([undefined, 'Page', () => ({})])('a route that mounts %s fails', async (mounts) => {
    const on_error = vi.fn()
    await built.router({ on_error }, built.route('a', { mounts })).navigate('/a')
    expect(on_error.mock.calls).toEqual([
      [new TypeError('The route "a" has no component to mount.')],
    ])
  })

  test('an index that is undefined fails', async () => {
    const on_error = vi.fn()
    const App = built.router({ on_error }, built.route('a', { mounts: Page, index: undefined }))
    await App.navigate('/a')
    expect(on_error.mock.calls).toEqual([
      [new TypeError('The route "a" has no component to mount.')],
    ])
  })

  test('a guard that is not a function lets nobody in', async () => {
    const on_error = vi.fn()
    await built.router({ on_error }, built.route('a').on('enter', undefined)).navigate('/a')
    expect(on_error.mock.calls).toEqual([[expect.any(TypeError)]])
  })

  test('unknown options of a router, and children that are not routes, are passed over', async () => {
    const App = built.router({ basename: '/x' }, built.route('a', { mounts: Page }, Page))
    await App.navigate('/a')
    expect(App.current.route.path).toBe('a')
  })
})

test('each step of a route gives a new one', async () => {
  const plain = route('a', { mounts: Page })
  plain.on('enter', (t) => t.cancel())
  const App = router(plain)
  await App.navigate('/a')
  expect(App.current.route.path).toBe('a')
})
