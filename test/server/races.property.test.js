// @vitest-environment node
import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bundleForNode } from './support/bundle.js'
import { onEachDatabase, temporaryFolder } from './support/databases.js'
import { BASE, wire } from './support/harness.js'
import { spawnServer } from './support/processes.js'
import { LIMIT } from './support/rivals.js'
import { execute, inspect } from './support/stored.js'

const ROUNDS = 6
const one = (...values) => fc.constantFrom(...values)
const save = (action, model, id, values) =>
  fc.record(
    { action: one(action), model: one(model), id, values: fc.record(values), links: one({}) },
    { noNullPrototype: true },
  )
const create = (model, values) => save('create', model, one(undefined), values)

const write = fc.oneof(
  create('tickets', { owner_id: one(1, 2) }),
  create('tickets', { owner_id: one(1, 2) }),
  save('update', 'tickets', one(-1, -2), { owner_id: one(1, 2) }),
  create('shifts', { day: one(1, 2, 3) }),
  create('leaves', { day: one(1, 2, 3) }),
  save('update', 'purses', one(1, 2), { coins: one(10) }),
)
const request = fc.oneof(
  { weight: 5, arbitrary: fc.record({ writes: fc.array(write, { minLength: 1, maxLength: 2 }) }) },
  { weight: 1, arbitrary: fc.record({ writes: fc.tuple(create('cards', { list_id: one(1) })) }) },
  {
    weight: 1,
    arbitrary: fc.record({ name: one('Pay'), params: one({ from: 1, to: 2 }, { from: 2, to: 1 }) }),
  },
)
const round = fc.array(
  fc.record({ request, process: one(0, 1), isRepeated: one(false, false, true) }),
  {
    minLength: 20,
    maxLength: 20,
  },
)

/** Replays the log, and gives each state that a table has been in. */
function statesOf(log, model, first = []) {
  const rows = new Map(first.map((row) => [row.id, row]))
  return log.map(({ news }) => {
    for (const change of JSON.parse(news).changes) {
      if (change.model === model) rows.set(change.id, change.after)
    }
    return [...rows.values()]
  })
}

onEachDatabase((makePlace) => {
  test('writers in two processes that conflict keep every invariant', {
    timeout: 240_000,
  }, async () => {
    const place = await makePlace()
    const entryPoints = [join(import.meta.dirname, 'support/rivals-main.js')]
    const script = await bundleForNode({ entryPoints }, temporaryFolder())
    const processes = await Promise.all([1, 2].map(() => spawnServer([script, place.address])))
    const apps = processes.map(({ url }) => ({
      fetch: async (sent) =>
        fetch(sent.url.replace(BASE, `${url}/rubellite`), {
          method: 'POST',
          headers: sent.headers,
          body: await sent.text(),
        }),
    }))
    const db = inspect(place)
    const done = { cards: 0, runs: 0, refusals: 0 }

    async function send({ request, process, isRepeated }) {
      const body = { key: randomUUID(), ...request }
      const targets = isRepeated && request.writes ? apps : [apps[process]]
      const replies = await Promise.all(
        targets.map((app) => wire(app, 3).post(request.name ? 'run' : 'write', body)),
      )
      for (const { status } of replies) expect([200, 403]).toContain(status)
      const saved = replies.filter(({ status }) => status === 200)
      expect(
        new Set(saved.map(({ rows }) => rows?.map(({ id }) => id).join())).size,
        'it was done once',
      ).toBeLessThan(2)
      if (!saved.length) done.refusals++
      else if (request.name) done.runs++
      else if (request.writes[0].model === 'cards') done.cards++
    }

    for (const requests of fc.sample(round, { seed: 15, numRuns: ROUNDS })) {
      await execute(
        place,
        ...['people', 'tickets', 'shifts', 'leaves', 'purses', 'rubellite_log'].map(
          (table) => `delete from ${table}`,
        ),
        'insert into people (id, admin) values (1, true), (2, true), (3, false)',
        'insert into tickets (id, owner_id) values (-1, 1), (-2, 2)',
        'insert into purses (id, coins) values (1, 10), (2, 10)',
      )
      const demotions = Promise.all(
        [1, 2].map((id) => wire(apps[id - 1], id).update('people', 3 - id, { admin: false })),
      )
      await Promise.all(requests.map(send))
      expect((await demotions).map(({ status }) => status).sort(), 'one admin is left').toEqual([
        200, 403,
      ])

      const log = await db.selectFrom('rubellite_log').selectAll().orderBy('version').execute()
      expect(log.slice(1).map(({ previous }) => previous)).toEqual(
        log.slice(0, -1).map(({ version }) => version),
      )
      for (const tickets of statesOf(log, 'tickets', [
        { id: -1, owner_id: 1 },
        { id: -2, owner_id: 2 },
      ])) {
        const counts = [1, 2].map((id) => tickets.filter(({ owner_id }) => owner_id === id).length)
        expect(Math.max(...counts), 'never over the limit').toBeLessThanOrEqual(LIMIT)
      }
      for (const purses of statesOf(
        log,
        'purses',
        [1, 2].map((id) => ({ id, coins: 10 })),
      )) {
        expect(purses[0].coins + purses[1].coins, 'no coin is lost').toBe(20)
      }
      const clashes = await db
        .selectFrom('shifts')
        .innerJoin('leaves', 'leaves.day', 'shifts.day')
        .select('shifts.day')
        .execute()
      expect(clashes, 'days with both a shift and a leave').toEqual([])
    }

    const cards = await db.selectFrom('cards').select('place').orderBy('place').execute()
    expect(cards.map(({ place }) => place)).toEqual([...Array(done.cards).keys()])
    const [a, b] = await Promise.all(processes.map(async ({ url }) => (await fetch(url)).json()))
    expect([a.hook + b.hook, a.step + b.step], 'hooks and steps ran once each').toEqual([
      done.cards,
      done.runs,
    ])
    expect(Math.min(...Object.values(done)), JSON.stringify(done)).toBeGreaterThan(5)
    expect(processes.map(({ errors }) => errors())).toEqual(['', ''])
  })
})
