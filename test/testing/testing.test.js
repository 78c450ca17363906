import { userEvent } from '@testing-library/user-event'
import { BUTTON, component, H1, INPUT, observable, Portal, resource, Store, Try } from 'rubellite'
import { Link, route, router } from 'rubellite/router'
import { cleanup, fireEvent, mount, screen, settled } from 'rubellite/testing'
import { afterEach, expect, test, vi } from 'vitest'

afterEach(cleanup)

const later = (value) => new Promise((resolve) => setTimeout(resolve, 5, value))

test('records fired events, and leaves the answer to the handlers', () => {
  const answers = []
  const Picker = component('Picker')
    .fires('pick', Number)
    .fires('close')
    .render(({ fire }) =>
      BUTTON('go').on('click', () => answers.push(fire('pick', 7), fire('close'))),
    )
  const { getByText, events, fired } = mount(
    Picker()
      .on('pick', () => 'yes')
      .rescue(String),
  )
  fireEvent.click(getByText('go'))
  expect(events).toEqual([
    { name: 'pick', args: [7] },
    { name: 'close', args: [] },
  ])
  expect([fired('pick'), answers]).toEqual([[[7]], ['yes', undefined]])
  expect(() => fired('picked')).toThrow('no event "picked". Its events: pick, close.')
})

test.each([
  ['fireEvent.change', (node) => fireEvent.change(node, { target: { value: 'ab' } }), 1],
  ['fireEvent.input', (node) => fireEvent.input(node, { target: { value: 'ab' } }), 1],
  ['user-event', (node) => userEvent.type(node, 'ab{Tab}'), 2],
])('typing with %s triggers change and bind', async (_, type, edits) => {
  const state = observable({ text: '' })
  const changed = vi.fn()
  mount([INPUT().bind(state, 'text').on('change', changed), H1(() => state.text)])
  await type(screen.getByRole('textbox'))
  expect([screen.getByRole('heading').textContent, changed.mock.calls.length]).toEqual([
    'ab',
    edits,
  ])
})

test('starts at a URL, and settles transitions and the loads that follow', async () => {
  const Post = component('Post')
    .load('text', () => later('post'))
    .render(({ state }) => H1(state.text))
  const User = component('User')
    .param('id', Number)
    .load('name', ({ params }) => later(`user ${params.id}`))
    .render(({ state }) => [state.name, Post(), Link('/', 'home')])
  const App = router(
    route('/', { mounts: component('Home').render(() => 'start') }),
    route('users/:id').lazy(() => later({ default: User })),
  )
  const { container, getByRole } = mount(Try(App()).while_loading('…'), { url: '/users/3' })
  await settled()
  expect(container.textContent).toBe('user 3posthome')
  fireEvent.click(getByRole('link'))
  await settled()
  expect([container.textContent, location.pathname]).toEqual(['start', '/'])
})

const twoPages = () =>
  router(
    route('/', { mounts: component('Home').render(() => Link('/about', 'home')) }),
    route('about', { mounts: component('About').render(() => 'about') }),
  )

test('each mount starts at its own URL', () => {
  const App = twoPages()
  const texts = ['/', '/about', '/'].map((url) => {
    const { container, unmount } = mount(App(), { url })
    const text = container.textContent
    unmount()
    return text
  })
  expect(texts).toEqual(['home', 'about', 'home'])
})

test('a navigation in the window does not reach the next test', async () => {
  const App = twoPages()
  fireEvent.click(mount(App()).getByRole('link'))
  await settled()
  expect(location.pathname).toBe('/about')
  cleanup()
  expect(mount(App()).container.textContent).toBe('home')
})

test('settled gives up on a load that hangs, and works under fake timers', async () => {
  const stuck = resource(() => new Promise(() => {}))
  mount(Try(() => stuck.value).while_loading('…'))
  await expect(settled({ timeout: 10 })).rejects.toThrow('still loading after 10 ms')
  cleanup()
  vi.useFakeTimers()
  mount(Try(() => stuck.value).while_loading('…'))
  await expect(settled({ timeout: 10 })).rejects.toThrow('still loading')
  cleanup()
  const quick = resource(async () => 'here')
  const { container } = mount(Try(() => quick.value).while_loading('…'))
  await settled()
  expect(container.textContent).toBe('here')
})

test('cleanup unmounts, and resets shared state, stores and resources', async () => {
  const store = new (class extends Store {
    n = 1
  })()
  const load = vi.fn(async () => store.n)
  const data = resource(load)
  const Shared = component('Shared')
    .state('n', 0, { scope: 'shared' })
    .while_loading(() => '…')
    .render(({ state }) => Portal({ to: 'body' }, H1(state.n, data.value)))
  Shared.state.n = 5
  store.n = 6
  const first = mount(Shared())
  await settled()
  expect(first.getByRole('heading').textContent).toBe('56')

  cleanup()
  await settled()
  expect([document.body.innerHTML, load.mock.calls.length]).toEqual(['', 1])
  const second = mount(Shared())
  await settled()
  expect(second.getByRole('heading').textContent).toBe('01')
})
