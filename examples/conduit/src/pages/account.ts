import { component, INPUT, LABEL, P, TEXTAREA } from 'rubellite'
import { current_route, Link } from 'rubellite/router'
import { User } from '../models.js'
import { change_password, current_user, sign_in, sign_out, sign_up } from '../session.js'
import { Action, Form } from './controls.js'
import { sheet } from './layout.js'
import { profile_of } from './parts.js'

const USERNAME = INPUT({ name: 'username', autocomplete: 'nickname' })
const EMAIL = INPUT({ name: 'email', type: 'email', autocomplete: 'email', required: true })
const password = (autocomplete: 'new-password' | 'current-password', props = {}) =>
  INPUT({ name: 'password', type: 'password', autocomplete, required: true, ...props })

const go_home = () => current_route().navigate('/')

export const Login = component('Login')
  .state({ email: '', password: '' })
  .render(({ state }) =>
    sheet(
      'Sign in',
      P(Link('/register', 'Need an account?')),
      Form(
        { label: 'Sign in', run: () => sign_in(state.email, state.password) },
        LABEL('Email', EMAIL.bind(state, 'email')),
        LABEL('Password', password('current-password').bind(state, 'password')),
      ).on('success', go_home),
    ),
  )

export const Register = component('Register')
  .state({ name: '', email: '', password: '' })
  .render(({ state }) =>
    sheet(
      'Sign up',
      P(Link('/login', 'Have an account?')),
      Form(
        { label: 'Sign up', run: () => sign_up(state.name, state.email, state.password) },
        LABEL('Username', USERNAME.bind(state, 'name')),
        LABEL('Email', EMAIL.bind(state, 'email')),
        LABEL('Password', password('new-password').bind(state, 'password')),
      ).on('success', go_home),
    ),
  )

const SettingsForm = component('SettingsForm')
  .param('user', User)
  .state({ draft: ({ params }) => params.user.edit(), password: '', current: '' })
  .def('save', async ({ state }) => {
    const saved = await state.draft.save()
    return saved.success && state.password ? change_password(state.current, state.password) : saved
  })
  .render(({ state, state: { draft }, save }) => [
    Form(
      { label: 'Update Settings', run: save },
      LABEL('URL of your picture', INPUT({ name: 'image', type: 'url' }).bind(draft, 'image')),
      LABEL('Username', USERNAME.bind(draft, 'name')),
      LABEL('About you', TEXTAREA({ name: 'bio', rows: 4 }).bind(draft, 'bio')),
      LABEL('Email', EMAIL.bind(draft, 'email')),
      LABEL('New password', password('new-password', { required: false }).bind(state, 'password')),
      state.password &&
        LABEL(
          'Current password',
          password('current-password', { name: 'current' }).bind(state, 'current'),
        ),
    ).on('success', () => current_route().navigate(profile_of(draft))),
    Action({ run: sign_out, class: 'btn-outline-danger' }, 'Or click here to logout.').on(
      'success',
      go_home,
    ),
  ])

export const Settings = component('Settings').render(() => {
  const user = current_user()
  return user
    ? sheet('Your Settings', SettingsForm({ key: user, user }))
    : sheet('You are signed out')
})
