import { operation, Store } from 'rubellite'
import { PRODUCTS, place_order, SKUS, type Sku } from './catalogue.js'

class Cart extends Store {
  readonly lines = new Map<Sku, number>()

  get cents() {
    return [...this.lines].reduce((sum, [sku, qty]) => sum + PRODUCTS[sku].cents * qty, 0)
  }

  qty_of(sku: Sku) {
    return this.lines.get(sku) ?? 0
  }

  left_of(sku: Sku) {
    return PRODUCTS[sku].stock - this.qty_of(sku)
  }
}

export const cart = new Cart()

export const AddItem = operation('AddItem')
  .params({ sku: { type: String, values: SKUS }, qty: { type: Number, min: 1 } })
  .validate(({ params }) => Number.isInteger(params.qty), 'must be whole', { param: 'qty' })
  .validate(({ params }) => params.qty <= cart.left_of(params.sku), 'is more than we have', {
    param: 'qty',
  })

export const RemoveItem = operation('RemoveItem').param('sku', String, { values: SKUS })

/** The card number is inbound, so no receiver ever sees it. */
export const CheckOut = operation('CheckOut')
  .params({ email: String })
  .inbound('card', String)
  .outbound('number', Number)
  .validate(() => cart.lines.size > 0, 'Your cart is empty.')
  .validate(({ params }) => /^\S+@\S+$/.test(params.email), 'needs an @', { param: 'email' })
  .validate(({ params }) => /^( *\d){16} *$/.test(params.card), 'needs 16 digits', {
    param: 'card',
  })
  .step(({ params }) => place_order(params.email, params.card))
  .step(({ set }, number) => set('number', number))

cart
  .receives(AddItem, ({ sku, qty }) => cart.lines.set(sku, cart.qty_of(sku) + qty))
  .receives(RemoveItem, ({ sku }) => cart.lines.delete(sku))
  .receives(CheckOut, () => cart.reset())
