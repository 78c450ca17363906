import { BUTTON, component, DIV, mount, P } from 'rubellite'

const Rating = component('Rating')
  .params({ value: Number, out_of: { type: Number, default: 5 } })
  .fires('rate', Number)
  .render(function* ({ params, fire }) {
    for (let stars = 1; stars <= params.out_of; stars++) {
      yield BUTTON(
        { aria: { label: `Rate ${stars}` } },
        stars <= params.value ? '★' : '☆',
      ).on('click', () => fire('rate', stars))
    }
  })

const Review = component('Review')
  .state({ stars: 3 })
  .render(({ state }) =>
    DIV(
      Rating({ value: state.stars }).on('rate', (stars) => {
        state.stars = stars
      }),
      P(`You gave it ${state.stars}.`),
    ),
  )

mount(Review(), '#app')
