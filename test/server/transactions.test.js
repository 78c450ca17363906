// @vitest-environment node
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { sql } from 'kysely'
import { server_op } from 'rubellite/data'
import { implement } from 'rubellite/server'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../../scripts/project.js'
import { onEachDatabase, onPostgres, places } from './support/databases.js'
import { start, wire } from './support/harness.js'
import { Note, notes } from './support/notes.js'
import { inspect, note, stored } from './support/stored.js'

const running = (step) =>
  implement(server_op('Work'))
    .allow(() => true)
    .step(step)

onEachDatabase((create) => {
  const open = async (...implementations) =>
    start(await create(), { policies: [notes], implementations })

  test("a step's db joins the transaction that the step begins", async () => {
    const app = await open(
      running(({ db }) =>
        app.transaction(async () => {
          await db.insertInto('notes').values(note('built')).execute()
          await sql`insert into notes (title) values ('plain')`.execute(db)
          const { count } = await db
            .selectFrom('notes')
            .select(db.fn.countAll().as('count'))
            .executeTakeFirst()
          throw new Error(`Undo ${count}`)
        }),
      ),
    )
    await wire(app, 1).run('Work')
    expect(app.takeErrors()).toEqual(['Undo 2'])
    expect(await stored(app.db)).toEqual([])
  })

  test("hooks are told of the user of a step's transaction", async () => {
    const users = []
    const write = () => app.transaction(() => Note.create(note('a')))
    const app = await open(
      running(write),
      implement(Note).after_commit(({ acting_user }) => users.push(acting_user)),
    )
    await wire(app, 2).run('Work')
    await write()
    expect(users).toEqual([{ id: 2 }, null])
  })
})

onPostgres((create) => {
  test('a write that waits for a foreign lock gives up, and lets other writes by', async () => {
    const place = await create()
    const app = await start(place, { policies: [notes], limits: { transaction: 1500 } })
    const ann = wire(app, 1)
    await ann.create('notes', note('a'))
    await inspect(place)
      .transaction()
      .execute(async (other) => {
        await sql`select id from notes for update`.execute(other)
        expect((await ann.update('notes', 1, { title: 'b' })).status).toBe(500)
        expect((await ann.create('notes', note('c'))).status).toBe(200)
      })
    expect(app.takeErrors()).toHaveLength(1)
    expect((await stored(app.db)).map(({ title }) => title)).toEqual(['a', 'c'])
  }, 30_000)
})

test('start-up waits for another process that writes to the same SQLite file', async () => {
  const place = await places.SQLite()
  await (await start(place, { policies: [notes] })).close()
  const script = `const db = new (require('libsql'))(process.argv[1])
    db.exec("begin immediate; insert into notes (title) values ('theirs')")
    console.log('locked')
    setTimeout(() => db.exec('commit'), 300)`
  const other = spawn(process.execPath, ['-e', script, place.address], { cwd: root })
  onTestFinished(() => other.kill())
  await once(other.stdout, 'data')
  const app = await start(place, { policies: [notes] })
  expect(await stored(app.db)).toEqual([{ id: 1, title: 'theirs' }])
}, 30_000)
