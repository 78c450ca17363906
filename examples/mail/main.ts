import { mount } from 'rubellite'
import { index_redirect, route, router, type Transition } from 'rubellite/router'
import { Compose, ComposeToolbar, confirm_leaving } from './compose.js'
import { Folder, FolderToolbar } from './folder.js'
import { Mailbox, NotFound, Shell } from './layouts.js'
import { MessageView, NoMessage } from './message.js'
import { SignIn } from './sign-in.js'
import { label_of, mail, session } from './stores.js'

function require_sign_in(t: Transition) {
  const { pathname, search } = t.next_state.location
  if (!session.name) t.replace({ path: '/sign-in', query: { next: pathname + search } })
}

/** Slowed down, so that the pending indicator can be seen on a local server. */
async function load_contacts() {
  await new Promise((resolve) => setTimeout(resolve, 800))
  return import('./contacts.js')
}

const folders = route(
  'folders/:folder',
  {
    mounts: { default: Folder, toolbar: FolderToolbar },
    index: NoMessage,
    title: ({ params }) => `${label_of(`${params.folder}`)} · Mail`,
  },
  route(':id', {
    mounts: MessageView,
    title: ({ params }) => `${mail.find(Number(params.id))?.subject ?? 'No such message'} · Mail`,
  }),
).query('page', Number, { default: 1, min: 1 })

const App = router(
  { base: '/examples/mail' },
  route(
    '/',
    { mounts: Shell },
    index_redirect({ to: '/folders/inbox' }),
    route('sign-in', { mounts: SignIn, title: 'Sign in · Mail' }).query('next'),
    route(
      { mounts: Mailbox },
      folders,
      route('compose', { title: 'New message · Mail' })
        .mounts(Compose)
        .mount('toolbar', ComposeToolbar)
        .query('to')
        .query('subject')
        .on('leave', confirm_leaving),
      route('contacts', { title: 'Contacts · Mail' }).lazy(load_contacts),
    )
      .on('enter', require_sign_in)
      .on('change', require_sign_in),
    route('*', { mounts: NotFound, title: 'Not found · Mail' }),
  ),
)

declare module 'rubellite/router' {
  interface Register {
    router: typeof App
  }
}

mount(App(), '#app')
