import { parsePath } from 'history'
import { reportUncaught } from '../../state/report.js'
import { fillPattern } from '../routes/pattern.js'
import { parseQuery, stringifyQuery } from '../routes/query.js'
import { canonicalPath, encodeText } from '../routes/segments.js'
import type { RouterOptions } from '../types/router.js'
import type { RouteLocation, Target, To, UrlInputs, UrlValues } from '../types/state.js'

/** A URL inside the app, without the base. */
export interface ParsedUrl {
  readonly url: string
  readonly location: RouteLocation
  readonly query: UrlValues
  /** Canonical. Missing when the URL is outside the base. */
  readonly path: string | undefined
}

/** Where a relative path starts. */
export interface Origin {
  /** A function, so that a link to an absolute path does not track the location. */
  location(): RouteLocation
  /** The path of the surrounding route. Without one, the location's path is used. */
  directory?: string | undefined
}

/** A plain path need not be a valid pattern: think of `/c++` and `/wiki/Talk:Main`. */
const LOOKS_LIKE_PATTERN = /^([^?#]*\/)?[:*]|^[^?#]*\{/

/** Most links have such a path, which the URL parser would give back as it is. */
const RESOLVED_PATH = /^(\/[\w-]+)+$/

/** Fills in a path, if it is a pattern. A colon within a segment counts only before a known name. */
export function fillPath(path: string, params: UrlInputs): string {
  const isPattern =
    LOOKS_LIKE_PATTERN.test(path) || Object.keys(params).some((name) => path.includes(`:${name}`))
  return isPattern ? fillPattern(path, params) || '/' : path
}

export function searchOf(query: UrlInputs, options: RouterOptions): string {
  const { stringify_query = stringifyQuery } = options
  return `?${stringify_query(query)}`
}

function serializeTarget(
  { path = '', params = {}, query, hash, keep_query }: Target,
  origin: Origin,
  options: RouterOptions,
): string {
  const parts = parsePath(fillPath(path, params))
  const { search: own = '' } = parts
  const whole = keep_query
    ? { ...readQuery(origin.location().search, options), ...(query ?? readQuery(own, options)) }
    : query
  const search = whole ? searchOf(whole, options) : own
  const fragment = hash ? `#${encodeText(hash.replace(/^#/, ''))}` : (parts.hash ?? '')
  return (parts.pathname ?? '') + search + fragment
}

/**
 * The URL inside the app, without the base, that `to` stands for. It always starts with exactly one
 * slash, so no value can name another host or scheme.
 */
export function resolveUrl(to: To, origin: Origin, options: RouterOptions): string {
  if (typeof to === 'string' && RESOLVED_PATH.test(to)) return to
  const {
    pathname = '',
    search,
    hash = '',
  } = parsePath(typeof to === 'string' ? to : serializeTarget(to, origin, options))
  let start = pathname
  if (!pathname) start = origin.location().pathname
  else if (pathname[0] !== '/')
    start = `${origin.directory ?? origin.location().pathname}/${pathname}`
  const query = search ?? (pathname ? '' : origin.location().search)
  // The URL parser resolves dots and escapes what must be, just as the address bar will.
  const url = new URL(`http://app${start}${query}${hash}`)
  const path = url.pathname.replace(/\/+/g, '/')
  return (start.endsWith('/') ? path : path.replace(/(.)\/$/, '$1')) + url.search + url.hash
}

function readQuery(search: string, options: RouterOptions): UrlValues {
  const { parse_query_string = parseQuery, on_error = reportUncaught } = options
  try {
    return parse_query_string(search.slice(1))
  } catch (error) {
    on_error(error)
    return {}
  }
}

export function parseUrl(url: string, state: unknown, options: RouterOptions): ParsedUrl {
  const { pathname = '/', search = '', hash = '' } = parsePath(url)
  const location = { pathname, search, hash, state }
  return { url, location, query: readQuery(search, options), path: canonicalPath(pathname) }
}
