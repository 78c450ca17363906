/** Stores that are changed right after `new`, and reset. It is text, so that tests can build it. */
export const RESET_PROGRAM = `
  var results = (() => {
    class Cart extends Store { items = [] }
    class Plain extends Cart {}
    const Paged = (Base) => class extends Base {
      constructor() { super(); this.page = 1 }
    }
    class List extends Paged(Cart) {
      size = 10
      constructor(size) {
        if (size) super()
        else super()
        this.resize(size)
      }
      resize(size) { this.size = size }
    }
    class App {
      constructor() { this.cart = new Plain(); this.cart.token = 'late' }
    }
    const [cart, plain, paged, list] = [new Cart(), new Plain(), new (Paged(Store))(), new List(50)]
    cart.items = [1]
    plain.extra = true
    paged.page = 2
    list.resize(3)
    return [cart, plain, paged, list, new App().cart].map((store) => (store.reset(), snapshot(store)))
  })()`

export const RESET_RESULTS = [
  { items: [] },
  { items: [] },
  { page: 1 },
  { items: [], page: 1, size: 50 },
  { items: [] },
]
