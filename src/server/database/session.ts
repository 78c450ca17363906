import { type OpenTransaction, type Query, TransientError, type Versions } from './dialect.js'
import type { Intent, LockPlan, TableRead } from './locks.js'
import { Queue } from './queues.js'

export const ROLLED_BACK = 'This transaction has been rolled back.'
const ROLLS_BACK_TO_SAVEPOINT = /^\s*rollback\s+((work|transaction)\s+)?to\b/i

/** One attempt at a transaction, on its connection. All of its savepoints share it. */
export class Session {
  readonly locks: LockPlan
  /** Statements without parameters, which go to the database along with the commit. */
  readonly beforeCommit: string[] = []
  /** False once app code has begun that must not be run again. */
  isRepeatable = true
  /** Why this attempt is lost. App code may have caught the error, so it is kept here. */
  failure: TransientError | undefined
  readonly #open: OpenTransaction
  readonly #statements = new Queue()
  #isOver = false

  constructor(open: OpenTransaction, locks: LockPlan) {
    this.#open = open
    this.locks = locks
  }

  readonly query: Query = (text, values) =>
    this.#send(async () => {
      const result = await this.#open.query(text, values)
      // That lets go of the locks that were taken since the savepoint, which may be the app's own.
      const lost = ROLLS_BACK_TO_SAVEPOINT.test(text) ? this.locks.held : []
      if (lost.length) await this.#open.lock(lost)
      return result
    })

  async lock(reads: readonly TableRead[], willWrite?: boolean): Promise<void> {
    const locks = this.locks.take(this.locks.missingFor(reads, willWrite))
    if (locks.length) await this.#send(() => this.#open.lock(locks))
  }

  /** Before the savepoint of a save within this transaction, so that the locks outlast it. */
  lockForSave({ tables = [], rows = [] }: Intent): Promise<void> {
    const reads = rows.map(({ table, primaryKey, id }): TableRead => {
      return { table, where: [{ op: 'in', attribute: primaryKey, values: [id] }] }
    })
    return this.lock(this.locks.isBlock ? tables.map((table) => ({ table })) : reads, true)
  }

  /** Call it before app code that must not be run again. */
  async stopRepeating(): Promise<void> {
    if (!this.isRepeatable) return
    await this.#send(() => this.#open.stopYielding())
    this.isRepeatable = false
  }

  commit(news: string | undefined, origin: string): Promise<Versions> {
    const { locks, beforeCommit: statements } = this
    return this.#send(() => this.#open.commit({ locks: locks.written, statements, news, origin }))
  }

  /** Refuses all further statements, and resolves once the one under way has ended. */
  end(): Promise<void> {
    this.#isOver = true
    return this.#statements.add(async () => {})
  }

  #send<T>(send: () => Promise<T>): Promise<T> {
    return this.#statements.add(async () => {
      if (this.failure) throw this.failure
      if (this.#isOver) throw new Error(ROLLED_BACK)
      try {
        return await send()
      } catch (error) {
        const isLost =
          error instanceof TransientError && (this.isRepeatable || error.reason === 'connection')
        if (isLost) this.failure = error
        throw error
      }
    })
  }
}
