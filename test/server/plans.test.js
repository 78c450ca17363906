// @vitest-environment node
import { CompiledQuery } from 'kysely'
import { is, model } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase, onPostgres, withCitext, withStatements } from './support/databases.js'
import { client, start, wire } from './support/harness.js'
import { execute, openTo } from './support/stored.js'

const ROWS = 20_000
/** Some pages look through their index twice, and then fetch each row. */
const MAX_TOUCHED = 100
const NUMBERS = `with recursive n (i) as (select 1 union all select i + 1 from n where i < ${ROWS})`

function nodesOf(plan) {
  return [plan, ...(plan.Plans ?? []).flatMap(nodesOf)]
}

/** Each gives what is wrong with the plan of a statement. */
const FAULTS = {
  async PostgreSQL(explain) {
    const [
      {
        'QUERY PLAN': [{ Plan }],
      },
    ] = await explain('explain (analyze, format json)')
    const touched = nodesOf(Plan)
      .filter((node) => node['Relation Name'] === 'events')
      .map(
        (node) =>
          (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops'],
      )
      .reduce((sum, rows) => sum + rows, 0)
    return touched > MAX_TOUCHED ? [`It touches ${touched} rows.`] : []
  },
  // SQLite's plans count no rows. A walk of the table stops early only if nothing sorts it.
  async SQLite(explain) {
    const steps = await explain('explain query plan')
    const isSorted = ({ parent }) =>
      steps.some((step) => step.parent === parent && /B-TREE FOR ORDER BY/.test(step.detail))
    return steps
      .filter((step) => /^SCAN events/.test(step.detail))
      .filter((step) => !/USING (COVERING )?INDEX/.test(step.detail) || isSorted(step))
      .map(({ detail }) => detail)
  },
}

onEachDatabase((create, kind) => {
  const isPostgres = kind === 'PostgreSQL'

  async function expectIndexed(place, Event, queries) {
    const noted = withStatements(place)
    const app = await start(noted, {
      policies: [policy(Event).allow_read(() => true)],
      implementations: [
        implement(Event).scope('newest', ({ query }) => query.orderBy('created_at', 'desc')),
      ],
    })
    await execute(place, 'analyze events')
    const faults = {}
    for (const query of queries) {
      noted.statements.length = 0
      const found = await client(app, 1).load(() => [...query().limit(20)])
      const statements = noted.statements.filter(({ sql }) =>
        /^\s*select.*from\s+"events"/s.test(sql),
      )
      expect([found.length, statements.length], `${query}`).not.toContain(0)
      for (const { sql, parameters } of statements) {
        const explain = async (prefix) =>
          (await app.db.executeQuery(CompiledQuery.raw(`${prefix} ${sql}`, parameters))).rows
        const own = await FAULTS[kind](explain)
        if (own.length) faults[query] = own
      }
    }
    expect(faults).toEqual({})
  }

  const base = (options) => model('events', options).server_scope('newest')
  const pagesOf = (Event) => [
    () => Event.order('created_at'),
    () => Event.order({ created_at: 'desc' }),
    () => Event.where({ created_at: is.gt(new Date('2026-01-10')) }).order('created_at'),
    () => Event.where({ room: 3 }).order('rank'),
    () => Event.newest(),
  ]

  test("a page touches about as many rows as it has, through a table's own indexes", async () => {
    const place = await (isPostgres ? withCitext(create) : create)()
    const [time, uuid, state, email] = isPostgres
      ? ['timestamp(6)', 'uuid', 'state', 'citext']
      : ['datetime(6)', 'uuid', 'varchar', 'varchar']
    const values = isPostgres
      ? `md5(i::text)::uuid, timestamp '2026-01-01' + i * interval '61.000123 s',
        (case when i % 2000 = 0 then 'rare' else 'usual' end)::state`
      : `printf('%08x-0000-4000-8000-00000000000a', i), datetime('2026-01-01', (i * 61) || ' seconds'),
        iif(i % 2000 = 0, 'rare', 'usual')`
    await execute(
      place,
      ...(isPostgres ? ["create type state as enum ('usual', 'rare')"] : []),
      `create table events (id ${uuid} not null primary key, created_at ${time} not null,
        state ${state}, room integer, rank integer, email ${email}, price numeric(10, 2), wide numeric,
        code char(8))`,
      `${NUMBERS} insert into events
        select ${values}, i % 10, (i * 7919) % ${ROWS}, i || '@example.com', i / 100.0, i / 100.0, 'c' || i from n`,
      ...['created_at', 'room, rank', 'state', 'email', 'price', 'wide', 'code'].map(
        (columns, index) => `create index events_${index} on events (${columns})`,
      ),
    )
    const Event = base({ id: String })
      .attribute('created_at', Date)
      .attribute('state', String)
      .attribute('room', Number)
      .attribute('rank', Number)
      .attribute('email', String)
      .attribute('price', Number)
      .attribute('wide', Number)
      .attribute('code', String)
    await expectIndexed(place, Event, [
      ...pagesOf(Event),
      () => Event.all(),
      () => Event.where({ state: 'rare' }),
      () => Event.where({ email: '77@example.com' }),
      () => Event.where({ price: 12.34 }),
      () => Event.where({ wide: 12.34 }),
      () => Event.where({ code: 'c77' }),
    ])
  })

  test('and through those that a model declares', async () => {
    const place = await create()
    const Event = base()
      .attribute('created_at', Date, { index: true })
      .attribute('room', Number)
      .attribute('rank', Number)
      .attribute('slug', String, { unique: true })
      .index('room', 'rank')
      .index('room', { created_at: 'desc' })
    const empty = await start(place, {
      implementations: [implement(Event).scope('newest', ({ query }) => query)],
    })
    await empty.close()
    const time = isPostgres
      ? "timestamptz '2026-01-01' + i * interval '61 s'"
      : "strftime('%Y-%m-%dT%H:%M:%fZ', '2026-01-01', (i * 61) || ' seconds')"
    await execute(
      place,
      `${NUMBERS} insert into events (created_at, room, rank, slug)
        select ${time}, i % 10, (i * 7919) % ${ROWS}, 'slug' || i from n`,
    )
    await expectIndexed(place, Event, [
      ...pagesOf(Event),
      () => Event.where({ room: 3 }).order({ created_at: 'desc' }),
      () => Event.order('slug'),
      () => Event.where({ slug: 'slug77' }),
    ])
  })
})

onPostgres((create) => {
  test("a commit is planned for one row, before the library's tables have statistics", async () => {
    const place = withStatements(await create())
    const app = await start(place, { policies: [openTo(model('events'))] })
    await wire(app, 1).create('events', {})
    const { sql } = place.statements.findLast((one) => one.sql.includes('into rubellite_log'))
    const append = sql.split(';').find((part) => part.includes('into rubellite_log'))
    const { rows } = await app.db.executeQuery(CompiledQuery.raw(`explain (format json) ${append}`))
    expect(rows[0]['QUERY PLAN'][0].Plan['Plan Rows']).toBe(1)
  })
})
