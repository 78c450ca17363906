// @vitest-environment node
import { h } from 'preact'
import {
  component,
  computed,
  DIV,
  each,
  H1,
  LI,
  observable,
  P,
  quiet,
  resource,
  Try,
} from 'rubellite'
import { current_route, redirect, route, router, Switch } from 'rubellite/router'
import { prerender } from 'rubellite/ssr'
import { expect, test, vi } from 'vitest'
import { deferred, flush, takeWarnings } from '../support/page.js'

const later = (value, ms = 1) => new Promise((resolve) => setTimeout(resolve, ms, value))
const htmlOf = async (...args) => (await prerender(...args)).html

test('waits for nested loads, each of which runs once', async () => {
  const runs = []
  const Item = component('Item')
    .param('filter', Object)
    .load('text', ({ params }) => runs.push(params.filter.id) && later(`item ${params.filter.id}`))
    .render(({ state }) => LI(state.text))
  const ids = resource(() => runs.push('ids') && later([1, 2]), { placeholder: [] })
  const Foreign = () => h(Item, { filter: { id: 3 } })
  const page = Try(
    each(
      () => ids.value,
      (id) => Item({ filter: { id } }),
    ),
    h(Foreign),
  ).while_loading('…')
  expect(await htmlOf(page)).toBe('<li>item 1</li><li>item 2</li><li>item 3</li>')
  expect(runs).toEqual(['ids', 3, 1, 2])
})

test('a load that was given a placeholder starts again with the real value', async () => {
  const id = resource(() => later(7, 10), { placeholder: 0 })
  const User = component('User')
    .param('id', Number)
    .load('name', ({ params }) => later(`user ${params.id}`))
    .render(({ state }) => state.name)
  expect(await htmlOf(() => User({ id: id.value }))).toBe('user 7')
})

test('waits for loads that tell no Try, and for lazy components of other libraries', async () => {
  const { lazy } = await import('preact/compat')
  const data = resource(() => later('data '))
  const Lazy = lazy(() => later({ default: () => 'lazy' }))
  expect(
    await htmlOf([
      () => (data.loading || !quiet() ? '…' : data.value),
      Try(h(Lazy)).while_loading('…'),
    ]),
  ).toBe('data lazy')
})

test('a failed load shows its rescue, or fails the render, and its error stays on the server', async () => {
  const Broken = component('Broken')
    .load('x', () => Promise.reject(new Error('secret')))
    .render(({ state }) => state.x)
  const { html, data } = await prerender([
    Try('content', Broken()).rescue(() => 'sorry'),
    P('rest'),
  ])
  expect([html, data.includes('secret')]).toEqual(['sorry<p>rest</p>', false])
  await expect(prerender(Broken())).rejects.toThrow('secret')
})

test('errors lists, once each, what a rescue took without naming its class', async () => {
  const [failed, thrown] = [new Error('load'), new RangeError('render')]
  const Loads = component('Loads')
    .load('x', () => Promise.reject(failed))
    .render(({ state }) => state.x)
  const Throws = component('Throws').render(() => {
    throw thrown
  })
  const sorry = () => 'sorry'
  const outcome = async (page) => {
    const { status, errors } = await prerender(page)
    return [status, ...errors]
  }
  expect(await outcome(Try('fine').rescue(sorry))).toEqual([200])
  expect(await outcome([Loads().rescue(sorry), Loads().rescue(sorry)])).toEqual([200, failed])
  expect(await outcome(Throws().rescue(TypeError, sorry).rescue(sorry))).toEqual([200, thrown])
  expect(await outcome(Throws().rescue(RangeError, sorry).rescue(sorry))).toEqual([200])
})

test('a load that hangs ends at the timeout, by name, and is aborted', async () => {
  let signal
  const Stuck = component('Stuck')
    .load('x', (_, given) => new Promise(() => (signal = given)))
    .render(({ state }) => state.x)
  await expect(prerender(Stuck(), { timeout: 20 })).rejects.toMatchObject({
    name: 'TimeoutError',
    message: expect.stringMatching(/20 ms.*Stuck/),
  })
  expect(signal.aborted).toBe(true)
  await expect(prerender('x', { timeout: '5' })).rejects.toThrow('timeout must be a number')
})

