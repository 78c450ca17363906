import { component, DIV, H2, INPUT, LABEL, mount, P } from 'rubellite'

const Order = component('Order')
  .state({ name: 'Ada', cups: 1 as number | null, milk: false })
  .render(({ state }) =>
    DIV(
      P(LABEL('Name ', INPUT().bind(state, 'name'))),
      P(LABEL('Cups ', INPUT({ type: 'number' }).bind(state, 'cups'))),
      P(LABEL(INPUT({ type: 'checkbox' }).bind(state, 'milk'), 'Milk')),
      H2(
        `${state.cups ?? 0} for ${state.name}`,
        state.milk && ', with milk',
      ),
    ),
  )

mount(Order(), '#app')
