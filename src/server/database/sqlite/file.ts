/**
 * The one connection to a SQLite file. libsql is synchronous, so its own wait for another process's
 * lock would freeze this one. Statements fail at once instead, and are tried again after a pause.
 */
import { setTimeout as sleep } from 'node:timers/promises'
import { type Libsql, peer } from '../../peers.js'
import { type Connect, type Query, TransientError } from '../dialect.js'
import { Queue } from '../queues.js'

const MAX_LOCK_WAIT = 10_000
const MAX_PAUSE = 50
const MAX_KEPT_SELECTS = 200
const MAX_KEPT_LENGTH = 10_000
const CONTROLS_TRANSACTION = /^(begin( immediate)?|commit|rollback)$/
const WRITES = /^\s*(with\b.*\b)?(insert|update|delete|replace|create|alter|drop)\s/is

type Result = Awaited<ReturnType<Query>>
/** Prepared selects by their text, the last used last. To prepare a page's takes as long as to run it. */
type Selects = Map<string, ReturnType<Libsql['prepare']>>

/** Takes what `pg` takes. libsql ends the whole process at a value that it does not know. */
function toParameter(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value)
  if (value instanceof Date) return value.toISOString()
  if (value instanceof Uint8Array) return Buffer.from(value)
  if (['string', 'number', 'bigint'].includes(typeof value)) return value
  return value === null ? null : (JSON.stringify(value) ?? null)
}

function runPrepared(file: Libsql, text: string, values: readonly unknown[]): Result {
  const statement = file.prepare(text)
  const parameters = values.map(toParameter)
  if (statement.reader) return { rows: statement.all(parameters) }
  const { changes, lastInsertRowid } = statement.run(parameters)
  return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) }
}

function runSelect(file: Libsql, kept: Selects, text: string, values: readonly unknown[]): Result {
  const statement = kept.get(text) ?? file.prepare(text)
  // One that fails is not used again.
  kept.delete(text)
  const rows = statement.all(values.map(toParameter))
  const [oldest = text] = kept.set(text, statement).keys()
  if (kept.size > MAX_KEPT_SELECTS) kept.delete(oldest)
  return { rows }
}

/**
 * libsql never resets a prepared statement that found the file locked, and that statement then
 * fails every commit until it is collected. So only `exec`, which leaves none, asks for the lock.
 */
function execute(file: Libsql, text: string, values: readonly unknown[]): Result {
  if (CONTROLS_TRANSACTION.test(text)) {
    if (text !== 'rollback' || file.inTransaction) file.exec(text)
    return { rows: [] }
  }
  if (file.inTransaction || !WRITES.test(text)) return runPrepared(file, text, values)
  file.exec('begin immediate')
  try {
    const result = runPrepared(file, text, values)
    file.exec('commit')
    return result
  } finally {
    if (file.inTransaction) file.exec('rollback')
  }
}

export function openFile(path: string): { connect: Connect; destroy(): Promise<void> } {
  const users = new Queue()
  const selects: Selects = new Map()
  let file: Libsql | undefined
  let isSetUp = false
  let isClosed = false

  function open(): Libsql {
    if (isClosed) throw new Error('The database is closed.')
    file ??= new (peer('libsql'))(path)
    if (!isSetUp) {
      file.exec(`pragma busy_timeout = 0; pragma journal_mode = wal;
        pragma synchronous = full; pragma foreign_keys = on`)
    }
    isSetUp = true
    return file
  }

  const query: Query = async (text, values = []) => {
    const deadline = performance.now() + MAX_LOCK_WAIT
    for (let pause = 1; ; pause = Math.min(pause * 2, MAX_PAUSE)) {
      try {
        const isKept = text.startsWith('select ') && text.length < MAX_KEPT_LENGTH
        return isKept ? runSelect(open(), selects, text, values) : execute(open(), text, values)
      } catch (error) {
        if (!/^SQLITE_BUSY/.test(Object(error).code)) throw error
        if (file?.inTransaction || performance.now() > deadline) {
          throw new TransientError('contention', error)
        }
      }
      // Reads go on meanwhile.
      users.leave()
      await sleep(pause)
      await users.enter()
    }
  }

  return {
    async connect() {
      await users.enter()
      return { query, release: () => users.leave() }
    },
    async destroy() {
      selects.clear()
      if (!isClosed) file?.close()
      isClosed = true
      file = undefined
    },
  }
}
