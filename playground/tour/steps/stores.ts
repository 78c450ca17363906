import { BUTTON, component, DIV, H2, mount, Store } from 'rubellite'

class Cart extends Store {
  prices: number[] = []

  get total() {
    return this.prices.reduce((sum, price) => sum + price, 0)
  }

  add(price: number) {
    this.prices.push(price)
  }
}

const cart = new Cart()

const Shelf = component('Shelf').render(() => [
  BUTTON('Tea, €3').on('click', () => cart.add(3)),
  BUTTON('Cake, €5').on('click', () => cart.add(5)),
  BUTTON('Empty the cart').on('click', () => cart.reset()),
])

const Total = component('Total').render(() =>
  H2(`Total: €${cart.total}`),
)

mount(DIV(Shelf(), Total()), '#app')
