import type { ClientConfig, QueryResult } from 'pg'
import { peer } from '../../peers.js'
import { type Connect, type Query, TransientError } from '../dialect.js'

/** A lock that timed out, a deadlock, or a serialization failure. */
const CONTENTION = ['55P03', '40P01', '40001']
/** A broken connection, a server that stops or starts, or one with too many clients. */
const UNAVAILABLE = /^(08[^P]..|57P0[1-35]|53300)$/
/** `pg` gives these no code. */
const LOST = /^(Connection terminated|Client has encountered a connection error|timeout exceeded)/

export function configFor(url: string): ClientConfig {
  return { connectionString: url, keepAlive: true, connectionTimeoutMillis: 10_000 }
}

function classify(error: unknown): unknown {
  const { code, message, severity, syscall, errors } = Object(error)
  if (CONTENTION.includes(code)) return new TransientError('contention', error)
  // PgBouncer reports a server that it has lost as a fatal protocol violation.
  const isPoolerError = code === '08P01' && severity === 'FATAL'
  const isSocketError = !!syscall || !!errors?.[0]?.syscall
  const isLost = UNAVAILABLE.test(code) || LOST.test(message) || isPoolerError || isSocketError
  return isLost ? new TransientError('connection', error) : error
}

function toResult(given: QueryResult | QueryResult[]): Awaited<ReturnType<Query>> {
  // Several statements in one message give the rows of the last that selects any.
  if (Array.isArray(given))
    return { rows: given.findLast(({ fields }) => fields.length)?.rows ?? [] }
  const { command, rowCount, rows } = given
  const isWrite = ['INSERT', 'UPDATE', 'DELETE', 'MERGE'].includes(command)
  return isWrite ? { rows, numAffectedRows: BigInt(rowCount ?? 0) } : { rows }
}

export function openPool(
  url: string,
  size: number,
): { connect: Connect; destroy(): Promise<void> } {
  const pool = new (peer('pg').Pool)({ ...configFor(url), max: size })
  // A lost connection fails its query, if it has one. Without a listener, the event would end the process.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}))
  let ending: Promise<void> | undefined

  return {
    async connect() {
      const client = await pool.connect().catch((error) => Promise.reject(classify(error)))
      let isBroken = false
      return {
        async query(text, values = []) {
          try {
            return toResult(await client.query(text, [...values]))
          } catch (thrown) {
            const error = classify(thrown)
            isBroken ||= error instanceof TransientError && error.reason === 'connection'
            throw error
          }
        },
        release: () => client.release(isBroken),
      }
    },
    destroy: () => (ending ??= pool.end()),
  }
}
