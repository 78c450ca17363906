import { h } from 'preact'
import { component, DIV, native, P, Portal } from 'rubellite'
import { islands } from 'rubellite/embed'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { deferred, flush, takeWarnings } from '../support/page.js'

let errors
let stop

beforeEach(() => {
  errors = []
  vi.spyOn(console, 'error').mockImplementation((error) => errors.push(error))
})

afterEach(() => {
  stop?.()
  document.body.replaceChildren()
})

function start(components, markup) {
  document.body.innerHTML = markup
  stop = islands(components)
}

test('a Preact component is an island through native, and says so without it', async () => {
  const Hello = ({ name = '' } = {}) => h('p', null, 'Hello ', name)
  start(
    { Wrapped: native(Hello), Bare: Hello },
    `<div data-component="Wrapped" data-params='{"name":"Ada"}'></div><div data-component="Bare"></div>`,
  )
  await flush()
  expect(document.body.textContent).toBe('Hello Ada')
  expect(errors.map(String)).toEqual([expect.stringMatching(/"Bare".*native\(\)/)])
})

test('a wrong entry or root is refused at once', () => {
  expect(() => islands({ Chart: undefined })).toThrow('"Chart" must be a component')
  expect(() => islands({}, '#nowhere')).toThrow('#nowhere')
  expect(() => islands({}, null)).toThrow('Cannot find')
})

test('an unfinished builder is logged with the step that it lacks', async () => {
  start({ Chart: component('Chart') }, '<p data-component="Chart"></p>')
  await flush()
  expect(errors.map(String)).toEqual([expect.stringMatching(/island "Chart".*\.render/)])
})

test('undeclared params reach `others`, and earn a warning elsewhere', () => {
  const Open = component('Open')
    .others()
    .render(({ others }) => P(others))
  const Closed = component('Closed').render(() => null)
  const params = `data-params='{"title":"Hi"}'`
  start(
    { Open, Closed },
    `<i data-component="Open" ${params}></i><i data-component="Closed" ${params}></i>`,
  )
  expect(document.querySelector('p').title).toBe('Hi')
  expect(takeWarnings()).toEqual([expect.stringContaining('Closed: param "title" is not declared')])
})

test('a clean-up that throws is logged, and the other islands still end', () => {
  const cause = new Error('Stuck')
  const Sticky = component('Sticky')
    .before_unmount(() => {
      throw cause
    })
    .render(() => 'Live')
  start({ Sticky }, '<p data-component="Sticky">a</p><p data-component="Sticky">b</p>')
  stop()
  expect(document.body.textContent).toBe('ab')
  expect(errors.map((error) => error.cause)).toEqual([cause, cause])
})

test("a component's own fallback and rescue come before the server's markup", async () => {
  const load = deferred()
  const Chart = component('Chart')
    .load('data', () => load.promise)
    .while_loading(() => 'Loading')
    .rescue(() => 'Sorry')
    .render(({ state }) => state.data)
  start({ Chart }, '<p data-component="Chart">Server</p>')
  expect(document.body.textContent).toBe('Loading')
  load.reject(new Error('Offline'))
  await flush()
  expect([document.body.textContent, errors]).toEqual(['Sorry', []])
})

test("the server's markup does not come back for a later load", async () => {
  const loads = [deferred(), deferred()]
  const Page = component('Page')
    .param('number', Number, { default: 0 })
    .load('text', ({ params }) => loads[params.number].promise)
    .render(({ state }) => P(state.text))
  start({ Page }, '<div data-component="Page">Server</div>')
  loads[0].resolve('First')
  await flush()
  document.querySelector('div').dataset.params = '{"number":1}'
  await flush()
  expect(document.querySelector('div').innerHTML).toBe('<p>First</p>')
  expect(takeWarnings()).toEqual([expect.stringContaining('no Try')])
  loads[1].resolve('Second')
  await flush()
  expect(document.querySelector('div').innerHTML).toBe('<p>Second</p>')
})

test('an island may render only a portal, or another island', async () => {
  const Inner = component('Inner').render(() => 'inner')
  const Outer = component('Outer').render(() =>
    Portal({ to: document.body }, DIV({ data: { component: 'Inner' } })),
  )
  start({ Inner, Outer }, '<main data-component="Outer"></main>')
  await flush()
  expect(document.body.textContent).toBe('inner')
  document.querySelector('main').remove()
  await flush()
  expect([document.body.innerHTML, errors]).toEqual(['', []])
})
