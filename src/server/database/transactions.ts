import { AsyncLocalStorage } from 'node:async_hooks'
import { type ChangeSet, type Commit, emptyChangeSet, mergeByRow } from './change-set.js'
import type { Dialect } from './dialect.js'
import { type Db, sql } from './sql.js'

/** Runs tasks one after another. */
class Queue {
  #last: Promise<unknown> = Promise.resolve()

  add<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#last.then(task)
    this.#last = result.catch(() => {})
    return result
  }
}

/** A transaction, or a savepoint within one. */
export class Transaction {
  readonly db: Db
  readonly parent: Transaction | undefined
  readonly changeSet: ChangeSet = emptyChangeSet()
  /** Run once the outermost transaction has committed. */
  readonly hooks: (() => Promise<void>)[] = []
  readonly children = new Queue()
  state: 'open' | 'done' | 'failed' = 'open'

  constructor(db: Db, parent?: Transaction) {
    this.db = db
    this.parent = parent
  }
}

export interface Versioned<T> {
  value: T
  /** Missing inside a transaction, which has none until it commits. */
  version?: number
}

function versionIn({ rows }: { rows: unknown[] }): number {
  return Number(Object(rows[0]).version)
}

/**
 * Transactions, one at a time across all processes. That makes the order of versions the order of
 * commits, and keeps what a rule has read true until its write stands.
 */
export class Transactions {
  readonly dialect: Dialect
  readonly #timeout: number
  readonly #onCommit: (commit: Commit) => void
  readonly #ambient = new AsyncLocalStorage<Transaction>()
  /** Writers wait here, where they hold no connection. */
  readonly #writers = new Queue()

  constructor(dialect: Dialect, timeout: number, onCommit: (commit: Commit) => void) {
    this.dialect = dialect
    this.#timeout = timeout
    this.#onCommit = onCommit
  }

  /** The transaction that the caller is in, or else the pool. */
  get db(): Db {
    return this.#current?.db ?? this.dialect.db
  }

  /** What app code gets. It may be taken before a transaction begins, or kept after it ends. */
  readonly sharedDb: Db = new Proxy(Object.create(null), {
    get: (_, name) => {
      const { db } = this
      const member = Reflect.get(db, name)
      // `fn` is a function with members of its own, and no method.
      return typeof member === 'function' && name !== 'fn' ? member.bind(db) : member
    },
    getPrototypeOf: () => Object.getPrototypeOf(this.dialect.db),
  })

  get #current(): Transaction | undefined {
    let current: Transaction | undefined
    for (let one = this.#ambient.getStore(); one; one = one.parent) {
      if (one.state === 'failed') throw new Error('This transaction has been rolled back.')
      if (one.state === 'open') current ??= one
    }
    return current
  }

  async version(db: Db = this.dialect.db): Promise<number> {
    return versionIn(await sql`select version from rubellite_state`.execute(db))
  }

  /** Runs reads that all reflect the same commits, and says which. */
  async snapshot<T>(work: (db: Db) => Promise<T>): Promise<Versioned<T>> {
    if (this.#current) return { value: await work(this.db) }
    return this.dialect.snapshot(async (db) => ({
      version: await this.version(db),
      value: await work(db),
    }))
  }

  /** All that the work does, also through models, stands or falls together. */
  async transact<T>(work: (transaction: Transaction) => Promise<T>): Promise<Versioned<T>> {
    const parent = this.#current
    if (parent) return { value: await parent.children.add(() => this.#nest(parent, work)) }
    const { value, version, hooks } = await this.#writers.add(async () => {
      const { commit, ...result } = await this.dialect.transaction((db) => this.#run(db, work))
      if (commit) this.#onCommit(commit)
      return result
    })
    for (const hook of hooks) await hook()
    return { value, version }
  }

  async #enter<T>(transaction: Transaction, work: (own: Transaction) => Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined
    const overdue = new Promise<never>((_, reject) => {
      const message = `A transaction took over ${this.#timeout} ms (limits.transaction).`
      timer = setTimeout(() => reject(new Error(message)), this.#timeout)
    })
    const finish = async (): Promise<T> => {
      const value = await work(transaction)
      // A save that was not awaited must not be cut in half.
      await transaction.children.add(async () => {})
      return value
    }
    try {
      const value = await Promise.race([this.#ambient.run(transaction, finish), overdue])
      transaction.state = 'done'
      return value
    } catch (error) {
      transaction.state = 'failed'
      throw error
    } finally {
      clearTimeout(timer)
    }
  }

  async #nest<T>(parent: Transaction, work: (own: Transaction) => Promise<T>): Promise<T> {
    const own = new Transaction(parent.db, parent)
    await sql`savepoint rubellite`.execute(this.db)
    try {
      const value = await this.#enter(own, work)
      for (const change of own.changeSet.changes) parent.changeSet.changes.push(change)
      parent.changeSet.dispatches.push(...own.changeSet.dispatches)
      parent.changeSet.refreshes.push(...own.changeSet.refreshes)
      for (const hook of own.hooks) parent.hooks.push(hook)
      return value
    } catch (error) {
      await sql`rollback to savepoint rubellite`.execute(this.db)
      throw error
    } finally {
      await sql`release savepoint rubellite`.execute(this.db)
    }
  }

  async #run<T>(db: Db, work: (own: Transaction) => Promise<T>) {
    const previous = versionIn(await this.dialect.lockWrites(this.#timeout).execute(db))
    const transaction = new Transaction(db)
    const value = await this.#enter(transaction, work)
    const { hooks } = transaction
    const changeSet = {
      ...transaction.changeSet,
      changes: mergeByRow(transaction.changeSet.changes),
    }
    // By the clock, so that versions count nobody's writes, and still rise after a restored backup.
    const version = Math.max(previous + 1, Date.now())
    const isEmpty = Object.values(changeSet).every((items) => !items.length)
    // Written even if empty: PostgreSQL would commit a failed transaction by rolling it back.
    await sql`update rubellite_state set version = ${isEmpty ? previous : version}`.execute(db)
    if (isEmpty) return { value, version: previous, hooks, commit: undefined }
    await sql`insert into rubellite_log (version, previous, news)
      values (${version}, ${previous}, ${JSON.stringify(changeSet)})`.execute(db)
    await this.dialect.notify?.(db)
    return { value, version, hooks, commit: { ...changeSet, version, previous } }
  }
}
