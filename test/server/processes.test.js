// @vitest-environment node
import { expect, test } from 'vitest'
import { deferred } from '../support/page.js'
import { administer, onPostgres } from './support/databases.js'
import { changesIn, client, eventually, start, wire } from './support/harness.js'
import { Note, notes } from './support/notes.js'
import { notesServers } from './support/processes.js'
import { inspect, note, rowsOf, stored } from './support/stored.js'

onPostgres((create) => {
  test('two processes give every client the same rows, also over 8,000 bytes', {
    timeout: 120_000,
  }, async () => {
    const place = await create()
    const launch = await notesServers(place)
    const processes = await Promise.all([launch(), launch()])
    const clients = await Promise.all(processes.map(({ url }) => client(url, 1).live()))
    const screens = clients.map((one) => one.show(rowsOf))
    const large = '🙂'.repeat(20_000)
    await clients[0].run(() => Note.create(note(large)))
    await eventually(screens[1]).toEqual([{ id: 1, title: large }])

    await Promise.all(
      clients.map(async (one, writer) => {
        const contested = await one.load(() => Note.find(1))
        for (let turn = 0; turn < 10; turn++) {
          await Promise.all([
            contested.update({ title: `${writer}.${turn}` }),
            one.run(() => Note.create(note('a'))),
          ])
        }
      }),
    )
    const db = inspect(place)
    const rows = await stored(db)
    expect(rows).toHaveLength(21)
    for (const screen of screens) await eventually(screen).toEqual(rows)
    const log = await db.selectFrom('rubellite_log').selectAll().orderBy('version').execute()
    expect(log.slice(1).map(({ previous }) => previous)).toEqual(
      log.slice(0, -1).map(({ version }) => version),
    )
  })

  test('a commit that starts first and ends last is not overtaken', async () => {
    const place = await create()
    const [one, other] = [
      await start(place, { policies: [notes] }),
      await start(place, { policies: [notes] }),
    ]
    const events = await wire(other, 1).events()
    const [entered, gate] = [deferred(), deferred()]
    const slow = one.transaction(async () => {
      entered.resolve(await Note.create(note('slow')))
      await gate.promise
    })
    await entered.promise
    const quick = wire(other, 1).create('notes', note('quick'))
    const waiting = `select 1 from pg_stat_activity where application_name = $1 and wait_event_type = 'Lock'`
    await eventually(() => administer(waiting, [place.name])).toHaveLength(1)
    expect(await wire(other, 1).count('notes'), 'reads go on').toBe(0)
    gate.resolve()
    await Promise.all([slow, quick])
    await eventually(() => changesIn(events).map(({ record }) => record.title)).toEqual([
      'slow',
      'quick',
    ])
  })

  test.each(['listen rubellite', '%'])(
    'nothing is missed when connections like %j drop',
    async (query) => {
      const place = await create()
      const [one, other] = [
        await start(place, { policies: [notes] }),
        await start(place, { policies: [notes] }),
      ]
      const events = await wire(other, 1).events()
      const find = (what, like) =>
        administer(
          `select ${what} from pg_stat_activity where application_name = $1 and query like $2`,
          [place.name, like],
        )
      await eventually(() => find('pid', 'listen rubellite')).toHaveLength(2)
      await find('pg_terminate_backend(pid, 5000)', query)
      const write = { action: 'create', model: 'notes', values: note('meanwhile') }
      await eventually(async () => (await wire(one, 1).save([write], 'k'.repeat(16))).status).toBe(
        200,
      )
      await eventually(() => find('pid', 'listen rubellite')).toHaveLength(2)
      await other.refresh(2)
      await one.refresh(1)
      await eventually(() => events.map(({ type }) => type)).toEqual(['hello', 'commit', 'resync'])
      for (const app of [one, other]) expect(app.takeErrors().join()).toMatch(/terminat/)
    },
  )
})
