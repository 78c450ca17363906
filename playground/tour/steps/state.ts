import { BUTTON, component, DIV, H1, mount, P } from 'rubellite'

const Counter = component('Counter')
  .state({ count: 0 })
  .computed('double', ({ state }) => state.count * 2)
  .render(({ state }) =>
    DIV(
      H1(state.count),
      P(`Twice that is ${state.double}.`),
      BUTTON('Add one').on('click', () => state.count++),
      state.count > 0 &&
        BUTTON('Reset').on('click', () => (state.count = 0)),
    ),
  )

mount(Counter(), '#app')
