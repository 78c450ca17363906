import { createMemoryHistory } from 'history'
import { component, resource } from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { not_found, route, router, Switch } from 'rubellite/router'
import { prerender, render_to_string } from 'rubellite/ssr'
import { describe, expect, test, vi } from 'vitest'
import { AppContext, setRootContext } from '../../src/state/app-context.js'
import { deferred, flush, show, visibleText } from '../support/page.js'
import { open, page } from './support.js'

const find = vi.fn((id) => (id === '1' ? 'Post' : not_found()))
const Post = component('Post')
  .param('id', String)
  .while_loading(() => '…')
  .rescue(() => 'rescued')

const WAYS = {
  render: () => route(':id', { mounts: Post.render(({ params }) => find(params.id)) }),
  'component hook': () =>
    route(':id', {
      mounts: Post.before_mount(({ params }) => find(params.id)).render(() => 'Post'),
    }),
  load: () =>
    route(':id', {
      mounts: Post.load('post', async ({ params }) => find(await params.id)).render(
        ({ state }) => state.post,
      ),
    }),
  'route hook': () => route(':id', { mounts: page('Post') }).on('enter', (t) => find(t.params.id)),
  'async route hook': () =>
    route(':id', { mounts: page('Post') }).on('enter', async (t) => find(await t.params.id)),
}

describe.each(Object.entries(WAYS))('from a %s', (way, post) => {
  const routes = () => [
    route('posts', { mounts: page('Posts') }, post(), route('*', { mounts: page('No post') })),
    route('*', { mounts: page('Nothing') }),
  ]

  test('shows the nearest * at the same URL, past any rescue', async () => {
    const on_error = vi.fn()
    const { App, root, url, entries } = open('/posts/1', routes(), { on_error })
    for (const id of ['2', '1', '2']) {
      await App.navigate(`/posts/${id}`)
      await flush()
      expect(visibleText(root)).toBe(id === '1' ? 'Posts[Post]' : 'Posts[No post]')
      expect(url()).toBe(`/posts/${id}`)
    }
    expect(entries()).toBe(4)
    App.back()
    await flush()
    expect(visibleText(root)).toBe('Posts[Post]')
    expect(on_error).not.toHaveBeenCalled()
  })

  test('prerenders a 404, which hydrates without asking again', async () => {
    const make = () =>
      router({ history: createMemoryHistory({ initialEntries: ['/posts/2#top'] }) }, routes())
    expect((await prerender(make()(), { url: '/posts/1' })).status).toBe(200)
    const { html, data, status, redirect } = await prerender(make()(), { url: '/posts/2' })
    expect([html, status, redirect]).toEqual([
      '<div>Posts[<div>No post</div>]</div>',
      404,
      undefined,
    ])
    if (!/load|async/.test(way)) expect(render_to_string(make()(), { url: '/posts/2' })).toBe(html)
    setRootContext(new AppContext())
    find.mockClear()
    document.body.innerHTML = `<main>${html}</main>${data}`
    const mounted = await hydrate(make()(), 'main')
    await flush()
    expect(document.querySelector('main').innerHTML).toBe(html)
    expect(find).not.toHaveBeenCalled()
    mounted.unmount()
  })

  test.each([
    ['its own *', [route('*', { mounts: page('No post') })], 'No post'],
    ['the * outside it', [], 'Nothing'],
  ])('in a Switch, shows %s', async (_, rest, text) => {
    const inner = [post(), ...rest]
    const Section = component('Section').render(() => Switch(inner))
    const outer = [route('posts/*', { mounts: Section }), route('*', { mounts: page('Nothing') })]
    const { root } = open('/posts/2', outer)
    await flush()
    expect(visibleText(root)).toBe(text)
    expect(await prerender(router(outer)(), { url: '/posts/2' })).toMatchObject({
      html: `<div>${text}</div>`,
      status: 404,
    })
  })
})

test('a layout that is not found takes its own * along, and with none left the plain page shows', async () => {
  const Layout = component('Layout').render(not_found)
  const { text } = open('/a/b', [route('a', { mounts: Layout }, route('b'), route('*'))])
  await flush()
  expect(text()).toBe('Page not found')
})

test('a resource that answers after its page was left changes nothing, until the page comes back', async () => {
  const { promise, resolve } = deferred()
  const post = resource(() => promise.then(not_found))
  const { App, text } = open('/posts/2', [
    route('posts/:id', { mounts: Post.render(() => post.value) }),
    route('home', { mounts: page('Home') }),
    route('*', { mounts: page('Nothing') }),
  ])
  await App.navigate('/home')
  resolve()
  await flush()
  expect(text()).toBe('Home')
  await App.navigate('/posts/2')
  await flush()
  expect(text()).toBe('Nothing')
})

test('it does not overtake a navigation that the user has asked for', async () => {
  const [answer, guard] = [deferred(), deferred()]
  const post = resource(() => answer.promise.then(not_found))
  const { App, text } = open('/posts/2', [
    route('posts/:id', { mounts: Post.render(() => post.value) }),
    route('home', { mounts: page('Home') }).on('enter', () => guard.promise),
  ])
  App.navigate('/home')
  answer.resolve()
  await flush()
  guard.resolve()
  await flush()
  expect(text()).toBe('Home')
})

test('outside a route, it is an error that says so', () => {
  expect(() => show(() => not_found())).toThrow('outside a route')
})
