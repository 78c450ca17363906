import { createRef } from 'preact'
import { BUTTON, DIV, INPUT, LI, mount, observable } from 'rubellite'
import { expect, test, vi } from 'vitest'
import { flush, show, takeUncaught, takeWarnings, unmount } from '../support/page.js'

function send(node, type, details = {}) {
  const event = new (details.key ? KeyboardEvent : Event)(type, {
    bubbles: true,
    cancelable: true,
    ...details,
  })
  node.dispatchEvent(event)
  return event
}

const EVENTS = [
  'keydown',
  'dblclick',
  'itemPicked',
  'itempicked',
  'my-event',
  'my_event',
  'myevent',
  'turbo:load',
  'ItemPicked',
  'screen-capture',
  'screen-',
  'gotpointercapture',
  'constructor',
]

test.each([
  ['keydown', 'keydown'],
  ['key_down', 'keydown'],
  ['double_click', 'dblclick'],
  ['itemPicked', 'itemPicked'],
  ['ItemPicked', 'ItemPicked'],
  ['my-event', 'my-event'],
  ['<my_event>', 'my_event'],
  ['turbo:load', 'turbo:load'],
  ['screen-capture', 'screen-capture'],
  ['got_pointer_capture', 'gotpointercapture'],
])('.on(%j) hears exactly %s', (name, type) => {
  for (const someTag of [DIV, INPUT]) {
    const seen = []
    const node = show(someTag().on(name, (event) => seen.push(event.type))).firstChild
    for (const one of EVENTS) send(node, one)
    expect(seen).toEqual([type])
  }
})

test('.on returns a new element; key and ref survive, and every handler runs in order', () => {
  const log = []
  const ref = createRef()
  const plain = LI({ key: 'k', ref })
  const element = plain
    .on('click', () => log.push('first'))
    .on(['focus', 'blur'], ({ type }) => log.push(type))
    .on('click', () => log.push('second'))
    .on('Odd', () => log.push('odd'))
  const page = show(element)
  for (const type of ['click', 'focus', 'blur', 'Odd']) send(ref.current, type)
  expect(log).toEqual(['first', 'second', 'focus', 'blur', 'odd'])
  expect([element.key, plain.props]).toEqual(['k', {}])
  unmount(page)
  expect(ref.current).toBeNull()
})

test("one handler's error does not keep the next from running", async () => {
  const next = vi.fn()
  send(
    show(
      DIV()
        .on('click', () => JSON.parse('{'))
        .on('click', next),
    ).firstChild,
    'click',
  )
  await flush()
  expect([next.mock.calls.length, takeUncaught()]).toEqual([1, [expect.any(SyntaxError)]])
})

test('a new render replaces the handler', () => {
  const log = []
  const listening = (name) => DIV().on(['click', 'Odd'], () => log.push(name))
  const page = show(listening('old'))
  mount(listening('new'), page)
  send(page.firstChild, 'click')
  send(page.firstChild, 'Odd')
  expect(log).toEqual(['new', 'new'])
})

test('prevent, stop and capture', () => {
  const log = []
  const page = show(
    DIV(BUTTON().on('click', () => log.push('button'), { prevent: true, stop: true }))
      .on('click', () => log.push('bubble'))
      .on('click', () => log.push('capture'), { capture: true }),
  )
  expect(send(page.querySelector('button'), 'click').defaultPrevented).toBe(true)
  expect(log).toEqual(['capture', 'button'])
})

test('enter and escape are key presses, outside composition', () => {
  const log = []
  const node = show(
    INPUT().on(['enter', 'escape'], ({ key }) => log.push(key), { prevent: true }),
  ).firstChild
  const prevented = [
    { key: 'a' },
    { key: 'Enter', isComposing: true },
    { key: 'Enter' },
    { key: 'Escape' },
  ].map((details) => send(node, 'keydown', details).defaultPrevented)
  expect([log, prevented]).toEqual([
    ['Enter', 'Escape'],
    [false, false, true, true],
  ])
})

test('change on a text field fires once for each edit, however it was made', () => {
  const [edits, exact] = [[], vi.fn()]
  const state = observable({ text: '' })
  const element = INPUT()
    .on('change', () => edits.push(state.text))
    .on('<change>', exact)
    .bind(state, 'text')
  const node = show(element).firstChild
  for (const [text, ...types] of [
    ['a', 'input'],
    ['ab', 'input', 'change'],
    ['by script', 'change'],
  ]) {
    node.value = text
    for (const type of types) send(node, type)
  }
  expect(edits).toEqual(['a', 'ab', 'by script'])
  expect(exact).toHaveBeenCalledTimes(2)
})

test('mistakes name the tag and the fix', () => {
  expect(() => BUTTON().on('click', undefined)).toThrow(
    /BUTTON: \.on\('click'\) needs a function, but got undefined/,
  )
  expect(() => DIV().bind({}, 'a')).toThrow('DIV: only INPUT, TEXTAREA and SELECT have .bind')
  expect(() => INPUT().bind('text')).toThrow(".bind(state, 'name')")
  BUTTON().on('onClick', () => {})
  INPUT().bind({ text: '' }, 'text')
  INPUT().bind(observable({ age: 3 }), 'age')
  expect(takeWarnings()).toEqual([
    expect.stringContaining("write .on('click')"),
    expect.stringContaining('is not tracked'),
    expect.stringContaining('"age" is 3, but a text field holds a string'),
  ])
})
