import type { Child } from '../dsl/types/elements.js'
import { currentAppContext } from '../state/app-context.js'
import { computed } from '../state/computed.js'
import type { Loader } from '../state/loader.js'
import { currentRelay } from '../state/relay.js'
import { Addresses } from './addresses.js'
import { dependencyFinder } from './dependencies.js'
import type { LiveTree } from './live-tree.js'
import type { PageData } from './page-data.js'
import { type Pass, renderPass } from './pass.js'
import type { RouteLoads } from './route-loads.js'

/**
 * Renders from scratch with the data that has arrived, just as the browser will. So the markup, the
 * ids from `useId` and the addresses of the loads are those that hydration expects.
 */
export function renderFinalPass(
  content: Child,
  tree: LiveTree,
  loaders: Set<Loader<unknown>>,
  routeLoads: RouteLoads,
): Pass & Pick<PageData, 'loads'> {
  const addresses = new Addresses()
  const dependenciesOf = dependencyFinder(loaders)
  const loads: PageData['loads'] = []
  const sources: [address: string, ...Parameters<typeof dependenciesOf>][] = []

  // A cached value would hide which view reads a resource first.
  currentAppContext().values.delete(computed)
  currentRelay().onRead = (loader) => {
    const { address, owner } = addresses.ofLoad(loader) ?? {}
    const twin = address && owner ? tree.loads.get(address) : undefined
    const source = twin?.loader ?? loader
    const outcome = source.outcome.peek()
    if (!outcome) loader.dispose()
    else if (twin) loader.adopt(outcome, () => {})
    if (address && outcome) sources.push([address, source, twin?.owner])
  }
  const pass = renderPass(content, (vnode) => void addresses.visit(vnode))

  for (const [address, loader, owner] of sources) {
    const outcome = loader.outcome.peek()
    // An error stays on the server, and the browser loads for itself.
    if (!outcome || !('value' in outcome)) pass.isWhole = false
    else loads.push([address, outcome.value, dependenciesOf(loader, owner)])
  }
  for (const [address, loader] of routeLoads) {
    const outcome = loader.outcome.peek()
    if (outcome && 'value' in outcome) loads.push([address, outcome.value, dependenciesOf(loader)])
  }
  return { ...pass, loads }
}
