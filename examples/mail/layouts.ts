import { A, BUTTON, component, DIV, H1, HEADER, MAIN, NAV, P, SECTION, SPAN, Try } from 'rubellite'
import { current_route, Link, Outlet } from 'rubellite/router'
import { FOLDERS, label_of, mail, session } from './stores.js'

const Progress = component('Progress').render(
  () =>
    current_route().pending && DIV.progress({ role: 'progressbar', aria: { label: 'Loading' } }),
)

const Account = component('Account').render(() => {
  const routing = current_route()
  async function sign_out() {
    await routing.navigate('/sign-in')
    // An unsent message may have kept us where we were.
    if (routing.location.pathname === '/sign-in') session.name = ''
  }
  return session.name && DIV.row(SPAN.muted(session.name), BUTTON('Sign out').on('click', sign_out))
})

export const Shell = component('Shell').render(({ children }) => [
  HEADER.top.row.spread(
    Progress(),
    DIV.row(
      Link('/', { class: 'brand' }, 'Mail'),
      A({ href: '/examples/' }, 'Examples'),
      A({ href: '/examples/source/mail.html' }, 'Source'),
    ),
    Account(),
  ),
  MAIN(
    Try(children).rescue((_, retry) =>
      SECTION.card.lone(H1('That page did not load'), BUTTON('Try again').on('click', retry)),
    ),
  ),
])

const FolderLink = component('FolderLink')
  .param('folder', String, { values: FOLDERS })
  .render(({ params: { folder } }) => {
    const unread = mail.in_folder(folder).filter((message) => message.unread).length
    return Link(
      { path: '/folders/:folder', params: { folder } },
      { active_class: 'current' },
      label_of(folder),
      unread > 0 && SPAN.count(unread, SPAN.unseen(' unread')),
    )
  })

export const Mailbox = component('Mailbox').render(DIV.mailbox, ({ children }) => [
  NAV.sidebar(
    { aria: { label: 'Mailbox' } },
    Link('/compose', { class: 'button primary' }, 'Compose'),
    FOLDERS.map((folder) => FolderLink({ folder })),
    Link('/contacts', { active_class: 'current' }, 'Contacts'),
  ),
  DIV.sheet(children, DIV.toolbar.row.spread(Outlet('toolbar'))),
])

export const NotFound = component('NotFound').render(SECTION.card.lone, () => [
  H1('Nothing here'),
  P.muted(`There is no page at ${current_route().location.pathname}.`),
  Link('/', 'Back to the inbox'),
])
