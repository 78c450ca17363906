import { BUTTON, component, DIV, H1, mount } from 'rubellite'

const Timer = component('Timer')
  .state({ seconds: 0 })
  .after_mount(({ state, every }) => {
    console.log('Started')
    every(1000, () => state.seconds++)
  })
  .before_unmount(({ state }) =>
    console.log('Stopped at', state.seconds),
  )
  .render(({ state }) => H1(`${state.seconds} s`))

const Page = component('Page')
  .state({ running: true })
  .render(({ state }) =>
    DIV(
      BUTTON(state.running ? 'Stop' : 'Start').on('click', () => {
        state.running = !state.running
      }),
      state.running && Timer(),
    ),
  )

mount(Page(), '#app')
