import { route, router, type Transition } from 'rubellite/router'
import { SignIn, SignUp } from './pages/account.js'
import { Home } from './pages/home.js'
import { Layout } from './pages/layout.js'
import { NotFound } from './pages/not-found.js'
import { current_user } from './session.js'

function visitors_only(t: Transition) {
  if (current_user()) t.replace('/')
}

export const App = router(
  route(
    '/',
    { mounts: Layout, index: Home },
    route('sign-in', { mounts: SignIn }).on('enter', visitors_only),
    route('sign-up', { mounts: SignUp }).on('enter', visitors_only),
    route('*', { mounts: NotFound }),
  ),
)

// Has the compiler check every link against these routes.
declare module 'rubellite/router' {
  interface Register {
    router: typeof App
  }
}
