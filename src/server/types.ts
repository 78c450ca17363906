import type { Database } from './database/dialect.js'
import type { Db } from './database/sql.js'
import type { Channels, Implementation } from './implement/types.js'
import type { Limits } from './limits.js'
import type { ActingUser, AnyPolicy, Awaitable, Falsy } from './policy/types.js'

/** The options of `server`. */
export interface ServerOptions {
  /** `sqlite(path)` or `postgres(url)`. */
  database: Database
  /** One or more for each model that has a table. */
  policies?: readonly AnyPolicy[]
  /** The bodies of server operations, scopes and methods, and models' hooks. */
  implementations?: readonly Implementation[]
  /** Says who sent a request: an object with an `id`, or null. It may read models. */
  acting_user?: (request: Request) => Awaitable<ActingUser | Falsy>
  /** Says which channels a user's browsers are on. The user is null if not signed in. */
  channels?: (acting_user: ActingUser | null) => Awaitable<Channels>
  /** The path that it answers under. `/rubellite` by default. */
  base?: string
  /** Other origins whose pages may send requests: `['https://app.example']`. */
  origins?: readonly string[]
  /** Replaces some of the default limits. */
  limits?: Partial<Limits>
  /** Milliseconds between checks of each stream's user and rules. 60,000 by default. */
  recheck_every?: number
  /** With `false`, start-up changes no table, and fails with the SQL that is needed if any is. */
  migrate?: boolean
  /** Hears the errors that browsers are not told of. By default they are logged. */
  on_error?: (error: unknown) => unknown
}

/** What `server` gives. */
export interface Server {
  /** Answers a request under `base`. Give it to any host that speaks Request and Response. */
  readonly fetch: (request: Request) => Promise<Response>
  /** The path that it answers under. */
  readonly base: string
  /** Resolves once the tables are there, and rejects if start-up fails. Requests wait for it. */
  readonly ready: Promise<void>
  /** Kysely, within the transaction if one is under way. What it writes is not pushed. */
  readonly db: Db
  /** Runs server code that uses models, with records of its own and under no policy. */
  run<T>(block: () => Awaitable<T>): Promise<T>
  /** As `run`, under the policies of this user, or of a visitor for null. It is for testing them. */
  run_as<T>(user: ActingUser | null, block: () => Awaitable<T>): Promise<T>
  /** As `run`, in one transaction. A throw undoes all of it. */
  transaction<T>(block: () => Awaitable<T>): Promise<T>
  /** Checks a user's streams again in every process, and has those browsers reload their records. */
  refresh(user_id: number | string): Promise<void>
  /** The same for everyone. */
  refresh(): Promise<void>
  /** Ends the streams, waits for the requests under way, and closes the database. */
  close(): Promise<void>
}
