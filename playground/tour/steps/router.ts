import { component, H1, MAIN, mount, NAV } from 'rubellite'
import { Link, route, router } from 'rubellite/router'

const Layout = component('Layout').render(({ children }) => [
  NAV(
    { style: { display: 'flex', gap: 16 } },
    Link('/', 'Home'),
    Link('/gems/1', 'First gem'),
    Link('/gems/2', 'Second gem'),
  ),
  MAIN(children),
])

const Home = component('Home').render(() => H1('Pick a gem'))
const Missing = component('Missing').render(() => H1('Nothing here'))

const Gem = component('Gem')
  .params({ id: Number })
  .render(({ params }) => H1(`Gem number ${params.id}`))

const App = router(
  route(
    '/',
    { mounts: Layout, index: Home },
    route('gems/:id', { mounts: Gem }),
    route('*', { mounts: Missing }),
  ),
)

mount(App(), '#app')
