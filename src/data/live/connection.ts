import { batch, signal } from '@preact/signals-core'
import { reportUncaught } from '../../state/report.js'
import type { Id } from '../query/data.js'
import type { Receiver } from '../transport.js'
import { backoff, type Client } from './client.js'
import { deliver } from './dispatches.js'
import type { Reply } from './protocol.js'
import { SharedStream } from './shared-stream.js'
import { StartupGap } from './startup-gap.js'
import { openStream, type StreamMessage } from './stream.js'

/** Feeds a cache from the signed-in user's stream, and has it reload after each gap in that stream. */
export class Connection {
  readonly status = signal<'connecting' | 'live' | 'offline'>('connecting')
  /** True if a read failed, so that the cache may be behind though the stream is whole. */
  isBehind = false
  readonly #client: Client
  #receiver: Receiver | undefined
  #startupGap: StartupGap | undefined
  #user: Id | null | undefined
  #stopStream: (() => void) | undefined
  #hasBeenLive = false
  /** The last commit heard. Two streams may overlap. */
  #version = 0

  constructor(client: Client) {
    this.#client = client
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
    const reply = await this.#client.post('read', { reads: [] }, () => !!this.#receiver)
    clearTimeout(timer)
    await this.notice(reply)
    if (this.#stopStream || !this.#receiver) return
    this.status.value = 'offline'
    setTimeout(() => this.check(tries + 1), backoff(tries))
  }

  /** Every reply names its user. Another user needs another stream, and other records. */
  async notice({ user }: Reply): Promise<void> {
    const isSame = user === this.#user
    if (user === undefined || !this.#receiver || (isSame && this.#stopStream)) return
    const isSwitch = !isSame && this.#user !== undefined
    this.#user = user
    this.#stopStream?.()
    this.status.value = 'connecting'
    if (globalThis.document && globalThis.BroadcastChannel) {
      const shared = new SharedStream(this.#client, user, this.#onMessage, () => this.check())
      this.#stopStream = () => shared.close()
    } else this.#stopStream = openStream(this.#client, this.#onMessage)
    if (isSwitch) await this.#receiver.resync()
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
    this.status.value = 'live'
  }

  #resync(): void {
    this.isBehind = false
    this.#receiver?.resync()
  }

  #commit({ version, changes, dispatches }: Extract<StreamMessage, { type: 'commit' }>): void {
    if (version <= this.#version) return
    this.#version = version
    batch(() => {
      for (const change of changes) {
        try {
          this.#receiver?.receive({ ...change, version })
        } catch (error) {
          reportUncaught(error)
        }
      }
    })
    dispatches.forEach(deliver)
  }
}
