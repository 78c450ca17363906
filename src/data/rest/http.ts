import { isPlain, toList } from '../../utils/objects.js'
import type { Definition } from '../model/definition.js'
import { RequestError } from '../request-error.js'
import { headersFor } from './headers.js'
import type { Endpoint, Params, QuerySerializers, RestOptions } from './options.js'
import { confirmsWrite } from './redirects.js'
import { STYLES, type Style } from './styles.js'

const VERBS: Partial<Record<Endpoint['action'], string>> = {
  create: 'POST',
  update: 'PATCH',
  destroy: 'DELETE',
}

export interface Reply {
  /** The body without its envelope. */
  data: unknown
  body: unknown
  response: Response
  url: string
}

export function hasStatus(error: unknown, ...statuses: number[]): error is RequestError {
  return error instanceof RequestError && statuses.includes(error.status)
}

export function isNotFound(error: unknown): boolean {
  return hasStatus(error, 404, 410)
}

/** URLs drop these segments however they are escaped, which would address something else. */
export function isAddressable(id: unknown): boolean {
  return !/^\.{0,2}$/.test(String(id))
}

function resolveUrl(url: string): URL {
  const base = globalThis.document?.baseURI
  if (base || url.includes('://')) return new URL(url, base)
  throw new TypeError('Outside a browser, rest needs an absolute URL.')
}

/** The HTTP side of `rest`: URLs, headers, envelopes and failures. */
export class Api {
  readonly options: RestOptions
  readonly style: Style
  readonly serializers: QuerySerializers
  /** The most rows that came at once, for each list that may be paged in silence. */
  readonly longestPages = new Map<string, number>()
  /** The queries whose pages the server has cut wrongly. */
  readonly wronglyPaged = new Set<string>()
  /** The models whose offsets the server is known to heed. */
  readonly paged = new Set<string>()
  readonly #base: string

  constructor(base: string, options: RestOptions) {
    this.#base = base.replace(/\/$/, '')
    this.options = options
    this.style = options.style ? STYLES[options.style] : {}
    this.serializers = { ...this.style.query, ...options.query }
  }

  url(endpoint: Endpoint, params: Params = {}): string {
    const { model, id, name, args = [] } = endpoint
    if (!isAddressable(id)) throw new TypeError(`The id "${id}" cannot be part of a URL.`)
    const own = this.options.path?.(endpoint)
    const { segment = encodeURIComponent, suffix = '' } = this.style
    const segments = [id, name].flatMap((part) => (part === undefined ? [] : segment(`${part}`)))
    const path = own ?? [model, ...segments].join('/') + suffix
    const url = resolveUrl(`${this.#base}/${path.replace(/^\//, '')}`)
    for (const [key, values] of Object.entries({ 'args[]': own ? [] : args, ...params })) {
      for (const value of toList<unknown>(values)) {
        url.searchParams.append(key, typeof value === 'string' ? value : JSON.stringify(value))
      }
    }
    return url.href
  }

  async request(
    definition: Definition,
    endpoint: Endpoint,
    url: string,
    values?: object,
  ): Promise<Reply> {
    const { fetch = globalThis.fetch, timeout = 30_000, wrap, root } = this.options
    const method = VERBS[endpoint.action] ?? 'GET'
    const rootKey = root?.[endpoint.model] ?? this.style.root?.(endpoint.model)
    const label = `${method} ${new URL(url).pathname}`
    const payload =
      values && (wrap?.(values, endpoint) ?? (rootKey ? { [rootKey]: values } : values))
    const headers = await headersFor(this.options, this.style, { url, method, hasBody: !!values })
    const signal = AbortSignal.timeout(timeout)

    let response: Response
    let text: string
    try {
      // A copy in the browser's cache may be older than the last save.
      const body = JSON.stringify(payload)
      response = await fetch(url, { method, headers, signal, body, cache: 'no-cache' })
      text = await response.text()
    } catch (cause) {
      const problem = signal.aborted ? `took over ${timeout} ms` : 'could not reach the server'
      const doubt = method === 'POST' ? ' The row may have been created all the same.' : ''
      throw new RequestError(`${label} ${problem}.${doubt}`, 0, cause)
    }

    const { ok, status } = response
    const isRedirectedWrite = response.redirected && method !== 'GET'
    const redirected = () =>
      new RequestError(`${label} was redirected to ${new URL(response.url).pathname}.`, 302)
    // The 404 of a sign-in page does not mean that the row is gone.
    if (isRedirectedWrite && (status === 404 || status === 405 || status === 410))
      throw redirected()
    let body: unknown
    try {
      // Trimming drops a byte-order mark too.
      body = text.trim() ? JSON.parse(text.trim()) : undefined
    } catch (cause) {
      // Many servers answer a write with a plain "OK".
      const isPlainText = response.headers.get('content-type')?.startsWith('text/plain')
      if (ok && isRedirectedWrite) throw redirected()
      if (ok && !(isPlainText && method !== 'GET')) {
        throw new RequestError(`${label} did not answer with JSON.`, status, cause)
      }
    }
    if (!ok) throw new RequestError(`${label} failed with status ${status}.`, status, body)
    const reply = { data: this.#unwrap(body, endpoint, definition), body, response, url }
    if (isRedirectedWrite && !confirmsWrite(endpoint, definition.primaryKey, reply))
      throw redirected()
    return reply
  }

  /** The row, the rows or the value in a body. */
  #unwrap(body: unknown, endpoint: Endpoint, { primaryKey }: Definition): unknown {
    const { action, model } = endpoint
    const own = body === undefined ? undefined : this.options.unwrap?.(body, endpoint)
    if (own !== undefined) return own
    if (!isPlain(body) || action === 'method') return body
    const isList = action === 'index' || action === 'scope'
    const keys = [isList ? model : this.options.root?.[model]]
    // A body with the id is the row itself, although it may have a column named as an envelope.
    if (isList || !(primaryKey in body)) keys.push(this.style.root?.(model), this.style.envelope)
    const inner = keys.map((key) => key && body[key])
    return inner.find((found) => isPlain(found) || Array.isArray(found)) ?? body
  }
}
