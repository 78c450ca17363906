import { BUTTON, component, FORM, H1, Head, INPUT, LABEL, P, TITLE, typed } from 'rubellite'
import { current_route, Link } from 'rubellite/router'
import { sign_in, sign_up } from '../session.js'

const EMAIL = INPUT({ type: 'email', autocomplete: 'email', required: true })
const PASSWORD = INPUT({ type: 'password', autocomplete: 'current-password', required: true })
const NEW_PASSWORD = INPUT({ type: 'password', autocomplete: 'new-password', required: true })

const AccountForm = component('AccountForm')
  .params({ title: String, send: typed<() => Promise<string>>() })
  // It is busy until the script is here, or the browser would submit the form by itself.
  .state({ problem: '', busy: true })
  .after_mount(({ state }) => {
    state.busy = false
  })
  .def('submit', async ({ params, state }) => {
    state.busy = true
    state.problem = await params.send()
    state.busy = false
    if (!state.problem) current_route().navigate('/')
  })
  .render(({ params, state, children, submit }) =>
    FORM.card(
      Head(TITLE(`${params.title} · My app`)),
      H1(params.title),
      children,
      P.problem({ role: 'alert' }, state.problem),
      BUTTON({ disabled: state.busy }, params.title),
    ).on('submit', submit, { prevent: true }),
  )

export const SignIn = component('SignIn')
  .state({ email: '', password: '' })
  .render(({ state }) => [
    AccountForm(
      { title: 'Sign in', send: () => sign_in(state.email, state.password) },
      LABEL('Email', EMAIL.bind(state, 'email')),
      LABEL('Password', PASSWORD.bind(state, 'password')),
    ),
    P.aside('New here? ', Link('/sign-up', 'Make an account')),
  ])

export const SignUp = component('SignUp')
  .state({ name: '', email: '', password: '' })
  .render(({ state }) => [
    AccountForm(
      { title: 'Sign up', send: () => sign_up(state.name, state.email, state.password) },
      LABEL('Name', INPUT({ autocomplete: 'name', required: true }).bind(state, 'name')),
      LABEL('Email', EMAIL.bind(state, 'email')),
      LABEL('Password (8 or more characters)', NEW_PASSWORD.bind(state, 'password')),
    ),
    P.aside('Been here before? ', Link('/sign-in', 'Use your account')),
  ])
