// Times a page of 20 rows from 1,000,000, beside a handler that runs hand-written SQL.
// With an address it uses PostgreSQL, and otherwise SQLite.
import { deepStrictEqual } from 'node:assert'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { model } from 'rubellite/data'
import { implement, policy, postgres, server, sqlite } from 'rubellite/server'
import { figure, progress, table, times } from '../harness/report.js'
import { median } from '../harness/statistics.js'
import { post, userOf } from './post.js'

const ROWS = 1_000_000
const WARM_UP = 300
const READS = 500

const require = createRequire(import.meta.url)
const [folder, address] = process.argv.slice(2)

function onPostgres() {
  const pool = new (require('pg').Pool)({ connectionString: address })
  return {
    name: 'PostgreSQL',
    database: postgres(address),
    query: async (text) => (await pool.query(text)).rows,
    columns: 'id bigint primary key, created_at timestamp(6) not null',
    time: "timestamp '2026-01-01' + i * interval '1.000123 s'",
  }
}

function onSqlite() {
  const path = join(folder, 'pages.db')
  const file = new (require('libsql'))(path)
  return {
    name: 'SQLite',
    database: sqlite(path),
    query: async (text) => (text.startsWith('select') ? file.prepare(text).all() : file.exec(text)),
    columns: 'id integer primary key, created_at datetime(6) not null',
    time: "datetime('2026-01-01', i || ' seconds')",
  }
}

const Event = model('events')
  .attribute('created_at', Date)
  .attribute('room', Number)
  .attribute('rank', Number)
  .attribute('text', String)
  .server_scope('newest')

const BY_ID = ['id', 'asc']
const NEWEST = 'order by created_at desc'
/** Each has its name, the query as a browser sends it, and the end of the plain statement. */
const PAGES = [
  ['Event.all()', { order: [BY_ID] }, 'order by id'],
  ["Event.order({ created_at: 'desc' })", { order: [['created_at', 'desc'], BY_ID] }, NEWEST],
  [
    "Event.where({ room }).order('rank')",
    { where: [{ op: 'in', attribute: 'room', values: [3] }], order: [['rank', 'asc'], BY_ID] },
    'where room = 3 order by rank',
  ],
  ['Event.newest(), a server scope', { order: [], scopes: [['newest', []]] }, NEWEST],
]

const { name, database, query, columns, time } = address ? onPostgres() : onSqlite()
progress(`${name}: ${ROWS.toLocaleString('en')} rows`)
for (const statement of [
  `create table events (${columns}, room integer not null, rank integer not null, text text)`,
  `with recursive n (i) as (select cast(1 as bigint) union all select i + 1 from n where i < ${ROWS})
    insert into events select i, ${time}, i % 10, (i * 7919) % ${ROWS}, 'Event ' || i from n`,
  'create index events_by_time on events (created_at)',
  'create index events_by_rank on events (room, rank)',
  'analyze events',
]) {
  await query(statement)
}

const app = server({
  database,
  policies: [policy(Event).allow_read(() => true)],
  implementations: [
    implement(Event).scope('newest', ({ query }) => query.orderBy('created_at', 'desc')),
  ],
  acting_user: userOf,
})

const rows = []
for (const [page, sent, clauses] of PAGES) {
  progress(`${name}: ${page}`)
  const reads = [
    { kind: 'rows', model: 'events', query: { where: [], scopes: [], limit: 20, ...sent } },
  ]
  async function plain(request) {
    await request.json()
    const value = await query(`select * from events ${clauses} limit 20`)
    return Response.json({ answers: [{ value }] })
  }
  const samples = [[], []]
  // In turn, so that both meet the same noise.
  for (let round = -WARM_UP; round < READS; round++) {
    const ids = []
    for (const [index, handle] of [app.fetch, plain].entries()) {
      const start = performance.now()
      const { answers } = await post(handle, 'read', 1, { reads })
      if (round >= 0) samples[index].push(performance.now() - start)
      ids.push(answers[0].value.map(({ id }) => Number(id)))
    }
    deepStrictEqual(...ids)
  }
  const [ours, theirs] = samples.map(median)
  rows.push([name, page, figure(ours), figure(theirs), times(ours / theirs)])
}
await app.close()
progress('')
console.log(table(['Database', 'Page', 'Rubellite ms', 'Plain SQL ms', 'Ratio'], rows))
process.exit()
