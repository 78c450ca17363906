import {
  BUTTON,
  component,
  DIV,
  each,
  FORM,
  H2,
  INPUT,
  mount,
  P,
  SECTION,
  STRONG,
  TABLE,
  TBODY,
  TD,
  TR,
} from 'rubellite'
import { AddItem, CheckOut, cart, RemoveItem } from './cart.js'
import { euros, PRODUCTS, SKUS, type Sku } from './catalogue.js'
import { Field, OperationForm } from './form.js'

const Product = component('Product', OperationForm)
  .params({ sku: { type: String, values: SKUS } })
  .state({ qty: 1 })
  .computed('product', ({ params }) => PRODUCTS[params.sku])
  .def('add', ({ params: { sku }, state: { qty }, submit }) =>
    submit(() => AddItem.run({ sku, qty })),
  )
  .render(({ params, state, add }) =>
    FORM.card(
      { aria: { label: state.product.name }, novalidate: true },
      DIV(
        DIV.row.spread(H2(state.product.name), STRONG(euros(state.product.cents))),
        P.muted(`${state.product.notes} · ${cart.left_of(params.sku)} left`),
      ),
      Field(
        { label: 'Quantity', errors: state.errors.qty },
        INPUT({ type: 'number', min: 1 }).bind(state, 'qty'),
      ),
      BUTTON('Add to cart'),
    ).on('submit', add, { prevent: true }),
  )

const Line = (sku: Sku) =>
  TR(
    TD(`${cart.qty_of(sku)} × ${PRODUCTS[sku].name}`),
    TD.amount(euros(cart.qty_of(sku) * PRODUCTS[sku].cents)),
    TD.amount(BUTTON('Remove').on('click', () => RemoveItem.run({ sku }))),
  )

const Basket = component('Basket').render(SECTION.card, { aria: { label: 'Your cart' } }, () => [
  H2('Your cart'),
  cart.lines.size > 0 ? TABLE(TBODY(each(cart.lines.keys(), Line))) : P.muted('Nothing yet.'),
  DIV.row.spread('Total', P.figure(euros(cart.cents))),
])

const Payment = component('Payment', OperationForm)
  .state({ details: { email: '', card: '' }, receipt: '' })
  .receives(CheckOut, ({ state }, { email, number }) => {
    state.details.card = ''
    state.receipt = `Order ${number} is confirmed for ${email}.`
  })
  .receives(AddItem, ({ state }) => {
    state.receipt = ''
  })
  .render(({ state: { details, errors, busy, receipt }, submit }) =>
    FORM.card(
      { aria: { label: 'Payment' }, novalidate: true },
      H2('Payment'),
      Field(
        { label: 'Email', errors: errors.email },
        INPUT({ type: 'email' }).bind(details, 'email'),
      ),
      Field(
        { label: 'Card number', errors: errors.card },
        INPUT({ inputmode: 'numeric', placeholder: 'Any 16 digits' }).bind(details, 'card'),
      ),
      errors.base && P.error({ role: 'alert' }, errors.base),
      BUTTON.primary({ disabled: busy }, 'Check out'),
      receipt && P.notice({ role: 'status' }, receipt),
    ).on('submit', () => submit(() => CheckOut.run(details)), { prevent: true }),
  )

mount(
  DIV.columns(DIV.stack(SKUS.map((sku) => Product({ sku }))), DIV.stack(Basket(), Payment())),
  '#app',
)
