import type { StreamEvent } from '../../data/live/protocol.js'
import type { Id } from '../../data/query/data.js'
import type { TableRead } from '../database/locks.js'
import { digestOf } from '../database/receipts.js'
import type { Viewer } from '../policy/viewer.js'
import type { Grant } from '../policy/visibility.js'
import { userChannels } from './channels.js'

const encoder = new TextEncoder()

export function toFrame(event: StreamEvent): Uint8Array {
  return encoder.encode(`data: ${JSON.stringify(event)}\n\n`)
}

/** All that one stream may hear, as plain data: what its user's rules gave when they were asked. */
export interface Audience {
  user: Id | null
  /** By model, for those of which anything may be seen. */
  grants: Map<string, Grant[]>
  channels: Set<string>
  /** What was read to work this out. A change to any of it puts the rest in doubt. */
  reads: TableRead[]
  /** A commit that those reads had surely seen. */
  since: number
  /** Equal for audiences that see the same rows and attributes. */
  visibilityDigest: string
  /** Equal for audiences that are sent the same frames. */
  digest: string
}

export async function audienceOf(viewer: Viewer): Promise<Audience> {
  const grants: Audience['grants'] = new Map()
  for (const [name, served] of viewer.engine.catalog.models) {
    const own = await viewer.grants(served)
    if (own.length) grants.set(name, own)
  }
  const channels = await userChannels(viewer)
  const visibilityDigest = digestOf([...grants])
  const digest = digestOf([visibilityDigest, channels])
  const { id: user, reads, since } = viewer
  return { user, grants, channels: new Set(channels), reads, since, visibilityDigest, digest }
}

/** The same audience, for commits of which it may hear only the dispatches. */
export function withoutRows(audience: Audience): Audience {
  return { ...audience, grants: new Map(), digest: `without rows ${audience.digest}` }
}
