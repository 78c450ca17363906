import type { StreamEvent } from '../../data/live/protocol.js'
import type { Id } from '../../data/query/data.js'
import type { Commit } from '../database/news.js'
import { digestOf } from '../database/receipts.js'
import type { Engine } from '../engine.js'
import { changeAsSeen, type Grant } from '../policy/sight.js'
import { Viewer } from '../policy/viewer.js'
import { channelsOf } from './channels.js'

const encoder = new TextEncoder()

export function toFrame(event: StreamEvent): Uint8Array {
  return encoder.encode(`data: ${JSON.stringify(event)}\n\n`)
}

/** All that one stream may hear, as plain data: what its user's rules gave when they were asked. */
export interface Audience {
  user: Id | null
  sights: Map<string, { primaryKey: string; grants: Grant[] }>
  channels: Set<string>
  /** The same for equal sights. */
  sightDigest: string
  /** The same for streams that hear the same. */
  digest: string
}

export async function audienceOf(engine: Engine, request: Request): Promise<Audience> {
  const viewer = await Viewer.of(engine, request)
  const sights: Audience['sights'] = new Map()
  for (const [name, served] of engine.catalog.models) {
    const grants = await viewer.grants(served)
    if (grants.length) sights.set(name, { primaryKey: served.model.definition.primaryKey, grants })
  }
  const channels = await channelsOf(viewer.workspace, () => engine.channels?.(viewer.user)).catch(
    (error: unknown) => {
      engine.report(error)
      return []
    },
  )
  const sightDigest = digestOf([...sights])
  const digest = digestOf([sightDigest, channels])
  return { user: viewer.id, sights, channels: new Set(channels), sightDigest, digest }
}

/** What an audience hears of a commit, if anything. */
export function frameFor({ sights, channels }: Audience, commit: Commit): Uint8Array | undefined {
  const changes = commit.changes.flatMap((change) => {
    const sight = sights.get(change.model)
    return (sight && changeAsSeen(sight.grants, sight.primaryKey, change)) ?? []
  })
  const dispatches = commit.dispatches
    .filter((dispatch) => dispatch.channels.some((channel) => channels.has(channel)))
    .map(({ name, params }) => ({ name, params }))
  if (!changes.length && !dispatches.length) return undefined
  return toFrame({ type: 'commit', version: commit.version, changes, dispatches })
}
