import { BUTTON, component, DIV, Try } from 'rubellite'
import { Link, redirect, route } from 'rubellite/router'
import { describe, expect, test, vi } from 'vitest'
import { deferred, flush, takeUncaught, unmount, visibleText } from '../support/page.js'
import { click, open, page, withEachHistory } from './support.js'

const shows = (path, ...children) => route(path, { mounts: page(path) }, ...children)

const rescued = (content) =>
  Try(content).rescue((error, retry) => [error.message, Link('/ok'), BUTTON().on('click', retry)])

const Rescuer = component('Rescuer').render(({ children }) => DIV('Layout:', rescued(children)))

function explode() {
  throw new Error('boom')
}

const BAD = {
  render: route('bad', { mounts: component('Bad').render(explode) }),
  hook: shows('bad').on('enter', explode),
  load: route('bad').lazy(async () => explode()),
}

withEachHistory((open) => {
  describe.each(Object.keys(BAD))('when the %s of /bad throws', (kind) => {
    test('a rescue in a layout clears at one click', async () => {
      const { root, text } = open('/bad', [route({ mounts: Rescuer }, BAD[kind], shows('ok'))])
      await expect.poll(text).toBe('Layout:boom')
      click(root.querySelector('a'))
      await expect.poll(text).toBe('Layout:ok')
    })

    test('a rescue above the router clears at one click, and on Back', async () => {
      const { App, root, text, url } = open('/ok', [BAD[kind], shows('ok')], { wrap: rescued })
      await App.navigate('/bad')
      await expect.poll(text).toBe('boom')
      expect(url()).toBe('/bad')
      App.back()
      await expect.poll(text).toBe('ok')
      await App.navigate('/bad')
      await expect.poll(text).toBe('boom')
      click(root.querySelector('a'))
      await expect.poll(text).toBe('ok')
    })
  })
})

test('a rescue in a page clears on a change of query', async () => {
  const Page = component('Page')
    .param('q', String)
    .render(({ params }) => rescued(() => (params.q === 'bad' ? explode() : params.q)))
  const { App, text } = open('/?q=bad', [route('/', { mounts: Page }).query('q')])
  await expect.poll(text).toBe('boom')
  await App.set_query({ q: 'good' })
  await expect.poll(text).toBe('good')
})

test('a router that a rescue took down stops listening once the rescue is gone too', async () => {
  const enter = vi.fn()
  const { root, text, history } = open('/bad', [BAD.hook, shows('ok').on('enter', enter)], {
    wrap: rescued,
  })
  await expect.poll(text).toBe('boom')
  unmount(root)
  history.push('/ok')
  expect(enter).not.toHaveBeenCalled()
})

test.each(['in a layout', 'above'])(
  'retry calls a failed import again: rescue %s',
  async (place) => {
    const second = deferred()
    const load = vi.fn().mockRejectedValueOnce(new Error('offline')).mockReturnValue(second.promise)
    const on_error = vi.fn()
    const lazy = route('lazy').lazy(load)
    const { root, text, entries } =
      place === 'above'
        ? open('/lazy', [lazy], { on_error, wrap: rescued })
        : open('/lazy', [route({ mounts: Rescuer }, lazy)], { on_error })
    await expect.poll(text).toContain('offline')
    click(root.querySelector('button'))
    await flush()
    expect(text()).not.toContain('offline')
    second.resolve({ default: page('Loaded') })
    await expect.poll(text).toContain('Loaded')
    expect([load.mock.calls.length, on_error.mock.calls.length, entries()]).toEqual([2, 1, 1])
  },
)

test('a retry that fails again shows the new error', async () => {
  let count = 0
  const lazy = route('lazy').lazy(() => Promise.reject(new Error(`try ${++count}`)))
  const { root, text } = open('/lazy', [route({ mounts: Rescuer }, lazy)])
  await expect.poll(text).toBe('Layout:try 1')
  click(root.querySelector('button'))
  await expect.poll(text).toBe('Layout:try 2')
})

test('nothing behind a guard that fails is shown, and without a rescue it is uncaught', async () => {
  const on_error = vi.fn()
  const { App, text, url } = open(
    '/a',
    [shows('/', shows('a'), shows('b', shows('c')).on('enter', explode))],
    { on_error },
  )
  await App.navigate('/b/c')
  await flush()
  expect([text(), url()]).toEqual(['/[]', '/b/c'])
  expect(on_error).toHaveBeenCalledTimes(1)
  expect(takeUncaught()).toEqual(on_error.mock.calls[0])
  await App.navigate('/b/c?again')
  await flush()
  expect(takeUncaught()).toHaveLength(1)
})

test('when a leave hook fails, the old page stays', async () => {
  const { App, root, url } = open('/form', [shows('form').on('leave', explode), shows('b')])
  const node = root.firstChild
  await App.navigate('/b')
  await flush()
  expect([root.firstChild === node, url()]).toEqual([true, '/form'])
  expect(takeUncaught()).toHaveLength(1)
})

test('the failure of an overtaken navigation has no effect', async () => {
  const slow = deferred()
  const on_error = vi.fn()
  const { App, text } = open('/a', [shows('a'), shows('slow').on('enter', () => slow.promise)], {
    on_error,
  })
  App.navigate('/slow')
  await App.navigate('/a')
  slow.reject(new Error('late'))
  await flush()
  expect([text(), on_error.mock.calls]).toEqual(['a', []])
})

test.each([
  [[redirect('a', { to: '/b' }), redirect('b', { to: '/a' })], '/a → /b → /a'],
  [[redirect('a', { to: '/a' })], '/a → /a'],
  [[shows('a').on('enter', (t) => t.replace('/b')), redirect('b', { to: '/a' })], '/a → /b → /a'],
  [[redirect(':n').to(({ params }) => `/${params.n}a`)], '/a → /aa → /aaa'],
])('a cycle of redirects names its chain: %#', async (routes, chain) => {
  const { text } = open('/a', [route({ mounts: Rescuer }, routes)])
  await expect.poll(text).toContain(`Layout:These redirects never end: ${chain}`)
})

test('a module without a default export names the route', async () => {
  const { text } = open('/x', [route('x').lazy(async () => ({}))], { wrap: rescued })
  await expect.poll(text).toContain('The route "x" got {} to mount')
})

test('a query parser that throws costs only the query', () => {
  const on_error = vi.fn()
  const { App, text } = open('/?%', [shows('/')], { on_error, parse_query_string: explode })
  expect([text(), App.current.query]).toEqual(['/', {}])
  expect(on_error).toHaveBeenCalledTimes(1)
})

test('a Try shows its fallback during the first transition', async () => {
  const load = deferred()
  const { root } = open('/', [route('/').lazy(() => load.promise)], {
    wrap: (app) => app.while_loading('Loading'),
  })
  await expect.poll(() => visibleText(root)).toBe('Loading')
  load.resolve({ default: page('Home') })
  await expect.poll(() => visibleText(root)).toBe('Home')
})

test('an on_update that throws is reported, and the page still shows', async () => {
  const { text } = open('/', [shows('/')], { on_update: explode })
  await flush()
  expect([text(), takeUncaught().map(({ message }) => message)]).toEqual(['/', ['boom']])
})
