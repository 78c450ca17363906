// Counts the saves a second of writers that each update a row of their own, on PostgreSQL.
import { randomUUID } from 'node:crypto'
import { createRequire } from 'node:module'
import { model } from 'rubellite/data'
import { policy, postgres, server } from 'rubellite/server'
import { figure, progress, table, times } from '../harness/report.js'
import { median } from '../harness/statistics.js'
import { post, userOf } from './post.js'

const WRITERS = [1, 8, 32]
const POOL_SIZE = 20
const ROUNDS = 5
const ROUND_TIME = 1000

const { Pool } = createRequire(import.meta.url)('pg')
const Note = model('notes').attribute('title', String).attribute('owner_id', Number)

async function rubellite(address) {
  const app = server({
    database: postgres(address, { pool_size: POOL_SIZE }),
    policies: [
      policy(Note)
        .allow_read(({ acting_user }) => ({ owner_id: acting_user.id }))
        .allow_change(({ acting_user, record }) => record.owner_id === acting_user.id),
    ],
    acting_user: userOf,
  })
  await app.ready
  return { handle: app.fetch, close: app.close }
}

/** The same check and update in a transaction, with no receipt, no log and no order of commits. */
function plain(address) {
  const pool = new Pool({ connectionString: address, max: POOL_SIZE })
  async function handle(request) {
    const [{ id, values }] = (await request.json()).writes
    const client = await pool.connect()
    try {
      await client.query('begin')
      const found = await client.query('select * from notes where id = $1 for update', [id])
      if (found.rows[0].owner_id !== userOf(request).id) throw new Error('Another owns this note.')
      const update = 'update notes set title = $2 where id = $1 returning *'
      const { rows } = await client.query(update, [id, values.title])
      await client.query('commit')
      return Response.json({ rows })
    } finally {
      client.release()
    }
  }
  return { handle, pool, close: () => pool.end() }
}

async function savesPerSecond({ handle }, writers) {
  const start = performance.now()
  let saves = 0
  async function write(id) {
    while (performance.now() - start < ROUND_TIME) {
      const title = randomUUID()
      const writes = [{ action: 'update', model: 'notes', id, values: { title }, links: {} }]
      const { rows } = await post(handle, 'write', id, { key: title, writes })
      if (rows[0].title !== title) throw new Error('A save was lost.')
      saves++
    }
  }
  await Promise.all(Array.from({ length: writers }, (_, index) => write(index + 1)))
  return (saves * 1000) / (performance.now() - start)
}

async function measure(link, address) {
  const contenders = [await rubellite(address), plain(address)]
  await contenders[1].pool.query(`insert into notes (id, title, owner_id)
    select i, '', i from generate_series(1, ${WRITERS.at(-1)}) as i on conflict do nothing`)
  const samples = WRITERS.map(() => contenders.map(() => []))
  // In turn, so that all meet the same noise. The first round only warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    progress(`${link}, round ${round}`)
    for (const [size, writers] of WRITERS.entries()) {
      for (const [index, contender] of contenders.entries()) {
        const rate = await savesPerSecond(contender, writers)
        if (round) samples[size][index].push(rate)
      }
    }
  }
  for (const contender of contenders) await contender.close()
  const rates = samples.map((pair) => pair.map(median))
  return rates.map(([ours, theirs], size) => [
    link,
    `${WRITERS[size]}`,
    figure(ours),
    times(ours / rates[0][0]),
    figure(theirs),
    times(ours / theirs),
  ])
}

const [, direct, relayed, delay] = process.argv.slice(2)
const rows = [...(await measure('loopback', direct)), ...(await measure(`+${delay} ms`, relayed))]
progress('')
console.log(`Saves a second, as the median of ${ROUNDS} rounds, with ${POOL_SIZE} connections.\n`)
console.log(
  table(['Link', 'Writers', 'Rubellite', 'Of one writer', 'Plain pg', 'Of plain pg'], rows),
)
