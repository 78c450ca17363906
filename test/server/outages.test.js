// @vitest-environment node
import { sql } from 'kysely'
import { load } from 'rubellite/data'
import { postgres } from 'rubellite/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { administer, onPostgres, places } from './support/databases.js'
import { changesIn, eventually, start, wire } from './support/harness.js'
import { Note, notes } from './support/notes.js'
import { pgbouncer } from './support/pgbouncer.js'
import { relay } from './support/relay.js'
import { inspect, note, stored } from './support/stored.js'

const options = { policies: [notes], limits: { transaction: 60_000 } }
const at = (...settings) => ({ open: () => postgres(...settings) })

test("while a script holds SQLite's write lock, reads are answered and saves wait", async () => {
  const place = await places.SQLite()
  const app = await start(place, options)
  const ann = wire(app, 1)
  const ended = vi.fn()
  let saves
  await inspect(place)
    .transaction()
    .execute(async (script) => {
      await sql`insert into notes (title, owner_id) values ('script', 1)`.execute(script)
      saves = Promise.all(
        [...'abc'].map((title) => ann.create('notes', note(title)).finally(ended)),
      )
      // The script is in this process, so a wait that blocked would never let it commit.
      for (let round = 0; round < 50; round++) {
        await new Promise(setImmediate)
        expect(await ann.count('notes')).toBe(0)
      }
      expect(ended).not.toHaveBeenCalled()
    })
  expect((await saves).map(({ status }) => status)).toEqual([200, 200, 200])
  expect(await ann.count('notes')).toBe(4)
})

onPostgres((create) => {
  test('saves, loads and streams ride out a restart of the database', async () => {
    const link = await relay((await create()).address)
    onTestFinished(link.stop)
    const app = await start(at(link.address), options)
    const ann = wire(app, 1)
    await ann.create('notes', note('a'))
    const events = await ann.events()
    link.stop()
    const work = Promise.all([
      ann.create('notes', note('b')).then(({ status }) => status),
      ann.rows('notes').then(([{ title }]) => title),
      app.run(() => load(() => Note.find(1).title)),
      app.transaction(() => Note.create(note('c'))).then(({ success }) => success),
    ])
    await eventually(() => app.errors.length).toBeGreaterThan(1)
    await link.restart()
    expect(await work).toEqual([200, 'a', 'a', true])
    expect(await stored(app.db)).toHaveLength(3)
    await eventually(() => changesIn(events).length).toBe(2)
    for (const message of app.takeErrors()) expect(message).toMatch(/connect|ECONN|EPIPE/i)
  })

  test('a role that may create nothing starts, once the tables are there', async () => {
    const place = await create()
    await (await start(place, options)).close()
    await administer(`revoke create on schema ${place.name} from current_user`)
    const app = await start(place, options)
    expect((await wire(app, 1).create('notes', note('a'))).status).toBe(200)
  })

  test('behind PgBouncer it saves, and says that it hears of no commits', async ({ skip }) => {
    const app = await start(at(await pgbouncer(await create(), skip)), options)
    const saves = await Promise.all(
      [...'abcd'].map((title) => wire(app, 1).create('notes', note(title))),
    )
    expect(saves.map(({ status }) => status)).toEqual([200, 200, 200, 200])
    await eventually(() => app.errors.length).toBe(1)
    expect(app.takeErrors()).toEqual([expect.stringMatching(/PgBouncer.*listen_url/)])
  })

  test('with listen_url, it hears of commits without looking for them', async ({ skip }) => {
    const place = await create()
    const pooled = at(await pgbouncer(place, skip), { listen_url: place.address })
    // Stops the look at the log that each process takes every second.
    vi.useFakeTimers({ toFake: ['setInterval'] })
    const [one, other] = [await start(pooled, options), await start(pooled, options)]
    vi.useRealTimers()
    const events = await wire(other, 1).events()
    for (const [count, title] of [...'abc'].entries()) {
      await wire(one, 1).create('notes', note(title))
      await eventually(() => changesIn(events).length).toBe(count + 1)
    }
  })
})
