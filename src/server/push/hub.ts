import { HEARTBEAT } from '../../data/live/protocol.js'
import type { Commit } from '../database/change-set.js'
import type { Engine } from '../engine.js'
import { Viewer } from '../policy/viewer.js'
import { toFrame } from './audience.js'
import { Broadcast } from './broadcast.js'
import { Stream } from './stream.js'

const SWEEP_EVERY = 1000
/** With more streams than this, browsers are told to spread the reads that a commit makes them repeat. */
const CROWD = 50
const SPREAD_PER_STREAM = 2
const MAX_SPREAD = 5000

/** The open streams of this process. */
export class Hub {
  readonly #engine: Engine
  readonly #streams = new Set<Stream>()
  readonly #interval: number
  #timers: NodeJS.Timeout[] = []

  /** `interval` is how long a stream goes without its rules being asked again. */
  constructor(engine: Engine, interval: number) {
    this.#engine = engine
    this.#interval = interval
  }

  start(): void {
    this.#timers = [
      setInterval(() => this.#ping(), HEARTBEAT).unref(),
      setInterval(() => this.#sweep(), Math.min(this.#interval, SWEEP_EVERY)).unref(),
    ]
  }

  stop(): void {
    this.#timers.forEach(clearInterval)
    for (const stream of this.#streams) stream.close()
  }

  async open(request: Request): Promise<ReadableStream<Uint8Array>> {
    const engine = this.#engine
    let leave: (() => void) | undefined
    const stream: Stream = new Stream(engine, request, () => {
      this.#streams.delete(stream)
      leave?.()
    })
    this.#streams.add(stream)
    // A host may never read the body of a request that was given up, and so never cancel it.
    request.signal.addEventListener('abort', () => stream.close())
    if (request.signal.aborted || engine.isClosing) stream.close()
    try {
      const { version } = engine.feed
      const viewer = await Viewer.of(engine, request)
      if (this.#streams.has(stream)) leave = engine.throttle.enter(viewer.id, 'streams')
      await stream.open(viewer, version)
    } catch (error) {
      stream.close()
      throw error
    }
    return stream.body
  }

  deliver(commit: Commit): void {
    for (const found of commit.scopes) this.#engine.scopeTables.add(found)
    const { size } = this.#streams
    const spread = size > CROWD ? Math.min(size * SPREAD_PER_STREAM, MAX_SPREAD) : 0
    const broadcast = new Broadcast(this.#engine, commit, spread)
    for (const stream of this.#streams) stream.take(broadcast)
  }

  #ping(): void {
    const frame = toFrame({ type: 'ping' })
    for (const stream of this.#streams) stream.send(frame)
  }

  #sweep(): void {
    const due = Date.now() - this.#interval
    for (const stream of this.#streams) if (stream.checkedAt <= due) stream.check()
  }
}
