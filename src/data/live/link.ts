import { batch, signal } from '@preact/signals-core'
import { reportUncaught } from '../../state/report.js'
import type { Id } from '../query/data.js'
import type { Receiver } from '../transport.js'
import { backoff, type Client } from './client.js'
import { deliver } from './dispatches.js'
import { HeadStart } from './head-start.js'
import type { Reply } from './protocol.js'
import { type Heard, openStream } from './stream.js'
import { SharedStream } from './tabs.js'

/** Keeps a cache fed from the stream of whoever is signed in, and mends it after each gap. */
export class Link {
  readonly status = signal<'connecting' | 'live' | 'offline'>('connecting')
  /** True if a read failed, so that the cache may be behind though the stream is whole. */
  isBehind = false
  readonly #client: Client
  #receiver: Receiver | undefined
  #headStart: HeadStart | undefined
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
    this.#headStart = new HeadStart(receiver)
    globalThis.addEventListener?.('pagehide', this.#leave)
    globalThis.addEventListener?.('pageshow', this.#return)
    this.check()
  }

  stop(): void {
    this.#receiver = undefined
    globalThis.removeEventListener?.('pagehide', this.#leave)
    globalThis.removeEventListener?.('pageshow', this.#return)
    this.#leave()
  }

  /** Asks who is signed in. While there is no stream, it asks until it is told. */
  async check(tries = 0): Promise<void> {
    if (!this.#receiver) return
    const timer = setTimeout(() => this.#stopStream || this.#hear({ type: 'lost' }), 5000)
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
      const shared = new SharedStream(this.#client, user, this.#hear, () => this.check())
      this.#stopStream = () => shared.close()
    } else this.#stopStream = openStream(this.#client, this.#hear)
    if (isSwitch) await this.#receiver.resync()
  }

  readonly #leave = (): void => {
    this.#stopStream?.()
    this.#stopStream = undefined
    this.status.value = 'offline'
  }

  readonly #return = ({ persisted }: PageTransitionEvent): void => {
    if (persisted) this.check()
  }

  readonly #hear = (event: Heard): void => {
    if (event.type === 'lost') this.status.value = 'offline'
    else if (event.type === 'commit') this.#commit(event)
    else if (event.type === 'hello') this.#greet(event)
    else if (event.type === 'resync' || this.isBehind) this.#resync()
  }

  #greet(hello: Extract<Heard, { type: 'hello' }>): void {
    if (hello.user !== this.#user) return void this.notice(hello)
    if (this.#hasBeenLive || this.isBehind) this.#resync()
    else this.#headStart?.follow(hello.version)
    this.#hasBeenLive = true
    this.status.value = 'live'
  }

  #resync(): void {
    this.isBehind = false
    this.#receiver?.resync()
  }

  #commit({ version, changes, dispatches }: Extract<Heard, { type: 'commit' }>): void {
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
