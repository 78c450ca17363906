/** Kysely on the library's own connections, so that the app's statements can join a transaction. */
import { AsyncLocalStorage } from 'node:async_hooks'
import type {
  CompiledQuery,
  DatabaseConnection,
  Driver,
  Dialect as KyselyDialect,
  QueryResult,
  TransactionSettings,
} from 'kysely'
import { peer } from '../peers.js'
import type { Connect, Connection, Dialect } from './dialect.js'
import { refusedStatements } from './refused-statements.js'
import type { Db } from './sql.js'

export interface DriverParts extends Omit<KyselyDialect, 'createDriver'> {
  connect: Connect
  destroy(): Promise<void>
  beginStatement(settings: TransactionSettings): string
}

class KyselyConnection implements DatabaseConnection {
  readonly inner: Connection

  constructor(inner: Connection) {
    this.inner = inner
  }

  async executeQuery<Row>({ sql, parameters, query }: CompiledQuery): Promise<QueryResult<Row>> {
    try {
      // Kysely's caller names the type of its rows.
      return (await this.inner.query(sql, parameters)) as QueryResult<Row>
    } catch (error) {
      refusedStatements.set(Object(error), query)
      throw error
    }
  }

  async *streamQuery<Row>(compiled: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(compiled)
  }
}

function createDriver(parts: DriverParts, connect: Connect): Driver {
  const send = async ({ inner }: KyselyConnection, text: string) => void (await inner.query(text))
  const onSavepoint = (command: string) => (connection: KyselyConnection, name: string) =>
    send(connection, `${command} "${name.replaceAll('"', '""')}"`)
  return {
    init: async () => {},
    destroy: parts.destroy,
    acquireConnection: async () => new KyselyConnection(await connect()),
    releaseConnection: async ({ inner }: KyselyConnection) => inner.release(),
    beginTransaction: (connection: KyselyConnection, settings) =>
      send(connection, parts.beginStatement(settings)),
    commitTransaction: (connection: KyselyConnection) => send(connection, 'commit'),
    rollbackTransaction: (connection: KyselyConnection) => send(connection, 'rollback'),
    savepoint: onSavepoint('savepoint'),
    rollbackToSavepoint: onSavepoint('rollback to'),
    releaseSavepoint: onSavepoint('release'),
  }
}

export function withKysely(
  parts: DriverParts,
): Pick<Dialect, 'db' | 'redirect' | 'connect' | 'createDb'> {
  const { Kysely } = peer('kysely')
  const redirect = new AsyncLocalStorage<Connect>()
  const createDb = (connect: Connect): Db =>
    new Kysely({ dialect: { ...parts, createDriver: () => createDriver(parts, connect) } })
  const db = createDb(() => (redirect.getStore() ?? parts.connect)())
  // Kysely's own would do nothing until it had run a statement itself.
  db.destroy = parts.destroy
  return { db, redirect, connect: parts.connect, createDb }
}
