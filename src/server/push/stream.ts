import type { Engine } from '../engine.js'
import {
  asksForRefresh,
  changesReads,
  mayChangeAccess,
  rechecking,
} from '../policy/dependencies.js'
import { Viewer } from '../policy/viewer.js'
import { type Audience, audienceOf, toFrame, withoutRows } from './audience.js'
import type { Broadcast } from './broadcast.js'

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
  #held: Broadcast[] | undefined = []
  /**
   * The commit from which on the present rules hold. Rows up to it are left to the browser's own
   * reads, since they may show what was edited out or destroyed before the user was let in.
   */
  #accessChangedAt = 0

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
  async open(viewer: Viewer, version: number): Promise<void> {
    const audience = await audienceOf(viewer)
    const start = audience.reads.length ? await this.#lastAccessChange(version, audience) : version
    this.#accessChangedAt = start
    this.send(toFrame({ type: 'hello', user: audience.user, version: start }))
    this.#resume(audience)
  }

  take(broadcast: Broadcast): void {
    const audience = this.#audience
    if (this.#held || !audience) {
      if (Number(this.#held?.push(broadcast)) > MAX_HELD_COMMITS) this.close()
      return
    }
    const { commit } = broadcast
    const isRefresh = asksForRefresh(commit, audience.user)
    const isInDoubt =
      commit.version > audience.since && changesReads(this.#engine.tables, commit, audience.reads)
    if (isRefresh || isInDoubt) this.check(broadcast, isRefresh)
    else this.#sendCommit(broadcast, audience)
  }

  /** Asks the rules again. `cause` is the commit that called for it, which they then judge. */
  async check(cause?: Broadcast, isRefresh = false): Promise<void> {
    if (!this.#controller) return
    if (this.#held) return this.#closeIfStuck()
    const engine = this.#engine
    this.#held = []
    this.checkedAt = Date.now()
    const start = cause?.commit.version ?? engine.feed.version
    try {
      const ask = async () => audienceOf(await Viewer.of(engine, this.#request))
      const audience = await engine.track(() => rechecking.run(true, ask))
      // The browser comes back with the cookie that it has now.
      if (audience.user !== this.#audience?.user) return this.close()
      const isChanged = audience.visibilityDigest !== this.#audience.visibilityDigest
      if (isChanged) {
        const reads = [...this.#audience.reads, ...audience.reads]
        const find = () => this.#lastAccessChange(start, { user: audience.user, reads })
        this.#accessChangedAt = await engine.track(find)
      }
      if (isRefresh || isChanged) this.send(toFrame({ type: 'resync' }))
      if (cause) this.#sendCommit(cause, audience)
      this.#resume(audience)
    } catch (error) {
      engine.report(error)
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

  /** The rules saw the database as it was when they ran, which may be well after `start`. */
  async #lastAccessChange(
    start: number,
    { user, reads }: Pick<Audience, 'user' | 'reads'>,
  ): Promise<number> {
    const { transactions, feed, tables } = this.#engine
    const version = await transactions.version()
    const commits = await feed.between(start, version)
    if (!commits) return version
    return commits.findLast((one) => mayChangeAccess(tables, one, user, reads))?.version ?? start
  }

  #sendCommit(broadcast: Broadcast, audience: Audience): void {
    const isEarlier = broadcast.commit.version <= this.#accessChangedAt
    const frames = broadcast.framesFor(isEarlier ? withoutRows(audience) : audience)
    for (const frame of frames) this.send(frame)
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
    for (const broadcast of held) this.take(broadcast)
  }

  #detach(): ReadableStreamDefaultController<Uint8Array> | undefined {
    const controller = this.#controller
    this.#controller = undefined
    this.#onEnd()
    return controller
  }
}
