import type { Commit } from '../database/change-set.js'
import type { Engine } from '../engine.js'
import { type Audience, audienceOf, frameFor, toFrame } from './audience.js'

/** The frames of one commit, by the digest of their audience. */
export type Frames = Map<string, Uint8Array | undefined>

/** Commits that may wait while a stream's rules are asked. */
const MAX_HELD_COMMITS = 10_000
const BYTES: QueuingStrategy<Uint8Array> = { highWaterMark: 0, size: (frame) => frame.byteLength }

/** One browser's server-sent events. */
export class Stream {
  readonly body: ReadableStream<Uint8Array>
  checkedAt = Date.now()
  readonly #engine: Engine
  readonly #request: Request
  readonly #onEnd: () => void
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined
  #audience: Audience | undefined
  /** Set while the rules are asked. Nothing goes out under rules that are in doubt. */
  #held: Commit[] | undefined = []

  constructor(engine: Engine, request: Request, onEnd: () => void) {
    this.#engine = engine
    this.#request = request
    this.#onEnd = onEnd
    const start = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
      this.#controller = controller
    }
    this.body = new ReadableStream({ start, cancel: () => void this.#detach() }, BYTES)
  }

  /** `version` is the last commit that it was not given. */
  async open(version: number): Promise<void> {
    const audience = await audienceOf(this.#engine, this.#request)
    this.send(toFrame({ type: 'hello', user: audience.user, version }))
    this.#resume(audience)
  }

  take(commit: Commit, frames: Frames = new Map()): void {
    const audience = this.#audience
    if (this.#held || !audience) {
      if (Number(this.#held?.push(commit)) > MAX_HELD_COMMITS) this.close()
    } else if (commit.refreshes.some((id) => id === null || id === audience.user?.toString())) {
      this.check({ ...commit, refreshes: [] })
    } else {
      const { digest } = audience
      if (!frames.has(digest)) frames.set(digest, frameFor(audience, commit))
      const frame = frames.get(digest)
      if (frame) this.send(frame)
    }
  }

  /** Asks the rules again. `refresh` is the commit that called for it, and is then judged anew. */
  async check(refresh?: Commit): Promise<void> {
    if (!this.#controller) return
    if (this.#held) return this.#closeIfStuck()
    this.#held = refresh ? [refresh] : []
    this.checkedAt = Date.now()
    try {
      const audience = await this.#engine.track(() => audienceOf(this.#engine, this.#request))
      // The browser comes back with the cookie that it has now.
      if (audience.user !== this.#audience?.user) return this.close()
      const isChanged = audience.visibilityDigest !== this.#audience.visibilityDigest
      if (refresh || isChanged) this.send(toFrame({ type: 'resync' }))
      this.#resume(audience)
    } catch (error) {
      this.#engine.report(error)
      this.close()
    }
  }

  send(frame: Uint8Array): void {
    const { backlog } = this.#engine.limits
    if (-(this.#controller?.desiredSize ?? 0) <= backlog) this.#controller?.enqueue(frame)
    else
      this.#detach()?.error(
        new Error(`Dropped a reader over ${backlog} bytes behind (limits.backlog).`),
      )
  }

  close(): void {
    this.#detach()?.close()
  }

  /** Pings go on while commits are held, so the browser would take the stream for a live one. */
  #closeIfStuck(): void {
    const { transaction } = this.#engine.limits
    if (!this.#audience || Date.now() - this.checkedAt <= transaction) return
    this.#engine.report(
      new Error(`A stream's rules took over ${transaction} ms (limits.transaction).`),
    )
    this.close()
  }

  #resume(audience: Audience): void {
    const held = this.#held ?? []
    this.#audience = audience
    this.#held = undefined
    for (const commit of held) this.take(commit)
  }

  #detach(): ReadableStreamDefaultController<Uint8Array> | undefined {
    const controller = this.#controller
    this.#controller = undefined
    this.#onEnd()
    return controller
  }
}
