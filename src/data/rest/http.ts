import { type Dictionary, isPlain, toList } from '../../utils/objects.js'
import { RequestError } from '../request-error.js'
import type { Endpoint, Params, RestOptions } from './options.js'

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
  /** The queries whose pages the server has cut wrongly. */
  readonly wronglyPaged = new Set<string>()
  /** The models whose offsets the server is known to heed. */
  readonly paged = new Set<string>()
  readonly #base: string

  constructor(base: string, options: RestOptions) {
    this.#base = base.replace(/\/$/, '')
    this.options = options
  }

  url(endpoint: Endpoint, params: Params = {}): string {
    const { model, id, name, args = [] } = endpoint
    if (!isAddressable(id)) throw new TypeError(`The id "${id}" cannot be part of a URL.`)
    const own = this.options.path?.(endpoint)
    const segments = [id, name].flatMap((part) => (part === undefined ? [] : part))
    const path = own ?? [model, ...segments.map(encodeURIComponent)].join('/')
    const url = resolveUrl(`${this.#base}/${path.replace(/^\//, '')}`)
    for (const [key, values] of Object.entries({ 'args[]': own ? [] : args, ...params })) {
      for (const value of toList<unknown>(values)) {
        url.searchParams.append(key, typeof value === 'string' ? value : JSON.stringify(value))
      }
    }
    return url.href
  }

  async request(endpoint: Endpoint, url: string, values?: object): Promise<Reply> {
    const { fetch = globalThis.fetch, timeout = 30_000, wrap, unwrap, root } = this.options
    const method = VERBS[endpoint.action] ?? 'GET'
    const rootKey = root?.[endpoint.model]
    const label = `${method} ${new URL(url).pathname}`
    const payload =
      values && (wrap?.(values, endpoint) ?? (rootKey ? { [rootKey]: values } : values))
    const headers = await this.#headers(url, method, !!values)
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
    // A redirect keeps a DELETE, and the 404 of a sign-in page does not mean that the row is gone.
    if (!ok && response.redirected && method === 'DELETE') {
      throw new RequestError(`${label} was redirected to ${new URL(response.url).pathname}.`, 302)
    }
    let body: unknown
    try {
      // Trimming drops a byte-order mark too.
      body = text.trim() ? JSON.parse(text.trim()) : undefined
    } catch (cause) {
      // Many servers answer a write with a plain "OK".
      const isPlainText = response.headers.get('content-type')?.startsWith('text/plain')
      if (ok && !(isPlainText && method !== 'GET' && !response.redirected)) {
        throw new RequestError(`${label} did not answer with JSON.`, status, cause)
      }
    }
    if (!ok) throw new RequestError(`${label} failed with status ${status}.`, status, body)
    const fields: Dictionary = isPlain(body) && endpoint.action !== 'method' ? body : {}
    const isList = endpoint.action === 'index' || endpoint.action === 'scope'
    const inner = isList ? fields[endpoint.model] : rootKey && fields[rootKey]
    const unwrapped = body === undefined ? undefined : unwrap?.(body, endpoint)
    const usual = isPlain(inner) || Array.isArray(inner) ? inner : body
    return { data: unwrapped === undefined ? usual : unwrapped, body, response, url }
  }

  async #headers(url: string, method: string, hasBody: boolean): Promise<Headers> {
    const { headers: given } = this.options
    const headers = new Headers({ accept: 'application/json' })
    if (hasBody) headers.set('content-type', 'application/json')
    const page = globalThis.document
    const token = page?.querySelector('meta[name=csrf-token]')?.getAttribute('content')
    // The page's token is for the page's own server.
    if (token && method !== 'GET' && new URL(url).origin === page.location.origin) {
      headers.set('x-csrf-token', token)
    }
    const added = typeof given === 'function' ? await given() : given
    for (const [name, value] of Object.entries(added ?? {})) headers.set(name, value)
    return headers
  }
}
