// @vitest-environment node
import { renderToString } from 'preact-render-to-string'
import { component, DIV } from 'rubellite'
import { Link, redirect, route, router, Switch } from 'rubellite/router'
import { expect, test } from 'vitest'
import {
  firstTransition,
  handOver,
  routingOutcome,
  startRoutersAt,
} from '../../src/router/internal.ts'
import { AppContext, setRootContext } from '../../src/state/app-context.ts'
import { runTracked } from '../../src/state/tracked-run.ts'

const User = component('User')
  .param('id', Number)
  .render(({ params }) => DIV(Link('/users/1'), params.id))
const lazyUser = async () => ({ default: User })
const Docs = component('Docs').render(() =>
  Switch(route(':id').lazy(lazyUser), redirect('old', { to: '1' })),
)

const declare = (options) =>
  router(
    { base: '/app', ...options },
    route('users/:id', { mounts: User, title: ({ params }) => `User ${params.id}` }),
    route('lazy/:id').lazy(lazyUser),
    route('docs/*', { mounts: Docs }),
    redirect('me', { to: '/users/1' }),
    route('*', { mounts: component('Missing').render(() => 'missing') }),
  )
const App = declare()

/** Renders as a server does: again after each wait. */
async function render(url, Root = App) {
  setRootContext(new AppContext())
  startRoutersAt(url)
  for (let passes = 1; ; passes++) {
    const { value, error, waits } = runTracked(() => renderToString(Root()))
    if (error) throw error
    if (!waits) return { html: value, passes, pending: firstTransition(), ...routingOutcome() }
    await Promise.all(waits)
  }
}

const LINK = '<a href="/app/users/1"></a>'

test.each([
  [
    '/app/users/2',
    { html: `<div>${LINK}2</div>`, passes: 1, status: 200, title: 'User 2', redirect: undefined },
  ],
  ['https://site.example/app/users/3?x', { html: `<div>${LINK}3</div>`, redirect: undefined }],
  ['/app/lazy/4', { html: `<div>${LINK}4</div>`, passes: 2, pending: undefined }],
  ['/app/me?x=1', { status: 200, redirect: '/app/users/1?x=1' }],
  ['/app/users/x', { html: 'missing', status: 404 }],
  ['/elsewhere', { html: '<h1>Page not found</h1>', status: 404 }],
  ['/app/docs/5', { html: `<div>${LINK}5</div>`, status: 200 }],
  ['/app/docs/5/6', { status: 404 }],
  ['/app/docs/old', { redirect: '/app/docs/1' }],
])('one router renders %s in an app context of its own', async (url, expected) => {
  expect(await render(url)).toMatchObject(expected)
})

test('a hash router writes its links as it will in the browser', async () => {
  const { html } = await render('/users/2', declare({ history: 'hash', base: '' }))
  expect(html).toContain('href="#/users/1"')
})

test('the first transition can be awaited, and needs no waiting when nothing in it does', async () => {
  startRoutersAt('/app/lazy/1')
  const Lazy = declare()
  await firstTransition(Lazy)
  expect(Lazy.current.params).toEqual({ id: '1' })
  startRoutersAt('/app/users/1')
  expect(firstTransition(declare())).toBeUndefined()
})

test('a replacement goes on from the same place, with the same entries', async () => {
  const [Old, New] = [declare({ history: 'memory' }), declare({ history: 'memory' })]
  await Old.navigate('/users/1')
  await Old.navigate('/users/2')
  handOver(Old, New)
  expect(New.current.params.id).toBe('2')
  New.back()
  expect([New.current.params.id, Old.current.params.id]).toEqual(['1', '2'])
})
