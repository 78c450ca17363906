// An app for the tests of scrolling and of the window's history.
import { createBrowserHistory, createHashHistory } from 'history'
import { h, render } from 'preact'
import { LocationProvider, useLocation } from 'preact-iso/router'
import {
  A,
  component,
  DETAILS,
  DIV,
  H1,
  INPUT,
  MAIN,
  mount,
  NAV,
  observable,
  P,
  SUMMARY,
  Try,
} from 'rubellite'
import { current_route, Link, route, router } from 'rubellite/router'

/** Loads wait here until a test calls `release()`. */
const waiting = []
const held = () => new Promise((resolve) => waiting.push(resolve))
const release = () => waiting.splice(0).map((resolve) => resolve()).length

const notice = observable({ isShown: false })
const tall = (height = 5000) => DIV({ style: { height } })
const pane = (name, ...children) =>
  DIV({ class: name, style: { height: 300, overflow: 'auto' } }, ...children)
const page = (name, content = tall) => component(name).render(() => [H1(name), content()])

const Layout = component('Layout').render(({ children }) => [
  NAV(
    ['home', 'other', 'closed', 'panes/one', 'panes/two'].map((name) => Link(`/${name}`, name)),
    Link('/other', { replace: true }, 'replacing'),
    Link('?page=2', 'query'),
    ['tab-2', 'top', 'answer', 'found', 'question'].map((id) => Link(`#${id}`, `to ${id}`)),
    ['tab-2', 'end'].map((id) => A({ href: `#${id}` }, `plain ${id}`)),
  ),
  MAIN(Try(children).while_loading(() => P('Loading'))),
])

const Home = page('Home', () => [INPUT({ name: 'tab-2' }), tall(), P({ id: 'end' }, 'End')])

const Faq = page('Faq', () => [
  tall(2000),
  DETAILS(SUMMARY('Outer'), DETAILS(SUMMARY('Inner'), P({ id: 'answer' }, 'Answer'))),
  DETAILS(SUMMARY({ id: 'question' }, 'Question'), 'Unseen'),
  DIV({ ref: (node) => node?.setAttribute('hidden', 'until-found') }, P({ id: 'found' }, 'Found')),
  tall(),
])

const Paged = component('Paged')
  .load('page', () => {
    const { page = '1' } = current_route().query
    return held().then(() => page)
  })
  .render(({ state }) => [H1(`Page ${state.page}`), tall(state.page === '1' ? 5000 : 10)])

let visits = 0
const Counted = component('Counted')
  .after_mount(() => App.set_query({ visit: ++visits }, { replace: true }))
  .render(() => [H1('Counted'), pane('table', tall()), tall()])

const Panes = component('Panes').render(({ children }) =>
  DIV(notice.isShown && DIV('Notice'), pane('side', tall()), pane('content', children)),
)

const errors = []
const { in_preact_iso, from_package, ...options } = window.options
if (from_package)
  options.history = options.history === 'hash' ? createHashHistory() : createBrowserHistory()
const App = router(
  { ...options, on_error: (error) => errors.push(error.name) },
  route(
    { mounts: Layout },
    route('home', { mounts: Home }),
    route('other', { mounts: page('Other') }),
    route('closed', { mounts: page('Closed') }).on('enter', (t) => t.cancel()),
    route('faq', { mounts: Faq }),
    route('counted', { mounts: Counted }),
    route('paged', { mounts: Paged }),
    route(
      'panes',
      { mounts: Panes },
      route('one', { mounts: page('One', () => [pane('table', tall()), tall()]) }),
      route('two', { mounts: page('Two') }),
    ),
  ),
)

const IsoPath = () => h('output', null, useLocation().path)

Object.assign(window, { App, errors, notice, release })
if (in_preact_iso)
  render(h(LocationProvider, null, h(IsoPath), App()), document.querySelector('#app'))
else mount(App(), '#app')
