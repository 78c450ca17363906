/**
 * One stream for all of a user's tabs, since HTTP/1.1 allows a browser six connections to a host.
 * Only tabs that send the same headers share one, since those may name a tenant as well as a user.
 * The tabs elect a leader over a BroadcastChannel. Web Locks would need HTTPS, and would not notice
 * a leader that hangs. Followers ask and the leader answers, since hidden tabs' timers are slowed.
 */
import type { Id } from '../query/data.js'
import { type Client, randomKey } from './client.js'
import { PROTOCOL } from './protocol.js'
import { type Listener, openStream, type StreamMessage } from './stream.js'

const FIRST_WAIT = 100
const ASK_EVERY = 2000
const ANSWER_WAIT = 2000
/** Lets rival claims arrive before a stream is opened. */
const CLAIM_WAIT = 30

/** The later term wins, and then the greater id. */
interface Claim {
  term: number
  id: string
}

/** `opening` counts the leader's streams. `state` is what a tab that joins now must hear first. */
type Lead = { type: 'lead'; claim: Claim; opening: number; state?: StreamMessage | undefined }
type TabMessage =
  Lead | { type: 'join' | 'ask' } | { type: 'event' | 'resign'; id: string; event?: StreamMessage }

export interface SharedStreamListeners {
  onMessage: Listener
  /** Hears of a tab with another user, which may mean that the cookie has changed. */
  onOtherUser(): void
  /** This tab leads, but its headers have changed, so that its stream is not for the others. */
  onOtherSender(sender: string): void
}

export class SharedStream {
  readonly #client: Client
  readonly #user: Id | null
  readonly #sender: string
  readonly #onMessage: Listener
  readonly #onOtherSender: (sender: string) => void
  readonly #channel: BroadcastChannel
  readonly #id = randomKey()
  #lead: Lead = { type: 'lead', claim: { term: 0, id: '' }, opening: 0 }
  #timer: ReturnType<typeof setTimeout> | undefined
  #stopStream: (() => void) | undefined

  constructor(client: Client, user: Id | null, sender: string, listeners: SharedStreamListeners) {
    this.#client = client
    this.#user = user
    this.#sender = sender
    this.#onMessage = listeners.onMessage
    this.#onOtherSender = listeners.onOtherSender
    this.#channel = new BroadcastChannel(`rubellite ${PROTOCOL} ${client.base} ${sender}`.trim())
    this.#channel.onmessage = ({ data }: MessageEvent<TabMessage & { user: Id | null }>) => {
      if (data.user === user) this.#receive(data)
      else if (data.type === 'join') listeners.onOtherUser()
    }
    this.#post({ type: 'join' })
    this.#after(FIRST_WAIT, () => this.#claim())
  }

  close(): void {
    if (this.#isLeader) this.#post({ type: 'resign', id: this.#id })
    clearTimeout(this.#timer)
    this.#stopStream?.()
    this.#channel.close()
  }

  get #isLeader(): boolean {
    return this.#lead.claim.id === this.#id
  }

  #post(message: TabMessage): void {
    this.#channel.postMessage({ ...message, user: this.#user })
  }

  #after(delay: number, action: () => void): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(action, delay)
  }

  #receive(message: TabMessage): void {
    if (message.type === 'lead') this.#consider(message)
    else if (!('id' in message)) {
      if (this.#isLeader) this.#post(this.#lead)
    } else if (message.id !== this.#lead.claim.id) return
    else if (message.event) this.#onMessage(message.event)
    else this.#claim()
  }

  #consider(lead: Lead): void {
    const known = this.#lead
    const { term, id } = lead.claim
    if (term < known.claim.term || (term === known.claim.term && id < known.claim.id)) {
      if (this.#isLeader) this.#post(known)
      return
    }
    this.#stopStream?.()
    this.#stopStream = undefined
    this.#lead = lead
    this.#after(ASK_EVERY, () => {
      this.#post({ type: 'ask' })
      this.#after(ANSWER_WAIT, () => this.#claim())
    })
    const isNewStream = id !== known.claim.id || lead.opening !== known.opening
    if (isNewStream && lead.state) this.#onMessage(lead.state)
  }

  #claim(): void {
    const claim = { term: this.#lead.claim.term + 1, id: this.#id }
    this.#lead = { type: 'lead', claim, opening: 0 }
    this.#post(this.#lead)
    this.#after(CLAIM_WAIT, () => {
      this.#stopStream = openStream(this.#client, (event, sender = this.#sender) => {
        if (sender === this.#sender) this.#relay(event)
        else this.#onOtherSender(sender)
      })
    })
  }

  #relay(event: StreamMessage): void {
    const lead = this.#lead
    if (event.type === 'hello' || event.type === 'lost') {
      this.#lead = { ...lead, opening: lead.opening + 1, state: event }
      this.#post(this.#lead)
    } else {
      if (event.type === 'commit' && lead.state?.type === 'hello') {
        lead.state = { ...lead.state, version: event.version }
      }
      this.#post({ type: 'event', id: this.#id, event })
    }
    this.#onMessage(event)
  }
}
