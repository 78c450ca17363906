import { BUTTON, component, HEADER, Head, MAIN, NAV, P, SPAN, TITLE, Try } from 'rubellite'
import { Link } from 'rubellite/router'
import { current_user, link, sign_out } from '../session.js'

const Account = component('Account')
  .state('problem', '')
  .render(NAV, ({ state }) => {
    const user = current_user()
    if (!user) return [Link('/sign-in', 'Sign in'), Link('/sign-up', 'Sign up')]
    return [
      SPAN.name(user.name),
      BUTTON.quiet('Sign out').on('click', async () => {
        state.problem = await sign_out()
      }),
      state.problem && SPAN.problem({ role: 'alert' }, state.problem),
    ]
  })

const failure = (error: unknown, retry: () => void) => [
  // The server renders this too, and its errors are not for visitors to read.
  P('Something went wrong. ', import.meta.env.DEV && `${error}`),
  BUTTON('Try again').on('click', retry),
]

export const Layout = component('Layout').render(({ children }) => [
  Head(TITLE('My app')),
  HEADER(
    Link('/', { class: 'brand' }, 'My app'),
    Account()
      .while_loading(() => null)
      .rescue(() => null),
  ),
  MAIN(
    Try(children)
      .while_loading(() => P.muted('Loading…'), { delay: 200 })
      .rescue(failure),
  ),
  () => link.status === 'offline' && P.offline({ role: 'status' }, 'Reconnecting…'),
])
