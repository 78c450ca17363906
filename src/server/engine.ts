import { DEFAULT_BASE } from '../data/live/protocol.js'
import type { Transport } from '../data/transport.js'
import { describe } from '../utils/describe.js'
import { Catalog, type ServedModel } from './catalog.js'
import { AppAccess } from './database/app-access.js'
import { dialects } from './database/dialect.js'
import { Feed } from './database/feed.js'
import { prepareSchema } from './database/schema/prepare.js'
import type { StoredSchema } from './database/schema/stored-schema.js'
import type { SqlTable } from './database/sql-table.js'
import { Transactions } from './database/transactions.js'
import { checkAmount, checkOptions, type Limits, withDefaultLimits } from './limits.js'
import { expectFunction } from './policy/policy.js'
import { Viewer } from './policy/viewer.js'
import { Hub } from './push/hub.js'
import { ScopeTableIndex } from './push/scope-tables.js'
import { localTransport } from './requests/local.js'
import { checkOrigins } from './requests/origins.js'
import type { ReadResult } from './requests/read.js'
import { SharedReads } from './requests/shared-reads.js'
import { Throttle } from './requests/throttle.js'
import type { ServerOptions } from './types.js'
import type { Workspace } from './workspace.js'

const BLOCKS = ['acting_user', 'channels', 'on_error'] as const
const OPTIONS = [
  'database',
  'policies',
  'implementations',
  'base',
  'origins',
  'limits',
  'recheck_every',
  'migrate',
]

/** The parts of one server, and its life from start to close. */
export class Engine {
  readonly catalog: Catalog
  readonly limits: Limits
  readonly base: string
  readonly origins: readonly string[]
  readonly identify: ((request: Request) => unknown) | undefined
  readonly channels: ((user: unknown) => unknown) | undefined
  readonly transactions: Transactions
  readonly access: AppAccess
  readonly feed: Feed
  readonly scopeTables: ScopeTableIndex
  readonly throttle: Throttle
  readonly sharedReads = new SharedReads<ReadResult[]>()
  /** By model. Empty until it is ready. */
  readonly tables = new Map<string, SqlTable>()
  readonly hub: Hub
  readonly #onError: (error: unknown) => unknown
  readonly #migrate: boolean
  readonly #work = new Set<Promise<unknown>>()
  #schema: StoredSchema | undefined
  #starting: Promise<void> | undefined
  #closing: Promise<void> | undefined

  constructor(options: ServerOptions) {
    const dialect = dialects.get(options?.database)
    if (!dialect)
      throw new TypeError("server needs a database: server({ database: sqlite('app.db') }).")
    checkOptions('server', options, [...OPTIONS, ...BLOCKS])
    for (const name of BLOCKS) if (options[name]) expectFunction(`server: ${name}`, options[name])
    const { base = DEFAULT_BASE, origins = [], recheck_every: interval = 60_000 } = options
    if (!/^(\/[\w.~-]*)+$/.test(base)) {
      throw new TypeError(
        `server: base must be a path such as '/rubellite', not ${describe(base)}.`,
      )
    }
    checkOrigins(origins)
    const { migrate = true } = options
    if (typeof migrate !== 'boolean') {
      throw new TypeError(`server: migrate must be true or false, not ${describe(migrate)}.`)
    }
    this.#migrate = migrate
    this.catalog = new Catalog(options.policies ?? [], options.implementations ?? [])
    if (!options.channels) this.catalog.refuseDispatches()
    this.limits = withDefaultLimits(options.limits)
    this.base = base.replace(/\/$/, '')
    this.origins = origins
    this.identify = options.acting_user
    // It is only ever given what `acting_user` gave.
    this.channels = options.channels as Engine['channels']
    this.#onError = options.on_error ?? ((error) => console.error(error))
    this.hub = new Hub(this, checkAmount('recheck_every', interval))
    this.transactions = new Transactions(dialect, this.limits.transaction, (commit) =>
      this.feed.offer(commit),
    )
    this.feed = new Feed(
      this.transactions,
      this.tables,
      (commit) => this.hub.deliver(commit),
      this.report,
    )
    this.access = new AppAccess(this.transactions, () => this.#schema)
    this.scopeTables = new ScopeTableIndex(this.transactions)
    this.throttle = new Throttle(this.limits)
  }

  get schema(): StoredSchema {
    if (!this.#schema) throw new Error('The server is not ready.')
    return this.#schema
  }

  /** After a failure, the next use tries again. */
  get ready(): Promise<void> {
    if (this.#starting) return this.#starting
    this.#starting = this.track(() => this.#start())
    this.#starting.catch((error: unknown) => {
      this.#starting = undefined
      this.report(error)
    })
    return this.#starting
  }

  get isClosing(): boolean {
    return !!this.#closing
  }

  readonly report = (error: unknown): void => {
    const tell = async () => this.#onError(error)
    tell().catch((failure: unknown) => console.error(error, failure))
  }

  table({ model }: ServedModel): SqlTable {
    const table = this.tables.get(model.definition.name)
    if (!table) throw new Error('The server is not ready.')
    return table
  }

  trustedTransport(workspace: Workspace): Transport {
    return localTransport(this, () => new Viewer(workspace, workspace.user))
  }

  /** Keeps the database open until the work is done. */
  track<T>(work: () => Promise<T>): Promise<T> {
    const promise = work()
    const forget = () => this.#work.delete(promise)
    this.#work.add(promise)
    promise.then(forget, forget)
    return promise
  }

  close(): Promise<void> {
    this.#closing ??= this.#stop()
    return this.#closing
  }

  async #start(): Promise<void> {
    const definitions = [...this.catalog.models.values()].map(({ definition }) => definition)
    const options = { definitions, migrate: this.#migrate, report: this.report }
    const { schema, tables } = await prepareSchema(this.transactions.dialect, options)
    this.#schema = schema
    for (const table of tables) this.tables.set(table.definition.name, table)
    // An empty commit. After a restored backup, it lifts the version above those that browsers have seen.
    await this.transactions.transact(async ({ changeSet }) => changeSet.refreshes.push(''))
    const version = await this.transactions.version()
    for (const found of await this.feed.loggedScopes()) this.scopeTables.add(found)
    if (this.isClosing) return
    this.feed.start(version)
    this.hub.start()
  }

  async #stop(): Promise<void> {
    this.hub.stop()
    let isOverdue = false
    let timer: NodeJS.Timeout | undefined
    const overdue = new Promise<void>((resolve) => {
      timer = setTimeout(() => {
        isOverdue = true
        resolve()
      }, this.limits.transaction)
    })
    while (this.#work.size && !isOverdue)
      await Promise.race([Promise.allSettled(this.#work), overdue])
    clearTimeout(timer)
    await this.feed.stop()
    await this.transactions.dialect.db.destroy()
  }
}
