import { setTimeout as sleep } from 'node:timers/promises'
import type { Client } from 'pg'
import { peer } from '../../peers.js'
import type { Connect } from '../dialect.js'
import { configFor } from './pool.js'

const RELISTEN_AFTER = 500
const PROBES = 3
const PROBE_WAIT = 300
const DEAF =
  'Notifications do not reach this process, so pushes from other processes are up to a second late. ' +
  'A pooler such as PgBouncer in transaction mode drops them. ' +
  "Give PostgreSQL's own address too: postgres(url, { listen_url })."

/** A pooler makes up the process id that it gives at the start of a connection. */
async function isPooled(client: Client): Promise<boolean> {
  const { rows } = await client.query('select pg_backend_pid() as pid')
  return rows[0].pid !== Reflect.get(client, 'processID')
}

/** Holds a connection that listens, and replaces it whenever it is lost. */
export function listen(
  url: string,
  connect: Connect,
  wake: (origin?: string) => void,
  report: (error: unknown) => void,
): () => Promise<void> {
  let client: Client | undefined
  let timer: NodeJS.Timeout | undefined
  let isDown = false
  let isProbed = false

  /** A pooler in session mode passes notifications on, so only a trial can tell. */
  async function probe(own: Client): Promise<void> {
    let hasHeard = false
    own.once('notification', () => {
      hasHeard = true
    })
    for (let probes = 0; probes < PROBES && !hasHeard && client === own; probes++) {
      const { query, release } = await connect()
      await query('notify rubellite').finally(release)
      await sleep(PROBE_WAIT, undefined, { ref: false })
    }
    if (client !== own) return
    isProbed = true
    if (!hasHeard) report(new Error(DEAF))
  }

  async function open(): Promise<void> {
    const own = new (peer('pg').Client)(configFor(url))
    client = own
    const retry = (error: unknown): void => {
      if (client !== own) return
      client = undefined
      if (!isDown) report(error)
      isDown = true
      own.end().catch(() => {})
      timer = setTimeout(open, RELISTEN_AFTER)
    }
    own.on('error', retry).on('notification', ({ payload }) => wake(payload))
    try {
      await own.connect()
      const needsProbe = !isProbed && (await isPooled(own))
      await own.query('listen rubellite')
      isDown = false
      wake()
      if (needsProbe) await probe(own)
    } catch (error) {
      retry(error)
    }
  }

  open()
  return async (): Promise<void> => {
    const last = client
    client = undefined
    clearTimeout(timer)
    await last?.end()
  }
}