test('ends when its request is aborted', async () => {
  const controller = new AbortController()
  const data = resource(() => new Promise(() => {}))
  const render = prerender(() => data.value, {
    request: new Request('http://localhost/', controller),
  })
  controller.abort('gone')
  await expect(render).rejects.toBe('gone')
})

test('a value that cannot be put in the page is left for the browser to load', async () => {
  const data = resource(() =>
    later(
      new (class Secret {
        word = 'hidden'
      })(),
    ),
  )
  const result = await prerender(() => data.value.word.length)
  expect([result.html, result.data.includes('hidden')]).toEqual(['6', false])
  expect(takeWarnings()).toEqual([expect.stringContaining('will load')])
})

const named = (name) => component(name).render(() => name)
const User = component('User')
  .param('id', Number)
  .load('name', ({ params }) => later(`user ${params.id}`))
  .render(({ state }) => H1(state.name))
const Section = component('Section').render(() =>
  Switch(route('known', { mounts: named('Known') })),
)
const App = router(
  { base: '/app' },
  route('users/:id', { mounts: User, title: ({ params }) => `User ${params.id}` }),
  route('lazy').lazy(() => later({ default: named('Lazy') })),
  route('private', { mounts: named('Private') }).on('enter', async (t) =>
    t.replace(await later('/users/1')),
  ),
  redirect('old/:id', { to: '/users/:id' }),
  route('section/*', { mounts: Section }),
  route('*', { mounts: named('Missing') }),
)

test.each([
  [
    '/app/users/7?x=1',
    { html: '<h1>user 7</h1>', status: 200, title: 'User 7', redirect: undefined },
  ],
  ['http://localhost/app/lazy', { html: 'Lazy', status: 200 }],
  ['/app/old/3', { status: 302, redirect: '/app/users/3' }],
  ['/app/private', { status: 302, redirect: '/app/users/1' }],
  ['/app/users/x', { html: 'Missing', status: 404 }],
  ['/app/section/known', { html: 'Known', status: 200 }],
  ['/app/section/other', { status: 404 }],
])('routes %s', async (url, expected) => {
  expect(await prerender(App(), { url })).toMatchObject(expected)
})

test('100 renders at once share no route, state, resource or computed', async () => {
  const profile = resource(async () => {
    await later(null, Number(Users.current.params.id) % 7)
    return `profile ${Users.current.params.id}`
  })
  const shout = computed(() => profile.value.toUpperCase())
  const Page = component('Page')
    .param('id', Number)
    .state('seen', [], { scope: 'shared' })
    .load('own', ({ params }) => later(params.id, (100 - params.id) % 5))
    .before_mount(
      ({ state, params }) => state.seen.includes(params.id) || state.seen.push(params.id),
    )
    .render(({ state }) =>
      DIV([shout.value, state.own, state.seen, current_route().params.id].join()),
    )
  const Users = router(route(':id', { mounts: Page }))
  const element = Users()
  const ids = Array.from({ length: 100 }, (_, id) => id)
  const results = await Promise.all(ids.map((id) => prerender(element, { url: `/${id}` })))
  expect(results.map(({ html }) => html)).toEqual(
    ids.map((id) => `<div>PROFILE ${id},${id},${id},${id}</div>`),
  )
  expect(results.map(({ data }) => data.match(/profile \d+/g))).toEqual(
    ids.map((id) => [`profile ${id}`]),
  )
})

test('a load that another request starts again stays in its own render, and none outlives it', async () => {
  const store = observable({ version: 1 })
  const gate = deferred()
  const load = vi.fn(
    async () => `${store.version}${Pages.current.location.pathname}${await gate.promise}`,
  )
  const data = resource(load)
  const Pages = router(
    route('a', { mounts: component('A').render(() => data.value) }),
    route('b', {
      mounts: component('B')
        .before_mount(() => store.version++)
        .render(() => 'b'),
    }),
  )
  const first = htmlOf(Pages(), { url: '/a' })
  await prerender(Pages(), { url: '/b' })
  gate.resolve('!')
  expect(await first).toBe('2/a!')
  store.version++
  await flush()
  expect(load).toHaveBeenCalledTimes(2)
})
