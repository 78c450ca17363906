// rubellite.js is a copy of dist/standalone/rubellite.js. Nothing here is compiled.
import { component, define_element, html, islands, observable } from './rubellite.js'

const euros = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' })

// Islands share state by sharing an object.
const basket = observable(new Map())

const AddToBasket = component('AddToBasket')
  .params({ name: String, price: Number, stock: { type: Number, default: 99 } })
  .computed('count', ({ params }) => basket.get(params.name)?.count ?? 0)
  .render(({ params: { name, price, stock }, state: { count } }) =>
    html`<button class="primary" disabled=${count >= stock}>
      ${count < stock ? `Add ${name}` : 'Sold out'}
    </button>`.on('click', () => basket.set(name, { price, count: count + 1 })),
  )

const Basket = component('Basket').render(() => {
  if (!basket.size) return html`<p class="muted">Nothing yet.</p>`
  const total = [...basket.values()].reduce((sum, { price, count }) => sum + price * count, 0)
  return html`<div class="stack">
    ${[...basket].map(([name, { count }]) => html`<p key=${name}>${count} × ${name}</p>`)}
    <p class="figure">${euros.format(total)}</p>
  </div>`
})

islands({ AddToBasket, Basket, BrewGuide: () => import('./brew-guide.js') })

const StarRating = component('StarRating')
  .params({ value: { type: Number, default: 0 }, out_of: { type: Number, default: 5 } })
  .fires('change', Number)
  .render(({ params, children, fire }) => {
    const star = (stars) =>
      html`<button aria-label=${`${stars} of ${params.out_of}`} aria-pressed=${stars === params.value}>
        ${stars <= params.value ? '★' : '☆'}
      </button>`.on('click', () => fire('change', stars))
    return html`<span>${children}</span>
      ${Array.from({ length: params.out_of }, (_, index) => star(index + 1))}`
  })

define_element('star-rating', StarRating, {
  shadow: true,
  styles: `
    :host { display: flex; flex-wrap: wrap; align-items: center }
    span { margin-right: 0.75rem }
    button { border: 0; background: none; color: #b45309; font-size: 1.75rem; cursor: pointer }
  `,
})

// To the rest of the page it is an ordinary element.
document.querySelector('star-rating').addEventListener('change', ({ target, detail }) => {
  target.value = detail
  document.querySelector('#thanks').textContent = `Thank you for rating it ${detail} of 5.`
})
