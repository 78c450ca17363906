import { A, component, DIV, H1, H2, INPUT, MAIN, mount, NAV, P, Try } from 'rubellite'
import { Link, route, router } from 'rubellite/router'

/** Loads wait here until a test calls `release()`. */
const waiting = []
const held = () => new Promise((resolve) => waiting.push(resolve))
const release = () => waiting.splice(0).map((resolve) => resolve()).length

const tall = (height = 5000) => DIV({ style: { height } })
const plain = (name) => component(name).render(() => [H1(name), tall()])

const Layout = component('Layout').render(({ children }) => [
  NAV(
    ['home', 'other', 'list', 'loaded', 'field', 'guarded'].map((name) => Link(`/${name}`, name)),
    Link('/docs#faq', 'faq'),
    Link('?page=2', 'query'),
    Link('/other', { target: '_blank' }, 'target'),
    Link('/other', { download: true }, 'download'),
    Link({ path: '/q/:t', params: { t: '50%' } }, 'percent'),
    Link({ path: '/q/:t', params: { t: '..' } }, 'dots'),
    Link(`${location.origin}/routed/other`, 'whole'),
    A({ href: '#end' }, 'anchor'),
    INPUT({ id: 'search' }).on('input', ({ currentTarget: { value } }) =>
      App.navigate({ path: '/q/:t', params: { t: value } }, { replace: true }),
    ),
  ),
  MAIN(Try(children).while_loading(() => P('Loading'))),
])

const Docs = component('Docs').render(() => [
  H1('Docs'),
  tall(3000),
  H2({ id: 'faq' }, 'FAQ'),
  tall(),
])

/** Fetches by hand, so that nothing tells the router that content is still to come. */
const List = component('List')
  .state('height', 0)
  .after_mount(async ({ state }) => {
    await held()
    state.height = 5000
  })
  .render(({ state }) => [H1('List'), tall(state.height)])

const Loaded = component('Loaded')
  .load('name', () => held().then(() => 'Loaded'))
  .render(({ state }) => H1(state.name))

const Field = component('Field')
  .after_mount(() => document.querySelector('#own').focus())
  .render(() => [H1('Field'), INPUT({ id: 'own' })])

const Value = component('Value')
  .param('t', String)
  .render(({ params }) => H1(params.t))

const Guarded = component('Guarded').render(() => [H1('Guarded'), tall(), P({ id: 'end' }, 'End')])

const App = router(
  window.options,
  route(
    { mounts: Layout },
    route('home', { mounts: plain('Home'), title: 'Home page' }),
    route('other', { mounts: plain('Other'), title: 'Other page' }),
    route('docs').lazy(() => held().then(() => ({ default: Docs }))),
    route('list', { mounts: List }),
    route('loaded', { mounts: Loaded }),
    route('field', { mounts: Field }),
    route('q/:t', { mounts: Value }),
    route('guarded', { mounts: Guarded }).on('leave', (t) => {
      window.asked = (window.asked ?? 0) + 1
      if (!window.mayLeave) t.cancel()
    }),
  ),
)

Object.assign(window, { App, release })
mount(App(), '#app')
