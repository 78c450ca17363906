import { AsyncLocalStorage } from 'node:async_hooks'
import type { Connect, Connection, Query } from './dialect.js'
import type { TableRead } from './locks.js'
import type { StoredSchema } from './schema/stored-schema.js'
import type { Db } from './sql.js'
import type { Transactions } from './transactions.js'

/** Kysely's own transaction, when it begins within one of the library's, is a savepoint. */
function asSavepoint(text: string): string[] {
  if (/^begin\b/.test(text)) return ['savepoint rubellite_app']
  if (text === 'commit') return ['release rubellite_app']
  if (text === 'rollback') return ['rollback to rubellite_app', 'release rubellite_app']
  return [text]
}

/** The way of app code into the database, by models or by SQL. It locks and notes what is read. */
export class AppAccess {
  /** What app code gets. It may be taken before a transaction begins, or kept after it ends. */
  readonly db: Db
  readonly #transactions: Transactions
  readonly #schema: () => StoredSchema | undefined
  readonly #observed = new AsyncLocalStorage<TableRead[]>()

  /** `schema` gives nothing until the server is ready. */
  constructor(transactions: Transactions, schema: () => StoredSchema | undefined) {
    this.#transactions = transactions
    this.#schema = schema
    this.db = transactions.dialect.createDb(this.#connect)
  }

  /** Adds all that the work reads to `reads`. Meanwhile, the app's `database.db` acts as `db`. */
  observe<T>(reads: TableRead[], work: () => T): T {
    const { redirect } = this.#transactions.dialect
    return this.#observed.run(reads, () => redirect.run(this.#connect, work))
  }

  /** Call it before reading these rows. In a transaction, they then stay as they are. */
  async willRead(reads: readonly TableRead[], willWrite = false): Promise<void> {
    this.#observed.getStore()?.push(...reads)
    const transaction = this.#transactions.current
    if (!transaction) return
    const { session, children, isSaving } = transaction
    if (!session.locks.missingFor(reads, willWrite).length) return
    // A lock that is taken during a save's savepoint would go if that save failed.
    if (isSaving) await children.add(() => session.lock(reads, willWrite))
    else await session.lock(reads, willWrite)
  }

  readonly #connect: Connect = async (): Promise<Connection> => {
    const transaction = this.#transactions.current
    const own = transaction ? undefined : await this.#transactions.connect()
    const query: Query = async (text, values) => {
      await this.#willRun(text)
      if (own) return own.query(text, values)
      const [first = text, second] = asSavepoint(text)
      const result = await transaction?.session.query(first, values)
      if (second) await transaction?.session.query(second)
      return result ?? { rows: [] }
    }
    return { query, release: () => own?.release() }
  }

  /** Nothing tells which rows plain SQL touches, so it counts for the whole of each table it names. */
  async #willRun(text: string): Promise<void> {
    const schema = this.#schema()
    const transaction = this.#transactions.current
    if (!schema || !(transaction || this.#observed.getStore())) return
    const tables = schema.tablesIn(text)
    const isWrite = schema.mayWrite(text)
    await this.willRead(
      tables.map((table) => ({ table })),
      isWrite,
    )
    if (!isWrite) return
    for (const table of schema.withKnockOnTables(tables)) transaction?.session.locks.wrote(table)
  }
}
