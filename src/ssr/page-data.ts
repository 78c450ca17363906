/** The format of the script that carries a prerender's data to `hydrate`. */
import type { MissingData } from '../router/missing-routes.js'
import type { StateKey } from '../router/transitions/fields.js'
import type { LoadIdentity } from './load-identity.js'
import type { Step } from './state-paths.js'

export const FORMAT = 2
export const DATA_ATTRIBUTE = 'data-rubellite'

export interface PageData {
  format: number
  /** Whether the markup is all that the browser will render from this data. */
  isWhole: boolean
  isRouted: boolean
  /** The canonical path and the query string that the router showed. */
  place?: { path: string | undefined; search: string } | undefined
  /** Whether a `Switch` may have to wait for a hook or a lazy route. */
  hasSlowSections?: boolean
  /** The routes that said `not_found()`, which the browser need not ask again. */
  missing?: MissingData | undefined
  loads: SentLoad[]
  /** What the record cache held, under its name. */
  caches: [name: string, state: unknown][]
  /** Each `<details>` and custom element in the markup. Missing in format 1. */
  written?: WrittenTag[]
}

export interface WrittenTag {
  name: string
  attributes: Map<string, string>
  isEmpty: boolean
}

export interface SentLoad {
  /** A resource's key. Without one, where the load was first read, and how it was declared. */
  key?: string
  addresses?: string[]
  identity?: LoadIdentity
  value: unknown
  /** Missing in format 1, whose values are shown only until they have been loaded again. */
  inputs?: LoadInputs
}

/** What a load read, itself or through other loads. */
export interface LoadInputs {
  /** A hash of all its component's params, since it may read some after an `await`. */
  params: string | undefined
  /** A hash of which contexts are provided above its component, and of the values that it read. */
  providers?: string | undefined
  /** The labels of those other loads. */
  loads: string[]
  route: StateKey[]
  reads: StateRead[]
  /** A hash of the app's own signals, which have no paths, if it read any. */
  signals?: string
}

/** A store or observable, with how many have its shape, and how many of those are newer. */
export interface SharedRoot {
  shape: string
  count: number
  newer: number
}

export interface StateRead {
  /**
   * Its component's params or state, the value of the sent load with this index, a provider above
   * its component, or else a store or observable.
   */
  root: 'params' | 'state' | number | { provider: number } | SharedRoot
  paths: Step[][]
  /** A hash of what was at those paths. */
  digest: string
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
