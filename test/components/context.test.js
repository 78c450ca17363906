import {
  BUTTON,
  component,
  computed,
  context,
  DIV,
  each,
  observable,
  Portal,
  resource,
  Try,
} from 'rubellite'
import { prerender, render_to_string } from 'rubellite/ssr'
import { expect, test, vi } from 'vitest'
import { flush, show, takeUncaught, visibleText } from '../support/page.js'

const Theme = context('light')
const Label = component('Label').render(() => `${Theme.value};`)

test('a reader gets the nearest value, or else the fallback', () => {
  const Size = context(1)
  const content = [
    Label(),
    Theme.provide(
      'dark',
      Label(),
      Theme.provide(undefined, Label()),
      Size.provide(2, Label(), () => Size.value),
    ),
    () => Size.value,
  ]
  expect(show(content).innerHTML).toBe('light;dark;undefined;dark;21')
  expect(render_to_string(content)).toBe('light;dark;undefined;dark;21')
})

test('a new value reaches each kind of reader, and renders nothing between', async () => {
  const app = observable({ theme: 'dark' })
  const seen = []
  const Reader = component('Reader')
    .computed('upper', () => Theme.value.toUpperCase())
    .load('styles', async () => `${Theme.value}.css`)
    .after_mount(({ watch }) => void watch(() => seen.push(Theme.value)))
    .render(({ state }) => [state.upper, ' ', state.styles, ' ', () => Theme.value])
  const between = vi.fn(() => [Try(Reader()).while_loading('…'), ' ', each([1], () => Theme.value)])
  const Between = component('Between').render(between)
  const page = show(() => Theme.provide(app.theme, Between()))
  await flush()
  expect(visibleText(page)).toBe('DARK dark.css dark dark')
  app.theme = 'sepia'
  await flush()
  expect(visibleText(page)).toBe('SEPIA sepia.css sepia sepia')
  expect(seen).toEqual(['dark', 'sepia'])
  expect(between).toHaveBeenCalledTimes(1)
})

test('it reaches portals and fallbacks', () => {
  const target = document.createElement('div')
  const never = resource(() => new Promise(() => {}))
  const waiting = Try(() => never.value).while_loading(() => Theme.value)
  const page = show(Theme.provide('dark', Portal({ to: target }, Label()), waiting))
  expect([target.textContent, page.textContent]).toEqual(['dark;', 'dark'])
})

test('a computed outside components gives each reader its own value', async () => {
  const app = observable({ theme: 'dark', mark: '!' })
  const upper = computed(() => Theme.value.toUpperCase())
  const loud = computed(() => upper.value + app.mark)
  const read = () => loud.value
  const page = show([read, () => Theme.provide(app.theme, read), Theme.provide('blue', read)])
  await flush()
  expect(page.textContent).toBe('LIGHT!DARK!BLUE!')
  Object.assign(app, { theme: 'red', mark: '?' })
  await flush()
  expect(page.textContent).toBe('LIGHT?RED?BLUE?')
})

test('one context in the place of another starts afresh', async () => {
  const Other = context('other')
  const app = observable({ first: true })
  const page = show(() => (app.first ? Theme : Other).provide('x', Label(), () => Other.value))
  app.first = false
  await flush()
  expect(page.textContent).toBe('light;x')
})

test('with no place in the tree, a read is refused once the fallback could be wrong', async () => {
  expect(Theme.value).toBe('light')
  const Late = component('Late')
    .load('theme', () => Promise.resolve().then(() => Theme.value))
    .while_loading(() => null)
    .rescue((_, error) => error.message)
    .render(({ state }) => state.theme)
  const page = show(Theme.provide('dark', DIV(Late(), BUTTON())))
  await flush()
  expect(page.textContent).toMatch(/outside any component.*before any await/)
  expect(() => Theme.value).toThrow('outside any component')
  expect(takeUncaught()).toEqual([])
})

test('prerenders that overlap keep their values apart, and follow one that is loaded', async () => {
  const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value))
  const Inner = component('Inner')
    .load('text', () => later(Theme.value))
    .render(({ state }) => state.text)
  const Page = component('Page')
    .param('name', String)
    .load('theme', ({ params }) => later(params.name), { placeholder: 'none' })
    .render(({ state }) => Theme.provide(state.theme, Inner()))
  const pages = await Promise.all(['a', 'b'].map((name) => prerender(Page({ name }))))
  expect(pages.map(({ html }) => html)).toEqual(['a', 'b'])
})

test('a value reaches a reader inside elements that have not changed', async () => {
  const Theme = context('light')
  const app = observable({ theme: 'dark' })
  const Label = component('Label').render(() => Theme.value)
  const constant = DIV(Label())
  const page = show(() => DIV(Theme.provide(app.theme, constant, DIV(Label()))))
  for (const theme of ['blue', 'dark']) {
    app.theme = theme
    await flush()
    expect(page.textContent).toBe(theme + theme)
  }
})

test('a callback that makes state can read it', () => {
  const Mood = context('calm')
  const Reader = component('Reader')
    .state({ first: () => Mood.value })
    .render(({ state }) => state.first)
  expect(show(Mood.provide('wild', Reader())).textContent).toBe('wild')
})
