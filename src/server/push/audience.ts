import type { StreamEvent } from '../../data/live/protocol.js'
import type { Id } from '../../data/query/data.js'
import type { Commit } from '../database/change-set.js'
import { digestOf } from '../database/receipts.js'
import type { Engine } from '../engine.js'
import { Viewer } from '../policy/viewer.js'
import { changeAsSeen, type Grant } from '../policy/visibility.js'
import { channelsOf } from './channels.js'

const encoder = new TextEncoder()

export function toFrame(event: StreamEvent): Uint8Array {
  return encoder.encode(`data: ${JSON.stringify(event)}\n\n`)
}

/** All that one stream may hear, as plain data: what its user's rules gave when they were asked. */
export interface Audience {
  user: Id | null
  visibility: Map<string, { primaryKey: string; grants: Grant[] }>
  channels: Set<string>
  /** Equal for audiences that see the same rows and attributes. */
  visibilityDigest: string
  /** Equal for audiences that are sent the same frames. */
  digest: string
}

export async function audienceOf(engine: Engine, request: Request): Promise<Audience> {
  const viewer = await Viewer.of(engine, request)
  const visibility: Audience['visibility'] = new Map()
  for (const [name, served] of engine.catalog.models) {
    const grants = await viewer.grants(served)
    if (grants.length)
      visibility.set(name, { primaryKey: served.model.definition.primaryKey, grants })
  }
  const channels = await channelsOf(viewer.workspace, () => engine.channels?.(viewer.user)).catch(
    (error: unknown) => {
      engine.report(error)
      return []
    },
  )
  const visibilityDigest = digestOf([...visibility])
  const digest = digestOf([visibilityDigest, channels])
  return { user: viewer.id, visibility, channels: new Set(channels), visibilityDigest, digest }
}

/** What an audience hears of a commit, if anything. */
export function frameFor(
  { visibility, channels }: Audience,
  commit: Commit,
): Uint8Array | undefined {
  const changes = commit.changes.flatMap((change) => {
    const visible = visibility.get(change.model)
    return (visible && changeAsSeen(visible.grants, visible.primaryKey, change)) ?? []
  })
  const dispatches = commit.dispatches
    .filter((dispatch) => dispatch.channels.some((channel) => channels.has(channel)))
    .map(({ name, params }) => ({ name, params }))
  if (!changes.length && !dispatches.length) return undefined
  return toFrame({ type: 'commit', version: commit.version, changes, dispatches })
}
