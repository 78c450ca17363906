/** @jsxRuntime automatic @jsxImportSource preact */
import { createContext, render } from 'preact'
import { useContext, useState } from 'preact/hooks'
import { BUTTON, component, DIV, EM } from 'rubellite'

const Unit = createContext('')

const Stepper = component('Stepper')
  .param('step', Number)
  .state('count', 0)
  .fires('value_change', Number)
  .before_unmount(() => {
    document.title = 'Unmounted'
  })
  .render(({ params, state, children, fire }) =>
    DIV(
      BUTTON(children, ' ', state.count, useContext(Unit)).on('click', () => {
        state.count += params.step
        fire('value_change', state.count)
      }),
    ),
  )

function App() {
  const [last, setLast] = useState(0)
  return (
    <Unit.Provider value="kg">
      {last < 7 && (
        <Stepper step={last + 1} onValueChange={setLast}>
          <b>Add</b>
        </Stepper>
      )}
      <output>{EM('Last: ', last)}</output>
    </Unit.Provider>
  )
}

export const show_app = () => render(<App />, document.querySelector('#app'))
