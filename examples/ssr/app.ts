import {
  A,
  component,
  DIV,
  each,
  H1,
  H2,
  HEADER,
  INPUT,
  LABEL,
  MAIN,
  P,
  resource,
  SECTION,
  Try,
} from 'rubellite'
import { Link, redirect, route, router } from 'rubellite/router'
import { api } from './api.js'
import { GEMS } from './gems.js'

const gems = resource((signal) => api.gems(signal))

const Layout = component('Layout').render(({ children }) =>
  DIV(
    { class: 'stack' },
    HEADER(
      A({ href: '/examples/' }, 'Examples'),
      ' · ',
      A({ href: '/examples/source/ssr.html' }, 'Source'),
      H1(Link('/', 'Gem shelf')),
      P({ class: 'muted' }, 'View Source in your browser shows that the page arrives whole.'),
    ),
    MAIN(Try(children).while_loading('Loading…')),
  ),
)

const Shelf = component('Shelf')
  .state('search', '')
  .computed('matches', ({ state }) =>
    gems.value.filter(({ name }) => name.toLowerCase().includes(state.search.toLowerCase())),
  )
  .render(DIV, { class: 'stack' }, ({ state }) => [
    LABEL('Search ', INPUT({ type: 'search' }).bind(state, 'search')),
    each(
      () => state.matches,
      ({ slug, name, note }) =>
        SECTION({ class: 'card' }, H2(Link(`/gems/${slug}`, name)), P(note)),
    ),
  ])

const GemPage = component('GemPage')
  // Any other slug goes to the `*` route, and so gets a 404.
  .param('slug', String, { values: GEMS.map(({ slug }) => slug) })
  .computed('gem', ({ params }) => gems.value.find(({ slug }) => slug === params.slug))
  .render(SECTION, { class: 'card' }, ({ state: { gem } }) => [
    H2(gem?.name),
    P(gem?.note),
    P({ class: 'muted' }, `Hardness ${gem?.hardness} on the Mohs scale`),
  ])

const NotFound = component('NotFound').render(() => H2('There is no such page.'))

export const App = router(
  { base: '/examples/ssr' },
  route(
    '/',
    { mounts: Layout, index: Shelf, title: 'Gem shelf' },
    route('gems/:slug', { mounts: GemPage, title: ({ params }) => `About ${params.slug}` }),
    redirect('stones/:slug', { to: '/gems/:slug' }),
    route('*', { mounts: NotFound, title: 'Not found' }),
  ),
)
