/**
 * The names of `../locks.ts` as advisory locks. They all end with their transaction, so they work
 * through a pooler. Statements go several to a message, since each round trip delays other writers.
 */
import { peer } from '../../peers.js'
import {
  type BeginOptions,
  type CommitOptions,
  type OpenTransaction,
  type Query,
  TransientError,
  type Versions,
} from '../dialect.js'
import type { Lock } from '../locks.js'

/** The first half of every lock's key. It keeps apps in different schemas apart. */
const APP = `'rubellite_state'::regclass::oid::int`
/** Any number will do, as long as it stays the same. */
const SCHEMA_LOCK = 7_283_551_173
/** Held from the choice of a version to the end of the commit, so versions are in commit order. */
const COMMIT_LOCK = 0
const DEADLOCK = '40P01'
const MAX_DEADLOCK_RETRIES = 2
const MAY_WAIT =
  /^\s*(insert|update|delete|merge|with|lock)\b|\bfor (no key )?(update|share)\b|pg_advisory_xact/i

/** FNV-1a, as a positive number. Every process must get the same, so it can never change. */
function keyOf(name: string): number {
  let hash = 0x811c9dc5
  for (let index = 0; index < name.length; index++) {
    hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193)
  }
  return hash >>> 1 || 1
}

function acquire(locks: Lock[]): string {
  const calls = locks.map(
    ({ name, isShared }) =>
      `pg_advisory_xact_lock${isShared ? '_shared' : ''}(${APP}, ${keyOf(name)})`,
  )
  return calls.length ? `select ${calls.join(', ')};` : ''
}

/**
 * Takes the commit lock and all of these names. Waiting for a reader with the commit lock in hand
 * would stop every other writer, so it lets go of that, by an exception, and waits for the one name.
 * The queue for the commit lock always moves, so no lock timeout applies to it.
 */
function acquireForCommit(names: string[]): string {
  return `do $$ declare busy int; begin
    loop
      begin
        perform set_config('lock_timeout', '0', true);
        perform pg_advisory_xact_lock(${APP}, ${COMMIT_LOCK});
        select key into busy from unnest('{${names.map(keyOf)}}'::int[]) as key
          where not pg_try_advisory_xact_lock(${APP}, key) limit 1;
        exit when busy is null;
        raise sqlstate 'RB001';
      exception when sqlstate 'RB001' then
        perform pg_advisory_xact_lock(${APP}, busy);
      end;
    end loop;
  end $$;`
}

/** By the clock, so that versions count nobody's writes, and still rise after a restored backup. */
function appendToLog(news: string, origin: string): string {
  const { escapeLiteral } = peer('pg').Client.prototype
  // Without the id, the planner may expect millions of rows, and spend 10 ms compiling each commit.
  return `with last as (select version from rubellite_state where id = 1 for update),
      next as (update rubellite_state set version = greatest(last.version + 1, ${Date.now()})
        from last where id = 1 returning rubellite_state.version, last.version as previous)
    insert into rubellite_log (version, previous, news)
    select version, previous, ${escapeLiteral(news)} from next returning version, previous;
    notify rubellite, '${origin}';`
}

function commitMessage({ locks, statements, news, origin }: CommitOptions): string {
  return [
    ...statements.map((statement) => `${statement};`),
    // A deferred constraint may wait for a row, which must not happen under the commit lock.
    'set constraints all immediate;',
    locks.length || news ? acquireForCommit(locks) : '',
    news ? appendToLog(news, origin) : 'select version, version as previous from rubellite_state;',
    'commit',
  ].join('\n')
}

/** The other side of a deadlock is as a rule a save, which soon gives way. This waits for that. */
async function outlastDeadlocks(query: Query, text: string, values?: readonly unknown[]) {
  await query('savepoint rubellite_wait')
  for (let retries = 0; ; retries++) {
    try {
      return await query(text, values)
    } catch (error) {
      const isDeadlock = error instanceof TransientError && error.code === DEADLOCK
      if (!isDeadlock || retries === MAX_DEADLOCK_RETRIES) throw error
      await query('rollback to savepoint rubellite_wait; select pg_sleep(0.2)')
    }
  }
}

export async function begin(send: Query, options: BeginOptions): Promise<OpenTransaction> {
  const { locks, timeout, lockTimeout } = options
  // A process or a statement that hangs must not hold its locks for ever.
  await send(`begin isolation level read committed;
    set local lock_timeout = ${lockTimeout}; ${acquire(locks)}
    set local statement_timeout = ${timeout};
    set local idle_in_transaction_session_timeout = ${Math.min(timeout * 2, 2 ** 30)}`)
  let isYielding = true

  const query: Query = async (text, values) => {
    if (isYielding || !MAY_WAIT.test(text)) return send(text, values)
    const result = await outlastDeadlocks(send, text, values)
    await send('release savepoint rubellite_wait')
    return result
  }

  return {
    query,
    lock: (more) => query(acquire(more)),
    async stopYielding() {
      if (lockTimeout) await send('set local lock_timeout = 0')
      isYielding = false
    },
    async commit(commit): Promise<Versions> {
      const message = commitMessage(commit)
      const { rows } = await (isYielding ? send(message) : outlastDeadlocks(send, message))
      const { version, previous } = Object(rows[0])
      return { version: Number(version), previous: Number(previous) }
    },
  }
}

export async function beginSnapshot(query: Query): Promise<number> {
  const { rows } = await query(
    'begin isolation level repeatable read; select version from rubellite_state',
  )
  return Number(Object(rows[0]).version)
}

export function beginSchemaChange(query: Query): Promise<unknown> {
  return query(`begin isolation level read committed; select pg_advisory_xact_lock(${SCHEMA_LOCK})`)
}
