import { Session } from 'node:inspector'
import { BUTTON, component, context, observable, operation, Store } from 'rubellite'
import { instances, trace } from 'rubellite/devtools'
import { cleanup, fireEvent, mount, settled } from 'rubellite/testing'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

/** The console's lines, indented by group. */
let lines
const titles = () => lines.splice(0).filter((line) => /^\s*#/.test(line))

beforeEach(() => {
  lines = []
  let indent = ''
  vi.spyOn(console, 'group').mockImplementation((title) => {
    lines.push(`${indent}# ${title}`)
    indent += '  '
  })
  vi.spyOn(console, 'groupEnd').mockImplementation(() => {
    indent = indent.slice(2)
  })
  vi.spyOn(console, 'log').mockImplementation((label, value) =>
    lines.push(`${indent}${label} ${JSON.stringify(value)}`),
  )
})

afterEach(cleanup)

function counter(theme = {}) {
  return component('Counter')
    .param('step', Number, { default: 1 })
    .state('count', 0)
    .def('add', ({ state }, amount) => Object.assign(state, { count: state.count + amount }).count)
    .render(({ params, state, add }) =>
      BUTTON({ class: theme.colour }, state.count).on('click', () => add(params.step)),
    )
}

function cartClass() {
  return class Cart extends Store {
    items = []
    static of(item) {
      return new Cart().add(item)
    }
    add(item) {
      return this.items.push(item)
    }
    async pay() {
      throw 'declined'
    }
  }
}

test("logs a component's lifecycle, and what caused each render", async () => {
  const theme = observable({ colour: 'red' })
  const Counter = counter(theme)
  trace(Counter)
  const { getByRole, update, unmount } = mount(Counter())
  expect(titles()).toEqual([
    '# Counter.before_mount',
    '# Counter.render: first render',
    '# Counter.after_mount',
  ])

  fireEvent.click(getByRole('button'))
  expect(lines.slice(0, 5)).toEqual([
    '# Counter.add',
    '  arguments [1]',
    '  state before {"count":0}',
    '  returned 1',
    '  state after {"count":1}',
  ])
  update(Counter({ step: 2 }))
  theme.colour = 'blue'
  await settled()
  unmount()
  expect(titles().filter((title) => /render|unmount/.test(title))).toEqual([
    '# Counter.render: state "count" changed',
    '# Counter.render: param "step" changed',
    '# Counter.render: state "colour" changed',
    '# Counter.before_unmount',
  ])
})

test('starts on mounted instances, chooses methods, and stops', () => {
  const Counter = counter()
  const button = mount(Counter()).getByRole('button')
  const stop = trace(Counter, { methods: ['render'] })
  fireEvent.click(button)
  stop()
  fireEvent.click(button)
  expect([titles(), button.textContent]).toEqual([['# Counter.render: state "count" changed'], '2'])
})

test("logs a store's methods, static ones too, nested and with their outcome", async () => {
  const Cart = cartClass()
  const members = Object.getOwnPropertyDescriptors(Cart.prototype)
  trace(Cart)
  expect(Cart.of('tea')).toBe(1)
  expect(lines.splice(0)).toEqual([
    '# Cart.of',
    '  arguments ["tea"]',
    '  # Cart.add',
    '    arguments ["tea"]',
    '    state before {"items":[]}',
    '    returned 1',
    '    state after {"items":["tea"]}',
    '  returned 1',
  ])
  await expect(new Cart().pay()).rejects.toBe('declined')
  expect(lines.at(-1)).toBe('Cart.pay rejected "declined"')
  trace(Cart, false)
  expect(Object.getOwnPropertyDescriptors(Cart.prototype)).toEqual(members)
})

test("logs an operation's run, validations and steps", async () => {
  const Pay = operation('Pay')
    .param('sum', Number)
    .validate(() => true, 'is too much')
    .step(({ params }) => params.sum * 2)
  trace(Pay)
  expect(await Pay.run({ sum: '2' })).toBe(4)
  expect(lines.at(-1)).toBe('Pay.run resolved 4')
  expect(titles()).toEqual(['# Pay.run', '  # Pay.validate: is too much', '  # Pay.step: 1 of 1'])
})

test('a validation or step that the library leaves early has not thrown', async () => {
  const Pay = operation('Pay')
    .param('sum', Number)
    .validate(({ params }) => params.sum < 9, 'is too much')
    .step(({ succeed }) => succeed(1))
  trace(Pay)
  await expect(Pay.run({ sum: 'x' })).rejects.toThrow('sum')
  expect(await Pay.run({ sum: 1 })).toBe(1)
  expect(lines.filter((line) => /left|threw/.test(line))).toEqual([
    '    left early "a param was refused"',
    '    left early "the operation has ended"',
  ])
})

test('breaks in the debugger on enter and on exit, by name or condition', () => {
  const session = new Session()
  session.connect()
  session.post('Debugger.enable')
  session.on('Debugger.paused', () => lines.push('# paused'))
  const Cart = cartClass()
  trace(Cart, {
    break_on_enter: 'of',
    break_on_exit: ({ method, result }) => method === 'add' && result > 1,
  })
  Cart.of('tea')
  const cart = new Cart()
  cart.add('tea')
  cart.add('jam')
  session.disconnect()
  expect(titles()).toEqual([
    '# Cart.of',
    '# paused',
    '  # Cart.add',
    '# Cart.add',
    '# Cart.add',
    '# paused',
  ])
})

test('a wrong subject or name is refused, and leaves no trace on', () => {
  const Cart = cartClass()
  expect(() => trace(Cart, { method: ['add'] })).toThrow('no option "method". It has methods')
  expect(() => trace({})).toThrow('trace needs a component, a store class or an operation')
  expect(() => trace(Cart, { break_on_enter: 'ad' })).toThrow(
    /Cart has no "ad" to trace. It has add, pay/,
  )
  Cart.of('tea')
  expect(lines).toEqual([])
})

test('instances lists what is live, with params, state and node', async () => {
  const [Counter, Cart] = [counter(), cartClass()]
  const { update, getByRole } = mount([Counter({ step: 5 }), Counter()])
  expect(instances(Counter).map(({ params }) => params.step)).toEqual([5, 1])
  update(Counter({ step: 5 }))
  const [one, ...rest] = instances(Counter)
  one.state.count = 9
  await settled()
  expect([rest, one.dom_node(), one.dom_node().textContent]).toEqual([[], getByRole('button'), '9'])
  const cart = new Cart()
  expect(instances(Cart)).toEqual([cart])
  expect(() => instances('Counter')).toThrow('instances needs a component')
})

test('a render says that a context changed', async () => {
  const Theme = context('light')
  const app = observable({ theme: 'dark' })
  const Label = component('Label').render(() => Theme.value)
  trace(Label)
  mount(() => Theme.provide(app.theme, Label()))
  titles()
  app.theme = 'sepia'
  await settled()
  expect(titles().join()).toContain('Label.render: a context changed')
})
