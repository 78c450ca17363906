import { AsyncLocalStorage } from 'node:async_hooks'
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { HttpError } from '../http-error.js'
import { type Commit, mergeByRow } from './change-set.js'
import { type Connection, type Dialect, type Query, runner, TransientError } from './dialect.js'
import { type Intent, LockPlan } from './locks.js'
import { KeyedQueue, Queue } from './queues.js'
import { ROLLED_BACK, Session } from './session.js'
import { type Run, sql } from './sql.js'
import { Transaction } from './transaction.js'

export interface Versioned<T> {
  value: T
  /** Missing inside a transaction, which has none until it commits. */
  version?: number
}

type Work<T> = (transaction: Transaction) => Promise<T>
type Committed<T> = Versioned<T> & Pick<Transaction, 'afterCommit'>

/** Stays well below the second after which PostgreSQL picks the victim of a deadlock itself. */
const MAX_LOCK_WAIT = 400
const RECONNECT_PAUSE = 100

/** How long an attempt waits for a lock. Random, so that one side of a deadlock gives way first. */
function lockWait(attempt: number): number {
  return Math.ceil(Math.min(40 * 2 ** attempt, MAX_LOCK_WAIT) * (0.5 + Math.random() / 2))
}

/**
 * Runs transactions side by side, under the locks of `locks.ts`.
 *
 * A save's rules only read, so a save that meets a lock waits briefly, rolls back and starts again.
 * That ends deadlocks, and frees its connection for others. Once app code has begun that must not
 * be repeated, a transaction waits for as long as it takes, and so it is the others that give way.
 */
export class Transactions {
  readonly dialect: Dialect
  /** Tells this process's notifications from those of others. */
  readonly origin = randomUUID()
  readonly #timeout: number
  readonly #onCommit: (commit: Commit) => void
  readonly #ambient = new AsyncLocalStorage<Transaction>()
  /** Writers wait in these queues, where they hold no connection. */
  readonly #writers: Queue
  readonly #retries: Queue
  readonly #blocks = new Queue()
  readonly #rows = new KeyedQueue()

  constructor(dialect: Dialect, timeout: number, onCommit: (commit: Commit) => void) {
    this.dialect = dialect
    this.#timeout = timeout
    this.#onCommit = onCommit
    this.#writers = new Queue(dialect.writers)
    this.#retries = new Queue(Math.ceil(dialect.writers / 2))
  }

  /** The transaction that the caller is in. */
  get current(): Transaction | undefined {
    let current: Transaction | undefined
    for (let one = this.#ambient.getStore(); one; one = one.parent) {
      if (one.state === 'failed') throw one.session.failure ?? new Error(ROLLED_BACK)
      if (one.state === 'open') current ??= one
    }
    return current
  }

  /** Runs a statement in the caller's transaction, or else by itself. */
  readonly run: Run = async (statement) => {
    const { current, dialect } = this
    if (current) return runner(dialect, current.session.query)(statement)
    return this.#withConnection((query) => runner(dialect, query)(statement))
  }

  /** Runs statements outside any transaction, and fails at once if the database is away. */
  async runOnce<T>(work: (run: Run) => Promise<T>): Promise<T> {
    const { query, release } = await this.dialect.connect()
    return work(runner(this.dialect, query)).finally(release)
  }

  /** Waits for a database that is restarting. */
  connect(): Promise<Connection> {
    return this.whileUnavailable(this.dialect.connect)
  }

  /** Tries again, up to the limit of a transaction, for as long as the database is away. */
  async whileUnavailable<T>(work: () => Promise<T>): Promise<T> {
    const deadline = performance.now() + this.#timeout
    for (;;) {
      try {
        return await work()
      } catch (error) {
        if (!(error instanceof TransientError) || performance.now() > deadline) throw error
        await sleep(RECONNECT_PAUSE)
      }
    }
  }

  async version(): Promise<number> {
    const [state] = await this.run<{ version: unknown }>(sql`select version from rubellite_state`)
    return Number(state?.version)
  }

  /** Runs reads that all reflect the same commits, and says which. */
  async snapshot<T>(
    work: (run: Run) => Promise<T>,
    { isOneStatement = false } = {},
  ): Promise<Versioned<T>> {
    const { current, dialect } = this
    if (current) return { value: await work(runner(dialect, current.session.query)) }
    return this.whileUnavailable(async () => {
      if (isOneStatement) return { value: await this.runOnce(work) }
      const { query, release } = await dialect.connect()
      try {
        const version = await dialect.beginSnapshot(query)
        return { version, value: await work(runner(dialect, query)) }
      } finally {
        // The answer need not wait for this.
        query('rollback').then(release, release)
      }
    })
  }

