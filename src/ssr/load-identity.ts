/**
 * Tells whether a load without a key is the one that the server ran. The two sides may be built in
 * different ways and from different modules, so a load has several names, of which one must agree.
 */
import { type LoadOrigin, loadSources } from '../state/load-origin.js'
import { hash } from './digest.js'

export interface LoadIdentity {
  /** A hash of the load function's text. */
  source: string
  names: string[]
}

export function identityOf({ source, amongSameSource, amongResources }: LoadOrigin): LoadIdentity {
  const { index, group } = amongSameSource
  const sourceHash = hash(source)
  // A `.load` has its component's name in its address, which only a factory's products share.
  if (!amongResources) return { source: sourceHash, names: [`last ${group.size - index}`] }
  const names = amongResources.map(({ index, group }, kind) => `${kind}: ${index}/${group.size}`)
  return { source: sourceHash, names: group.size === 1 ? [...names, sourceHash] : names }
}

export function isSameLoad(sent: LoadIdentity, origin: LoadOrigin): boolean {
  const own = identityOf(origin)
  if (!own.names.some((name) => sent.names.includes(name))) return false
  // Builds change a function's text, but one that is still found here belongs to another load.
  return own.source === sent.source || ![...loadSources.keys()].map(hash).includes(sent.source)
}
