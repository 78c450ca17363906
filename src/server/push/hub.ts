import { HEARTBEAT } from '../../data/live/protocol.js'
import type { Commit } from '../database/change-set.js'
import type { Engine } from '../engine.js'
import { toFrame } from './audience.js'
import { type Frames, Stream } from './stream.js'

const SWEEP_EVERY = 1000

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
    const stream: Stream = new Stream(this.#engine, request, () => this.#streams.delete(stream))
    this.#streams.add(stream)
    // A host may never read the body of a request that was given up, and so never cancel it.
    request.signal.addEventListener('abort', () => stream.close())
    if (request.signal.aborted || this.#engine.isClosing) stream.close()
    try {
      await stream.open(this.#engine.feed.version)
    } catch (error) {
      stream.close()
      throw error
    }
    return stream.body
  }

  deliver(commit: Commit): void {
    const frames: Frames = new Map()
    for (const stream of this.#streams) stream.take(commit, frames)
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
