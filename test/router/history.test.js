import { component, DIV, Try } from 'rubellite'
import { Link, route, router } from 'rubellite/router'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { deferred, flush, takeUncaught } from '../support/page.js'
import { click, openWith, page } from './support.js'

const shows = (path) => route(path, { mounts: page(path) })
const refusal = (name) => () => {
  throw new DOMException('Refused', name)
}

afterEach(() => {
  vi.restoreAllMocks()
  vi.useRealTimers()
})

test("history: 'memory' keeps entries and their state, and stops at both ends", async () => {
  const App = router({ history: 'memory', base: '/app' }, shows('*'))
  const where = () => [App.current.location.pathname, App.current.location.state]
  await App.navigate('/dropped')
  App.back()
  App.back()
  expect(where()).toEqual(['/', null])
  await App.navigate('/a')
  await App.navigate('/b', { replace: true, state: 1 })
  App.back()
  expect(where()).toEqual(['/', null])
  App.forward()
  App.forward()
  expect(where()).toEqual(['/b', 1])
})

describe.each(['browser', 'hash'])('%s history', (kind) => {
  const open = openWith(kind)
  const stripToken = () => history.replaceState(null, '', location.href.replace('token=1&', ''))

  test.each([
    ['set_query', ({ App }) => App.set_query({ page: 2 }), '/a?keep=1&page=2'],
    ['a fragment', ({ App }) => App.navigate({ hash: 'x' }), '/a?keep=1#x'],
    ['a Link', ({ root }) => click(root.querySelector('a')), '/a?keep=1#x'],
    ['a cancelled navigation', ({ App }) => App.navigate('/no'), '/a?keep=1'],
  ])('%s does not bring back what another script stripped', async (_, act, expected) => {
    const app = open('/a?token=1&keep=1', [
      route('a', { mounts: component('A').render(() => DIV(Link('#x'))) }),
      shows('no').on('enter', (t) => t.cancel()),
    ])
    stripToken()
    await act(app)
    expect(app.url()).toBe(expected)
  })

  test('nor does a first navigation that was waiting meanwhile', async () => {
    const slow = deferred()
    const { text, url } = open('/a?token=1&keep=1', [shows('a').on('enter', () => slow.promise)])
    stripToken()
    slow.resolve()
    await expect.poll(text).toBe('a')
    expect(url()).toBe('/a?keep=1')
  })

  test('nor does a retry', async () => {
    const enter = vi.fn().mockRejectedValueOnce('down')
    let retry
    const wrap = (app) =>
      Try(app).rescue((error, again) => {
        retry = again
        return error
      })
    const { text, url } = open('/a?token=1&keep=1', [shows('a').on('enter', enter)], { wrap })
    await expect.poll(text).toBe('down')
    stripToken()
    retry()
    await expect.poll(text).toBe('a')
    expect(url()).toBe('/a?keep=1')
  })

  test.each([
    ['pushState', false],
    ['replaceState', true],
  ])('a %s that fails is reported, and the old page stays', async (method, replace) => {
    const { App, text, url } = open('/a', [shows('a'), shows('b')])
    vi.spyOn(history, method).mockImplementationOnce(refusal('DataCloneError'))
    await App.navigate('/b', { replace })
    await flush()
    expect([text(), url(), App.current.pending]).toEqual(['a', '/a', false])
    expect(takeUncaught().map(({ name }) => name)).toEqual(['DataCloneError'])
    await App.navigate('/b', { replace })
    expect([text(), url()]).toEqual(['b', '/b'])
  })

  test.each([
    ['refuses', refusal('SecurityError')],
    ['ignores', () => {}],
  ])('writes that the browser %s for now are reported once, and made in order', async (_, push) => {
    const on_error = vi.fn()
    const { App, text, url, entries } = open('/a', ['a', 'b', 'c'].map(shows), { on_error })
    vi.useFakeTimers()
    const spy = vi.spyOn(history, 'pushState').mockImplementation(push)
    await App.navigate('/b')
    await App.navigate('/c')
    await App.set_query({ x: 1 }, { replace: true })
    vi.advanceTimersByTime(5000)
    expect([text(), url(), on_error.mock.calls.length]).toEqual(['c', '/a', 1])
    spy.mockRestore()
    vi.advanceTimersByTime(1000)
    expect([url(), entries()]).toEqual(['/c?x=1', 3])
  })

  test('replacements at every frame stay under 100 writes in any ten seconds', async () => {
    const { App, url } = open('/a', [shows('a')])
    vi.useFakeTimers()
    const times = []
    const { replaceState } = history
    vi.spyOn(history, 'replaceState').mockImplementation((...args) => {
      times.push(Date.now())
      replaceState.apply(history, args)
    })
    for (let n = 1; n <= 2000; n++) {
      await App.set_query({ n }, { replace: true })
      vi.advanceTimersByTime(16)
    }
    vi.advanceTimersByTime(350)
    expect(url()).toBe('/a?n=2000')
    const counts = times.map(
      (from) => times.filter((at) => at >= from && at < from + 10_000).length,
    )
    expect(Math.max(...counts)).toBeLessThanOrEqual(80)
  })
})
