/**
 * All that the record cache asks of a REST API, a live server or a database. Apart from
 * `definition`, everything here is JSON, with values as `model/encoding.ts` writes them.
 */
import type { Version } from './cache/version.js'
import type { Definition } from './model/definition.js'
import type { Collations, Id, QueryData, Row } from './query/data.js'

/** A count's query has no order, limit or offset. */
export type QueryRead = { kind: 'rows' | 'count'; model: string; query: QueryData }
export type MethodRead = { kind: 'method'; model: string; id: Id; name: string; args: unknown[] }
export type Read = QueryRead | MethodRead

/** A request, with the model that it is about. */
export interface ModelRequest<Request> {
  definition: Definition
  request: Request
  /** For a request about one row, that row as the cache has it. A nested route needs its keys. */
  row?: Row | undefined
}

export interface Versioned {
  /**
   * A place in the server's order of commits: a change's own, or the last that an answer reflects.
   * Without it the cache goes by when it asked, and asks again where that leaves doubt.
   */
  version?: number | undefined
}

export interface Answer extends Versioned {
  /** Every row of the query, a count, or a method's value. The cache checks it. */
  value: unknown
  /** The model's attributes that the server compares in a way of their own. */
  collations?: Collations | undefined
}

export interface Write {
  action: 'create' | 'update' | 'destroy'
  model: string
  /** Missing for a create. */
  id?: Id | undefined
  /** All attributes for a create, and the changed ones for an update. */
  values: Row
  /** Foreign keys to fill in, each with the index of the earlier write that creates its row. */
  links: Record<string, number>
}

export interface Receipt extends Versioned {
  /**
   * A row for each write that stands, in order. Only a create's id is required of it. After a
   * failure, a transport with transactions gives none.
   */
  rows: unknown[]
  /** Why the rest was not written. A `ValidationError` fills the record's `errors`. */
  error?: unknown
  /** The write that `error` is about. By default, the first that has no row. */
  index?: number
  /** The writes that stand, but whose rows this user may not see. */
  hidden?: number[]
  /** True if no answer came, and the same `Write` objects can be sent again without harm. */
  isInDoubt?: boolean
}

export interface Change extends Versioned {
  /** `hide` says that the row left this user's sight. One that enters it comes as an `update`. */
  action: 'create' | 'update' | 'destroy' | 'hide'
  model: string
  /** The row. Its id is enough for `destroy` and `hide`. */
  record: object
  /**
   * What the row held before, where `record` differs, or null if it was out of sight. With it, counts
   * and later pages follow the change without loading again.
   */
  previous?: Row | null | undefined
  /** Milliseconds over which to spread the loads that it calls for, since many browsers get it. */
  spread?: number | undefined
}

/** Gets an answer's version, with the tick at which its request was sent. */
export type AnswerObserver = (version: Version) => void

export interface Receiver {
  /** Changes to one row must come in order, or carry versions. */
  receive(change: Change): void
  /** Changes may have been missed: loads again all that is in use, and drops what is gone. */
  resync(isOtherUser?: boolean): Promise<void>
  /** Loads the queries with this server scope again, within `spread` milliseconds. */
  reloadScope?(model: string, scope: string, spread?: number): void
  /** Drops all unsaved edits, since the user who made them has gone. */
  dropEdits?(): void
  /** Counts requests and pushes, to tell which came first. */
  clock: number
  /** Tells the observer of each answer, until the function that it returns is called. */
  observeAnswers(observer: AnswerObserver): () => void
}

export interface Transport {
  /** Gets the reads of one tick, and gives a promise for each. */
  read(reads: ModelRequest<Read>[]): Promise<Answer>[]
  /** One save: in order, and all or nothing where the server can. May reject if nothing stands. */
  write(writes: ModelRequest<Write>[]): Promise<Receipt>
  /** Runs a server operation, and gives its encoded result. */
  run?(name: string, params: unknown): Promise<unknown>
  /** Starts pushing to the receiver, and returns the function that stops. */
  listen?(receiver: Receiver): () => void
}
