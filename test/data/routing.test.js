import { component, P, Try } from 'rubellite'
import { Link, route, router } from 'rubellite/router'
import { prerender } from 'rubellite/ssr'
import { expect, test } from 'vitest'
import { open, page } from '../router/support.js'
import { flush } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { sample, Todo } from './support/models.js'

const Byline = component('Byline').render(() =>
  Link({ path: '/by/:name', params: { name: Todo.find(1).owner?.name } }, 'Owner'),
)
const Item = component('Item').render(() => Try(P(Byline())).while_loading('Loading'))
const routes = [route('/', { mounts: Item }), route('by/:name', { mounts: page('By') })]

test('a link waits for the record that its param comes from', async () => {
  memoryServer()
  const { root } = open('/', routes)
  await flush()
  expect(root.querySelector('a').getAttribute('href')).toBe('/by/Ann')
})

test('so does prerender', async () => {
  memoryServer()
  expect((await prerender(router({}, ...routes)(), { url: '/' })).html).toContain('href="/by/Ann"')
})

test('a guard finds what was saved just before', async () => {
  memoryServer(sample(), { echoes: true })
  const guard = (transition) => Todo.find_by({ title: 'tea' }) || transition.replace('/')
  const Count = component('Count').render(() => Try(() => Todo.count()).while_loading('…'))
  const tea = route('tea', { mounts: page('Tea') }).on('enter', guard)
  const { App, text } = open('/', [route('/', { mounts: Count }), tea])
  await flush()
  await Todo.create({ title: 'tea' })
  await App.navigate('/tea')
  expect(text()).toBe('Tea')
})
