import {
  BUTTON,
  type Child,
  component,
  DIV,
  FOOTER,
  H1,
  Head,
  MAIN,
  NAV,
  P,
  TITLE,
  Try,
} from 'rubellite'
import { Link } from 'rubellite/router'
import { current_user, link } from '../session.js'
import { avatar, profile_of } from './parts.js'

const NAV_LINK = { class: 'nav-link', active_class: 'active' }

export const titled = (title: string) => Head(TITLE(`${title} · Conduit`))

/** A narrow page under a heading. */
export const sheet = (title: string, ...content: Child[]) =>
  DIV.container.sheet(titled(title), H1(title), content)

function account_links() {
  const user = current_user()
  if (!user) return [Link('/login', NAV_LINK, 'Sign in'), Link('/register', NAV_LINK, 'Sign up')]
  return [
    Link('/editor', NAV_LINK, 'New Article'),
    Link('/settings', NAV_LINK, 'Settings'),
    Link(profile_of(user), NAV_LINK, avatar(user, 'user-pic'), user.name),
  ]
}

const failure = (_error: unknown, retry: () => void) =>
  sheet('Something went wrong', BUTTON.btn('Try again').on('click', retry))

export const Layout = component('Layout').render(({ children }) => [
  NAV.navbar.container(
    Link('/', { class: 'navbar-brand' }, 'conduit'),
    Link('/', NAV_LINK, 'Home'),
    Try(account_links)
      .while_loading(() => null)
      .rescue(() => null),
  ),
  MAIN(
    Try(children)
      .while_loading(() => P.container.muted('Loading…'), { delay: 200 })
      .rescue(failure),
  ),
  FOOTER.container.muted(
    () => link.status === 'offline' && P.offline({ role: 'status' }, 'Reconnecting…'),
    'The RealWorld blog, made with Rubellite.',
  ),
])

export const NotFound = component('NotFound').render(() =>
  sheet('Page not found', Link('/', 'Read something else')),
)
