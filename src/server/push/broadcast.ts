import type { CommitEvent } from '../../data/live/protocol.js'
import type { Commit } from '../database/change-set.js'
import type { Engine } from '../engine.js'
import { changeAsSeen, mayMatch } from '../policy/visibility.js'
import { type Audience, toFrame } from './audience.js'

/** One commit on its way to the streams. Those that hear the same share their frames. */
export class Broadcast {
  readonly commit: Commit
  readonly #engine: Engine
  readonly #spread: number
  readonly #staleScopes: [model: string, scope: string][]
  readonly #frames = new Map<string, Uint8Array[]>()

  /** `spread` is the time over which browsers should spread the reads that it makes them repeat. */
  constructor(engine: Engine, commit: Commit, spread: number) {
    this.commit = commit
    this.#engine = engine
    this.#spread = spread
    this.#staleScopes = engine.scopeTables.affectedBy(commit)
  }

  framesFor(audience: Audience): Uint8Array[] {
    const frames = this.#frames.get(audience.digest) ?? this.#makeFrames(audience)
    this.#frames.set(audience.digest, frames)
    return frames
  }

  #makeFrames({ grants, channels }: Audience): Uint8Array[] {
    const { commit } = this
    const changes: CommitEvent['changes'] = []
    const previous: NonNullable<CommitEvent['previous']> = []
    // Another version of the app may lack a model that this one has.
    let isInDoubt = commit.otherTables.some((table) => grants.has(table))
    for (const change of commit.changes) {
      const own = grants.get(change.model)
      const table = this.#engine.tables.get(change.model)
      if (!own || !table) continue
      if (change.unknown) isInDoubt ||= own.some(({ where }) => mayMatch(table, where, change))
      const seen = change.unknown ? undefined : changeAsSeen(table, own, change)
      if (!seen) continue
      changes.push(seen[0])
      previous.push(seen[1])
    }
    const dispatches = commit.dispatches
      .filter((dispatch) => dispatch.channels.some((channel) => channels.has(channel)))
      .map(({ name, params }) => ({ name, params }))
    const stale = this.#staleScopes.filter(([model]) => grants.has(model))

    const event: CommitEvent = { type: 'commit', version: commit.version, changes, dispatches }
    if (changes.length) event.previous = previous
    if (stale.length) event.stale = stale
    if (this.#spread) event.spread = this.#spread
    const frames = changes.length || dispatches.length || stale.length ? [toFrame(event)] : []
    // Whether this user may see the row is not known, so their browser asks.
    return isInDoubt ? [...frames, toFrame({ type: 'resync' })] : frames
  }
}
