import { ValidationError } from '../../operations/validation-error.js'
import { isPlain } from '../../utils/objects.js'
import { RequestError } from '../request-error.js'
import { type ErrorBody, PROTOCOL, type Reply } from './protocol.js'

type HeaderValues = Record<string, string>

/** The options of `live`. */
export interface LiveOptions {
  /** Added to each request, such as a bearer token. A function is called each time. */
  headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>)
  /** Replaces the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
  /** How long a request is tried, in milliseconds. 30,000 by default. */
  timeout?: number
}

/** No answer came, or one that says to ask again. */
const RETRYABLE_STATUSES = [0, 408, 429, 502, 503, 504]

/** Headers that differ from tab to tab, and say nothing of who is asking. */
const INCIDENTAL_HEADER = /[cx]srf|request-id|^trace(parent|state)$/

/** What is known of a request once it is sent. */
interface Sent {
  /** Those of the app's headers that may name a user. */
  sender: string
  /** Counts requests, since their replies may come in another order. */
  serial: number
}

export type SentReply = Reply & Partial<Sent>

/** `isRepeat` says that an earlier try got no answer, and so may have been carried out. */
export type Posted<Kind extends Reply> = Partial<Kind> & SentReply & { isRepeat: boolean }

export interface PostOptions {
  /** A parameter of the `accept` header. */
  accepts?: string | undefined
  /** Asked before each new try. */
  isWanted?: () => boolean
}

/** `randomUUID` is missing from pages that are not served over HTTPS. */
export function randomKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16))
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

/** Grows with each try, and is spread so that clients do not all return at once. */
export function backoff(tries: number): number {
  return Math.min(100 * 2 ** tries, 5000) * (0.5 + Math.random() / 2)
}

export function toError({ status, message, errors }: ErrorBody): Error {
  if (!errors) return new RequestError(message, status)
  // A broken constraint has both messages and the status of a conflict.
  return Object.assign(new ValidationError(errors), status === 409 && { status })
}

/** The HTTP side of `live`. Every request is safe to repeat. */
export class Client {
  readonly base: string
  readonly #options: LiveOptions
  #serial = 0

  constructor(base: string, options: LiveOptions) {
    this.base = base.replace(/\/$/, '')
    this.#options = options
  }

  /** False where code that is shared with the browser runs on a server. */
  get hasAddress(): boolean {
    return !!(globalThis.document || this.#options.fetch) || this.base.includes('://')
  }

  async fetch(
    route: string,
    signal: AbortSignal,
    body?: string,
    accepts?: string,
  ): Promise<Sent & { response: Response }> {
    const { fetch = globalThis.fetch, headers: given } = this.#options
    const headers = new Headers(typeof given === 'function' ? await given() : given)
    const sender = [...headers].filter(([name]) => !INCIDENTAL_HEADER.test(name)).join('\n')
    if (body) headers.set('content-type', 'application/json')
    if (accepts) headers.append('accept', `*/*;${accepts}`)
    const serial = ++this.#serial
    const response = await fetch(`${this.base}/${PROTOCOL}/${route}`, {
      ...(body && { method: 'POST', body }),
      headers,
      signal,
      credentials: 'include',
      // A cached GET would wait for another tab's stream to end.
      cache: 'no-store',
    })
    return { response, sender, serial }
  }

  /** Tries until the server answers or the time is up. A failure is the reply's `error`. */
  async post<Kind extends Reply>(
    route: string,
    message: object,
    { accepts, isWanted = () => true }: PostOptions = {},
  ): Promise<Posted<Kind>> {
    if (!this.hasAddress) throw new TypeError('Outside a browser, live needs an absolute URL.')
    const { timeout = 30_000 } = this.#options
    const deadline = Date.now() + timeout
    const signal = AbortSignal.timeout(timeout)
    const body = JSON.stringify(message)
    for (let tries = 0; ; tries++) {
      const reply = await this.#postOnce(route, signal, body, accepts)
      const pause = backoff(tries)
      const isFinal = !reply.error || !RETRYABLE_STATUSES.includes(reply.error.status)
      // The protocol says what each route answers with.
      const posted = { ...reply, isRepeat: tries > 0 } as Posted<Kind>
      if (isFinal || Date.now() + pause >= deadline) return posted
      await new Promise((resolve) => setTimeout(resolve, pause))
      if (!isWanted()) return posted
    }
  }

  async #postOnce(
    route: string,
    signal: AbortSignal,
    body: string,
    accepts: string | undefined,
  ): Promise<SentReply> {
    let status: number
    let text: string
    let sent: Sent
    try {
      const { response, ...rest } = await this.fetch(route, signal, body, accepts)
      status = response.status
      sent = rest
      text = await response.text()
    } catch {
      return { error: { status: 0, message: 'The server could not be reached.' } }
    }
    try {
      const reply: unknown = JSON.parse(text)
      if (isPlain(reply) && ('user' in reply || Object(reply.error).status === status))
        return { ...reply, ...sent }
    } catch {
      // Reported below, like any other answer that is not ours.
    }
    const message = `${this.base} answered with status ${status}, and not as a Rubellite server.`
    return { error: { status, message } }
  }
}
