import { BUTTON, component, DIV, H2, mount, P, Try } from 'rubellite'

let requests = 0

// Stands in for a slow server that fails every third time.
async function fetch_gem(id: number) {
  await new Promise((resolve) => setTimeout(resolve, 600))
  if (++requests % 3 === 0) throw new Error('The server is busy.')
  return ['Rubellite', 'Garnet', 'Spinel'][id % 3]
}

const Gems = component('Gems')
  .state({ id: 0 })
  .load('gem', ({ state }) => fetch_gem(state.id))
  .render(({ state }) =>
    DIV(
      BUTTON('Next gem').on('click', () => state.id++),
      Try(() => H2(state.gem))
        .while_loading(() => P('Loading…'))
        .rescue(Error, (error, retry) =>
          P(error.message, ' ', BUTTON('Try again').on('click', retry)),
        ),
    ),
  )

mount(Gems(), '#app')
