import { index, route, router, type Transition } from 'rubellite/router'
import { Login, Register, Settings } from './pages/account.js'
import { ArticlePage } from './pages/article.js'
import { Editor } from './pages/editor.js'
import { Home, Profile } from './pages/feeds.js'
import { Layout, NotFound } from './pages/layout.js'
import { BASE, current_user } from './session.js'

function members_only(t: Transition) {
  if (!current_user()) t.replace('/login')
}

function visitors_only(t: Transition) {
  if (current_user()) t.replace('/')
}

function guard_feed(t: Transition) {
  if (t.next_state.query.feed === 'following') members_only(t)
}

export const App = router(
  { base: BASE },
  route(
    '/',
    { mounts: Layout },
    index({ mounts: Home }).query('feed').on('enter', guard_feed).on('change', guard_feed),
    route('tag/:tag', { mounts: Home }),
    route('article/:slug', { mounts: ArticlePage }),
    route('profile/:username', { mounts: Profile }),
    route('profile/:username/favorites', { mounts: Profile }),
    route('login', { mounts: Login }).on('enter', visitors_only),
    route('register', { mounts: Register }).on('enter', visitors_only),
    route('settings', { mounts: Settings }).on('enter', members_only),
    route('editor/:slug?', { mounts: Editor }).on('enter', members_only),
    route('*', { mounts: NotFound }),
  ).query('page', Number, { default: 1, min: 1, max: 1_000_000 }),
)
