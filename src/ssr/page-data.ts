/** The format of the script that carries a prerender's data to `hydrate`. */

import type { Field } from '../router/transitions/fields.js'

export const FORMAT = 1
export const DATA_ATTRIBUTE = 'data-rubellite'

/** Stands among `keys` for the members of any list, Map, Set or object. */
export const ANY_MEMBERS = '(members)'

/** What a load read, so that the browser can tell when it is out of date without running it. */
export interface Dependencies {
  /** Params of its own component. */
  params: string[]
  /** Other state, which only the names of its keys can describe. */
  keys: string[]
  /** Fields of the route, if it read any. */
  route?: Field[]
}

/** What a browser may spell otherwise than the server did: tags, entities and white space. */
const NOT_TEXT = /<script[\s\S]*?<\/script>|<(?:"[^"]*"|[^">])*>|&#?\w+;|[\s"'<>]/g

/** A hash of the text in some markup. It is the script's attribute, and pairs the two in a page. */
export function fingerprintOf(html: string): string {
  const text = html.replace(NOT_TEXT, '')
  let hash = 0
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) >>> 0
  return hash.toString(36)
}

export interface PageData {
  format: number
  /** Whether the markup is all that the browser will render from this data. */
  isWhole: boolean
  isRouted: boolean
  /** The canonical path and the query string that the router showed. */
  place?: { path: string | undefined; search: string } | undefined
  /** Whether a `Switch` may have to wait for a hook or a lazy route. */
  hasSlowSections?: boolean
  /** Each load's address and value. One that read a bare signal has no known dependencies. */
  loads: [address: string, value: unknown, dependencies: Dependencies | null][]
  cargo: [name: string, cargo: unknown][]
}
