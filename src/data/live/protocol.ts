/** What `live` and the server say to each other. docs/deployment.md describes it. */
import type { Errors } from '../../operations/validation-error.js'
import type { Id, Row } from '../query/data.js'
import type { Answer, Change } from '../transport.js'

/** The first segment of every route. A change that old pages would misread needs a new one. */
export const PROTOCOL = 'v1'
export const DEFAULT_BASE = '/rubellite'
export const MAX_READS_PER_REQUEST = 500
/** How often a stream says that it is alive, in milliseconds. */
export const HEARTBEAT = 15_000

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
}

export interface Dispatch {
  name: string
  params: Row
}

export type StreamEvent =
  | { type: 'hello'; user: Id | null; version: number }
  | { type: 'commit'; version: number; changes: Change[]; dispatches: Dispatch[] }
  | { type: 'resync' }
  | { type: 'ping' }
