import { component, observable, operation, resource, SPAN, Store, snapshot } from 'rubellite'
import { expect, test } from 'vitest'
import { flush, show, unmount } from '../support/page.js'

class Cart extends Store {
  items = []
  coupon = undefined
  get total() {
    return this.items.reduce((sum, { price }) => sum + price, 0)
  }
  add(price) {
    this.items.push({ price })
  }
}

test('fields are state, and getters follow them', async () => {
  const cart = new Cart()
  const page = show(() => cart.total)
  cart.add(3)
  cart.items[0].price++
  await flush()
  expect(page.textContent).toBe('4')
  expect(cart).toBeInstanceOf(Cart)
})

test('reset restores the initial fields, each time', async () => {
  const cart = new Cart()
  const page = show(() => cart.total)
  for (const round of [1, 2]) {
    cart.add(round)
    Object.assign(cart, { coupon: 'X' })
    await flush()
    cart.extra = true
    cart.reset()
    await flush()
    expect(snapshot(cart)).toStrictEqual({ items: [], coupon: undefined })
    expect(page.textContent).toBe('0')
  }
})

test('reset keeps what the constructor assigned', () => {
  class Room extends Store {
    name
    constructor(name) {
      super()
      this.name = name
    }
  }
  const room = new Room('lobby')
  room.name = 'attic'
  room.reset()
  expect(room.name).toBe('lobby')
})

test("reset restores a subclass's fields and what they share, and nothing that came later", () => {
  class Base extends Store {
    size = 10
    page = 1
    token
  }
  class Tabs extends Base {
    size = 50
    tabs = [{}]
    current = this.tabs[0]
    constructor(page) {
      super()
      this.page = page
    }
  }
  const store = new Tabs(7)
  Object.assign(store, { size: 1, page: 2, token: 'secret', extra: true })
  store.reset()
  expect(snapshot(store)).toStrictEqual({
    size: 50,
    page: 7,
    token: undefined,
    tabs: [{}],
    current: {},
  })
  expect(store.tabs.includes(store.current)).toBe(true)
})

test('a store that holds a resource can be cloned', () => {
  const store = Object.assign(new Cart(), { prices: resource(() => 1) })
  expect(structuredClone(snapshot(store)).items).toEqual([])
})

test('observe and mutate signal by hand, and return the value', async () => {
  class Counter extends Store {
    #count = 0
    get count() {
      return this.observe(this.#count)
    }
    bump() {
      return this.mutate(() => ++this.#count)
    }
  }
  const counter = new Counter()
  const page = show(() => counter.count)
  expect(counter.bump()).toBe(1)
  await flush()
  expect(page.textContent).toBe('1')
})

test('a store inside other state is still that store', async () => {
  const cart = new Cart()
  const state = observable({ cart: null, carts: [] })
  state.cart = cart
  state.carts.push(cart)
  expect(state.cart).toBe(cart)
  expect(state.carts[0]).toBe(cart)
  expect(structuredClone(snapshot(state)).cart).toEqual({ items: [] })
})

test('receives operations until it is disposed', () => {
  const Add = operation('Add').param('price', Number)
  const Gift = operation('Gift').param('price', Number, { default: 0 })
  const cart = new Cart()
  cart.receives([Add, Gift], ({ price }) => cart.add(price))
  Add.run({ price: 2 })
  Gift.run()
  cart.dispose()
  Add.run({ price: 5 })
  expect(cart.items).toEqual([{ price: 2 }, { price: 0 }])
})

test('outlives a component that got it as a param', async () => {
  const Add = operation('Add')
  const cart = new Cart()
  cart.receives(Add, () => cart.add(1))
  const Total = component('Total')
    .param('cart', Cart)
    .render(({ params }) => SPAN(params.cart.total))
  unmount(show(Total({ cart })))
  const page = show(Total({ cart }))
  Add.run()
  await flush()
  expect(page.textContent).toBe('1')
})