  /** All that the work does, also through models, stands or falls together. It may be run again. */
  async transact<T>(work: Work<T>, intent: Intent = {}): Promise<Versioned<T>> {
    const parent = this.current
    if (parent) return { value: await parent.children.add(() => this.#nest(parent, work, intent)) }
    const start = () => this.#retry(work, intent)
    const [row] = intent.rows ?? []
    const { value, afterCommit, ...rest } = await (intent.isBlock
      ? this.#blocks.add(start)
      : row
        ? this.#rows.add(`${row.table} ${row.id}`, start)
        : start())
    for (const hook of afterCommit) await hook()
    return { value, ...rest }
  }

  async #withConnection<T>(work: (query: Query) => Promise<T>): Promise<T> {
    const { query, release } = await this.connect()
    try {
      return await work(query)
    } finally {
      release()
    }
  }

  async #retry<T>(work: Work<T>, intent: Intent): Promise<Committed<T>> {
    const locks = new LockPlan(intent)
    let deadline: number | undefined
    for (let attempt = 0; ; attempt++) {
      const start = () =>
        this.#writers.add(() => {
          deadline ??= performance.now() + this.#timeout
          const lockTimeout = intent.isBlock ? 0 : lockWait(attempt)
          return this.#withConnection((query) =>
            this.#attempt(query, work, intent, locks, lockTimeout),
          )
        })
      const result = await (attempt ? this.#retries.add(start) : start())
      if (!(result instanceof TransientError)) return result
      if (performance.now() > Number(deadline)) {
        if (result.reason === 'connection') throw result
        const message = `A transaction waited over ${this.#timeout} ms for a lock (limits.transaction).`
        throw new Error(message, { cause: result })
      }
      if (result.reason === 'connection') await sleep(RECONNECT_PAUSE)
    }
  }

  /** Gives back the error of an attempt that may be made again, and throws any other. */
  async #attempt<T>(
    query: Query,
    work: Work<T>,
    intent: Intent,
    locks: LockPlan,
    lockTimeout: number,
  ): Promise<Committed<T> | TransientError> {
    let session: Session | undefined
    let isCommitting = false
    try {
      const options = { locks: locks.begin(), timeout: this.#timeout, lockTimeout }
      session = new Session(await this.dialect.begin(query, options), locks)
      const transaction = new Transaction(session)
      const value = await this.#enter(transaction, work, intent)
      if (session.failure) throw session.failure
      const changes = mergeByRow(transaction.changeSet.changes)
      const changeSet = { ...transaction.changeSet, changes }
      const isEmpty = Object.values(changeSet).every((items) => !items.length)
      isCommitting = true
      const versions = await session.commit(
        isEmpty ? undefined : JSON.stringify(changeSet),
        this.origin,
      )
      if (!isEmpty) this.#onCommit({ ...changeSet, ...versions })
      return { value, version: versions.version, afterCommit: transaction.afterCommit }
    } catch (thrown) {
      const error = session?.failure ?? thrown
      await session?.end()
      await query('rollback').catch(() => {})
      if (!(error instanceof TransientError)) throw error
      if (session?.isRepeatable === false) throw asFinal(error)
      // The commit may have gone through. A browser's repeat of its request finds that out.
      if (isCommitting && error.reason === 'connection') throw error
      return error
    }
  }

  async #enter<T>(transaction: Transaction, work: Work<T>, { isBlock }: Intent): Promise<T> {
    let timer: NodeJS.Timeout | undefined
    const overdue = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        reject(new Error(`A transaction took over ${this.#timeout} ms (limits.transaction).`))
      }, this.#timeout)
    })
    const finish = async (): Promise<T> => {
      if (isBlock) await transaction.session.stopRepeating()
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

  async #nest<T>(parent: Transaction, work: Work<T>, intent: Intent): Promise<T> {
    const { session } = parent
    // Throws if the parent has failed while this waited for its turn.
    this.current
    await session.lockForSave(intent)
    const own = new Transaction(session, parent)
    await session.query('savepoint rubellite')
    parent.isSaving = !intent.isBlock
    try {
      const value = await this.#enter(own, work, intent)
      parent.absorb(own)
      return value
    } catch (error) {
      await session.query('rollback to savepoint rubellite')
      throw error
    } finally {
      parent.isSaving = false
      await session.query('release savepoint rubellite')
    }
  }
}

/** An error that a browser does not answer by sending its request again. */
function asFinal(error: TransientError): Error {
  return error.reason === 'contention'
    ? new HttpError('This met another save at the same moment. Try again.', 409, error)
    : new Error(`The database was lost during a transaction: ${error.message}`, { cause: error })
}
