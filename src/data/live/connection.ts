import { batch, signal } from '@preact/signals-core'
import { reportUncaught } from '../../state/report.js'
import type { Id } from '../query/data.js'
import type { Receiver } from '../transport.js'
import { backoff, type Client, type SentReply } from './client.js'
import { deliver } from './dispatches.js'
import type { CommitEvent, Dispatch, Echo } from './protocol.js'
import { SharedStream } from './shared-stream.js'
import { StartupGap } from './startup-gap.js'
import { openStream, type StreamMessage } from './stream.js'

/** How many commits' dispatches are remembered, to tell an echo from what the stream has brought. */
const MAX_DISPATCHED = 1000

/** Feeds a cache from the signed-in user's stream, and has it reload after each gap in that stream. */
export class Connection {
  readonly status = signal<'connecting' | 'live' | 'offline'>('connecting')
  /** True if a read failed, so that the cache may be behind though the stream is whole. */
  isBehind = false
  readonly #client: Client
  #receiver: Receiver | undefined
  #startupGap: StartupGap | undefined
  #user: Id | null | undefined
  #sender = ''
  /** The latest request whose reply has named its user. */
  #serial = 0
  /** The last user who was signed in. The unsaved edits are theirs. */
  #editor: Id | undefined
  #stopStream: (() => void) | undefined
  #hasBeenLive = false
  /** The last commit heard. Two streams may overlap. */
  #version = 0
  readonly #dispatched = new Set<number>()
  /** True if the headers changed before the last stream could open. */
  #hasUnsteadyHeaders = false

  constructor(client: Client) {
    this.#client = client
  }

  /** True if the dispatch of a run that starts now might not come by the stream. */
  get needsEcho(): boolean {
    return !!this.#receiver && this.status.peek() !== 'live'
  }

  start(receiver: Receiver): void {
    if (!this.#client.hasAddress) return
    this.#receiver = receiver
    this.#startupGap = new StartupGap(receiver)
    globalThis.addEventListener?.('pagehide', this.#onPageHide)
    globalThis.addEventListener?.('pageshow', this.#onPageShow)
    this.check()
  }

  stop(): void {
    this.#receiver = undefined
    this.#startupGap?.stop()
    globalThis.removeEventListener?.('pagehide', this.#onPageHide)
    globalThis.removeEventListener?.('pageshow', this.#onPageShow)
    this.#onPageHide()
  }

  /** Asks who is signed in. While there is no stream, it asks until it is told. */
  async check(tries = 0): Promise<void> {
    if (!this.#receiver) return
    const timer = setTimeout(() => this.#stopStream || this.#onMessage({ type: 'lost' }), 5000)
    const reply = await this.#client.post(
      'read',
      { reads: [] },
      { isWanted: () => !!this.#receiver },
    )
    clearTimeout(timer)
    await this.notice(reply, reply.sender !== this.#sender)
    if (this.#stopStream || !this.#receiver) return
    this.status.value = 'offline'
    setTimeout(() => this.check(tries + 1), backoff(tries))
  }

  /** After a sign-in or a sign-out. A session that only ran out leaves its edits for its user's return. */
  async reconnect(): Promise<void> {
    await this.check()
    if (this.#user === null) this.#handOver(undefined)
  }

  /** Every reply names its user. Another user needs another stream, and other records. */
  async notice(reply: SentReply, isOtherSender = false): Promise<void> {
    const { user, sender = this.#sender, serial = this.#serial } = reply
    if (user === undefined || !this.#receiver) return
    // A late reply names who was signed in before. Only its rows have to go.
    if (serial < this.#serial && user !== this.#user) return this.#receiver.resync(true)
    this.#serial = Math.max(serial, this.#serial)
    const isSame = user === this.#user && !isOtherSender
    if (isSame && this.#stopStream) return
    const isSwitch = !isSame && this.#user !== undefined
    this.#user = user
    this.#open(user, sender)
    if (user !== null) this.#handOver(user)
    if (isSwitch) await this.#receiver.resync(true)
  }

  /** Takes a run's own dispatch from its reply. */
  echo({ version, ...dispatch }: Echo): void {
    if (this.#receiver) this.#dispatch(version, [dispatch])
  }

  #open(user: Id | null, sender: string, isShared = true): void {
    this.#stopStream?.()
    this.#sender = sender
    this.status.value = 'connecting'
    if (!isShared || !globalThis.document || !globalThis.BroadcastChannel) {
      this.#stopStream = openStream(this.#client, this.#onMessage)
      return
    }
    const shared = new SharedStream(this.#client, user, sender, {
      onMessage: this.#onMessage,
      onOtherUser: () => this.check(),
      onOtherSender: (next) => {
        // Headers that change with each request would never let it settle, so it goes by itself.
        this.#open(user, next, !this.#hasUnsteadyHeaders)
        this.#hasUnsteadyHeaders = true
        this.isBehind = true
      },
    })
    this.#stopStream = () => shared.close()
  }

  #handOver(editor: Id | undefined): void {
    if (this.#editor !== undefined && this.#editor !== editor) this.#receiver?.dropEdits?.()
    this.#editor = editor
  }

  readonly #onPageHide = (): void => {
    this.#stopStream?.()
    this.#stopStream = undefined
    this.status.value = 'offline'
  }

  readonly #onPageShow = ({ persisted }: PageTransitionEvent): void => {
    if (persisted) this.check()
  }

  readonly #onMessage = (event: StreamMessage): void => {
    if (event.type === 'lost') this.status.value = 'offline'
    else if (event.type === 'commit') this.#commit(event)
    else if (event.type === 'hello') this.#onHello(event)
    else if (event.type === 'resync' || this.isBehind) this.#resync()
  }

  #onHello(hello: Extract<StreamMessage, { type: 'hello' }>): void {
    if (hello.user !== this.#user) return void this.notice(hello)
    if (this.#hasBeenLive || this.isBehind) this.#resync()
    else this.#startupGap?.follow(hello.version)
    this.#hasBeenLive = true
    this.#hasUnsteadyHeaders = false
    this.status.value = 'live'
  }

  #resync(): void {
    this.isBehind = false
    this.#receiver?.resync()
  }

  #commit({ version, changes, previous, dispatches, stale = [], spread }: CommitEvent): void {
    if (version <= this.#version) return
    this.#version = version
    batch(() => {
      for (const [index, change] of changes.entries()) {
        try {
          this.#receiver?.receive({ ...change, version, previous: previous?.[index], spread })
        } catch (error) {
          reportUncaught(error)
        }
      }
      for (const [model, scope] of stale) this.#receiver?.reloadScope?.(model, scope, spread)
    })
    if (dispatches.length) this.#dispatch(version, dispatches)
  }

  #dispatch(version: number, dispatches: Dispatch[]): void {
    const dispatched = this.#dispatched
    if (dispatched.has(version)) return
    const [oldest = version] = dispatched.add(version)
    if (dispatched.size > MAX_DISPATCHED) dispatched.delete(oldest)
    dispatches.forEach(deliver)
  }
}
