import { type Attempt, attempt } from '../../state/attempt.js'
import { computed } from '../../state/computed.js'
import { currentRealm } from '../../state/realm.js'
import { currentRelay } from '../../state/relay.js'

/** The reader of one run of a route's hook, mount block or title. */
export class RouteBlock {
  /** The same on a server and in the browser, so that what it loads can travel with the page. */
  readonly name: string
  /** The loads that it has read, in order. Prerendering and hydration fill it in. */
  readonly loads: object[] = []

  constructor(name: string) {
    this.name = name
  }
}

export function runRouteBlock<T>(name: string, block: () => T): Attempt<T> {
  // While reads are being counted, a computed's cached value must not hide any, here or later.
  const forget = (): unknown => currentRelay().onRead && currentRealm().delete(computed)
  forget()
  const result = attempt(block, new RouteBlock(name))
  forget()
  return result
}
