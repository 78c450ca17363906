/**
 * Tells whether a load without a key is the one that the server ran. The two sides may be built in
 * different ways and from different modules, so it goes by the order in which loads were declared.
 */
import { hasRivalBatch, type LoadOrigin, loadSources, type Position } from '../state/load-origin.js'
import { hash } from './digest.js'

export interface LoadIdentity {
  /** A hash of the load function's text. */
  source: string
  /** How many loads have that text, and how many of them were declared later. */
  twins: number
  later: number
  /** A resource's place among all, and in its batch, as `2/5`. */
  all: string | undefined
  batch: string | undefined
}

function placeOf(position: Position | undefined): string | undefined {
  return position && `${position.index}/${position.group.size}`
}

export function identityOf(origin: LoadOrigin): LoadIdentity {
  const { index, group } = origin.amongSameSource
  return {
    source: hash(origin.source),
    twins: group.size,
    later: group.size - 1 - index,
    all: placeOf(origin.amongAll),
    batch: placeOf(origin.amongBatch),
  }
}

export function isSameLoad(sent: LoadIdentity, origin: LoadOrigin): boolean {
  const own = identityOf(origin)
  const hasSameText = own.source === sent.source
  // Builds change a function's text, but one that is still found here belongs to another load.
  if (!hasSameText && [...loadSources.keys()].map(hash).includes(sent.source)) return false
  // A `.load` has its component's name in its address, which only a factory's products share.
  if (!origin.isResource) return own.later === sent.later
  if (!origin.amongBatch) return false
  if (hasSameText && own.twins === 1 && sent.twins === 1) return true
  if (own.all === sent.all) return true
  // The server may have loaded other lazy modules too, which leaves each batch as it is.
  return own.batch === sent.batch && (hasSameText || !hasRivalBatch(origin.amongBatch))
}
