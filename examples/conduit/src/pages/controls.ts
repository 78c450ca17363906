import { BUTTON, component, FORM, LI, typed, UL } from 'rubellite'
import type { Outcome } from 'rubellite/data'
import { current_route } from 'rubellite/router'
import { current_user } from '../session.js'

/** Runs a write, and keeps what went wrong. It is busy until the script is here, too. */
const Attempt = component('Attempt')
  .param('run', typed<() => Promise<Outcome>>())
  .fires('success')
  .state({ busy: true, problem: '' })
  .after_mount(({ state }) => {
    state.busy = false
  })
  .def('attempt', async ({ params, state, fire }) => {
    state.busy = true
    const { success, message } = await params.run()
    Object.assign(state, { busy: false, problem: success ? '' : message })
    if (success) fire('success')
  })

const problems = (text: string) => text && UL.error_messages({ role: 'alert' }, LI(text))

export const Form = component('Form', Attempt)
  .param('label', String)
  .render(({ params, state, children, attempt }) =>
    FORM(
      children,
      problems(state.problem),
      BUTTON.btn.submit({ type: 'submit', disabled: state.busy }, params.label),
    ).on('submit', attempt, { prevent: true }),
  )

/** A button for members, which sends a visitor to sign in. */
export const Action = component('Action', Attempt)
  .others()
  .render(({ state, others, children, attempt }) => [
    BUTTON.btn({ ...others, disabled: state.busy }, children).on('click', () =>
      current_user() ? attempt() : current_route().navigate('/login'),
    ),
    problems(state.problem),
  ])
