/** What `live` and the server say to each other. docs/formats.md describes it. */
import type { Errors } from '../../operations/validation-error.js'
import type { Id, Row } from '../query/data.js'
import type { Answer, Change } from '../transport.js'

/** The first segment of every route. A change that old pages would misread needs a new one. */
export const PROTOCOL = 'v1'
export const DEFAULT_BASE = '/rubellite'
export const MAX_READS_PER_REQUEST = 500
/** How often a stream says that it is alive, in milliseconds. */
export const HEARTBEAT = 15_000

// A page says what it can do in parameters of its `accept` header. Unlike a new field in the body,
// those pass a server of an earlier release, and unlike a new header they need no change to CORS.
export const KNOWS_COLLATIONS = 'collations=1'
/** Its stream is not open, so it needs the dispatch of its own run in the reply. */
export const ASKS_FOR_ECHO = 'echo=1'

export interface ErrorBody {
  status: number
  message: string
  errors?: Errors | undefined
  /** The write that it is about. */
  index?: number | undefined
}

export interface Reply {
  /** Whom the server took the sender for. */
  user?: Id | null | undefined
  error?: ErrorBody | undefined
}

export interface ReadReply extends Reply {
  /** `null` stands for a read that did not fit, and must be sent again. */
  answers?: (Answer | { error: ErrorBody } | null)[]
}

export interface WriteReply extends Reply {
  rows?: Row[]
  hidden?: number[]
  version?: number
}

export interface RunReply extends Reply {
  value?: unknown
  echo?: Echo
}

export interface Dispatch {
  name: string
  params: Row
}

export interface Echo extends Dispatch {
  /** The commit in which streams get it. */
  version: number
}

export interface CommitEvent {
  type: 'commit'
  version: number
  changes: Change[]
  /** For each change, the values that its row had where `record` differs, or null if it was not visible. */
  previous?: (Row | null)[]
  dispatches: Dispatch[]
  /** The server scopes that read a table that has changed. */
  stale?: [model: string, scope: string][]
  /** Milliseconds over which to spread the reads that this makes necessary. */
  spread?: number
}

export type StreamEvent =
  | { type: 'hello'; user: Id | null; version: number }
  | CommitEvent
  | { type: 'resync' }
  | { type: 'ping' }
