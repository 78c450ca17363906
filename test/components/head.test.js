import {
  component,
  DIV,
  each,
  Head,
  LINK,
  META,
  observable,
  resource,
  SCRIPT,
  TITLE,
  Try,
} from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { route } from 'rubellite/router'
import { prerender, render_to_string } from 'rubellite/ssr'
import { beforeEach, expect, test } from 'vitest'
import { open } from '../router/support.js'
import { deferred, flush, show, takeWarnings, unmount } from '../support/page.js'

const description = (content) => META({ name: 'description', content })
const contents = (selector = 'meta') =>
  [...document.head.querySelectorAll(selector)].map((node) => node.content)
const Page = component('Page')
  .param('name', String)
  .render(({ params }) => Head(TITLE(params.name), description(params.name)))
const Inner = component('Inner')
  .param('value', undefined, { optional: true, allow_nil: true })
  .render(({ params }) => Head(TITLE(params.value), description(params.value)))
const summary = () => [document.title, ...contents()]

beforeEach(() => {
  document.head.innerHTML = '<title>Own</title><meta name="description" content="own">'
})

test('the innermost wins, and leaving restores the last', async () => {
  const app = observable({ name: 'inner' })
  const Layout = component('Layout').render(() => [
    () => app.name && Page({ name: app.name }),
    DIV(DIV(Head(TITLE('outer'), description('outer'), META({ name: 'author', content: 'me' })))),
  ])
  const page = show(Layout())
  expect(page.innerHTML).toBe('<div><div></div></div>')
  expect(summary().sort()).toEqual(['inner', 'inner', 'me'])
  app.name = 'other'
  await expect.poll(() => summary().sort()).toEqual(['me', 'other', 'other'])
  app.name = ''
  await expect.poll(() => summary().sort()).toEqual(['me', 'outer', 'outer'])
  unmount(page)
  await flush()
  expect(document.head.innerHTML).toBe('<title>Own</title><meta name="description" content="own">')
})

test('blocks, lists and components work inside, and a tag that stays keeps its node', async () => {
  const app = observable({ count: 1, images: ['a', 'b'] })
  const Canonical = component('Canonical').render(() => LINK({ rel: 'canonical', href: '/a' }))
  const image = (content) => META({ property: 'og:image', content })
  show(
    Head(
      TITLE(() => app.count, ' new'),
      each(() => app.images, image),
      Canonical(),
    ),
  )
  const link = document.head.querySelector('link')
  expect([document.title, contents('[property]')]).toEqual(['1 new', ['a', 'b']])
  app.count++
  app.images.shift()
  await expect.poll(() => [document.title, contents('[property]')]).toEqual(['2 new', ['b']])
  expect(document.head.querySelector('link')).toBe(link)
})

test('a placeholder never reaches the head', async () => {
  const { promise, resolve } = deferred()
  const name = resource(() => promise, { placeholder: 'placeholder' })
  show(Try(() => Page({ name: name.value })).while_loading('…'))
  await flush()
  expect(summary()).toEqual(['Own', 'own'])
  resolve('loaded')
  await expect.poll(summary).toEqual(['loaded', 'loaded'])
})

test('its title wins over the route’s, which comes back', async () => {
  const Plain = component('Plain').render(() => null)
  const { App } = open('/pages/a', [
    route('pages/:name', { mounts: Page, title: 'Route' }),
    route('titled', { mounts: Plain, title: 'Titled' }),
    route('plain', { mounts: Plain }),
  ])
  for (const [path, title] of [
    ['/pages/a', 'a'],
    ['/titled', 'Titled'],
    ['/pages/b', 'b'],
    ['/plain', 'Own'],
  ]) {
    await App.navigate(path)
    await flush()
    expect(document.title).toBe(title)
  }
})

test('other children are left out, with a warning', async () => {
  const content = Head(DIV({ style: { display: 'none' } }, description('no')), TITLE('Yes'))
  show(content)
  expect(summary()).toEqual(['Yes', 'own'])
  expect(takeWarnings()).toEqual([expect.stringContaining('Head: left out DIV')])
  expect((await prerender(content)).head).not.toMatch(/div|meta/)
})

test('props are refused, with a warning', () => {
  show(Head({ title: 'No' }))
  expect(summary()).toEqual(['Own', 'own'])
  expect(takeWarnings()).toEqual([expect.stringContaining('takes no props, but got "title"')])
})

test.each([
  [undefined, 'outer'],
  [null, 'outer'],
  ['', ''],
])('an inner title and description of %j leave the outer title', async (value, shown) => {
  const content = [Page({ name: 'outer' }), DIV(Inner({ value }))]
  const { head, title } = await prerender(content)
  show(content)
  expect(summary()).toEqual(['outer', shown])
  const written = Object.assign(document.createElement('div'), { innerHTML: head })
  expect([title, written.querySelector('meta').content]).toEqual(['outer', shown])
})

test('prerender gives the winners, and text stays text', async () => {
  const text = '</title></script></rubellite-head><b a="&amp;">'
  const json = SCRIPT({ type: 'application/ld+json' }, JSON.stringify({ text }))
  const name = resource(async () => text)
  const Broken = component('Broken').render(() => [
    DIV(Page({ name: 'rescued' })),
    () => JSON.parse('{'),
  ])
  const content = DIV(
    () => Page({ name: name.value }),
    Head(TITLE('outer'), description('outer'), json),
    Broken().rescue(() => '!'),
  )
  const { html, head, title } = await prerender(content)
  expect([html, title]).toEqual(['<div>!</div>', text])
  document.head.innerHTML = head
  expect(contents()).toEqual([text])
  expect(head).toContain('<title>&lt;/title>&lt;/script>')
  expect(JSON.parse(document.head.querySelector('script').textContent)).toEqual({ text })
  expect(render_to_string(DIV(Page({ name: 'a' })))).toBe('<div></div>')
  expect((await prerender(DIV())).head).toBe('')
})

test('hydration takes the server’s tags over, and they go when their Head does', async () => {
  const content = () => DIV(Page({ name: 'a' }), Head(META({ name: 'author', content: 'me' })))
  const { html, head, data } = await prerender(content())
  document.head.innerHTML = head
  document.body.innerHTML = `<main>${html}</main>${data}`
  const nodes = [...document.head.querySelectorAll('meta')]
  const mounted = hydrate(content(), 'main')
  await flush()
  expect(summary()).toEqual(['a', 'me', 'a'])
  expect(nodes.map((node) => node.isConnected)).toEqual([true, true])
  mounted.unmount()
  await flush()
  expect(summary()).toEqual([''])
})
