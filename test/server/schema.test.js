// @vitest-environment node
import { Migrator, sql } from 'kysely'
import { is, load, model } from 'rubellite/data'
import { policy, server } from 'rubellite/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { onEachDatabase } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'

const open = (Model) =>
  policy(Model)
    .allow_read(() => true)
    .allow_change(() => true)
const UUID = '0b9f6a52-6d0e-4c55-9c39-1f0a3d8f7e21'

/** Tables as another framework might have made them. */
const LEGACY = {
  SQLite: [
    `create table "Old Items" (code varchar primary key, name varchar collate nocase unique, made datetime,
      price decimal(8, 2), sold boolean, state varchar, extra text, tags json, untouched text default 'kept')`,
    `insert into "Old Items" values ('${UUID}', 'b', '2020-01-02 03:04:05.678', 1.5, 't', 'new', '{"a":1}', '["x"]', 'kept')`,
  ],
  PostgreSQL: [
    `create type state as enum ('old', 'new')`,
    `create table "Old Items" (code uuid primary key, name varchar(20) collate "und-x-icu" unique, made timestamp,
      price numeric(8, 2), sold boolean, state state, extra json, tags text[], untouched text default 'kept')`,
    `insert into "Old Items" values ('${UUID}', 'b', '2020-01-02 03:04:05.678901', 1.5, true, 'new', '{"a":1}', '{x}')`,
  ],
}

onEachDatabase((create, kind) => {
  test('start-up adds columns, and keeps rows and columns that no model has', async () => {
    const place = await create()
    const First = model('items').attribute('name', String).attribute('dropped', Number)
    const first = await start(place, { policies: [open(First)] })
    await wire(first, 1).create('items', { name: 'a', dropped: 7 })
    await first.close()

    const Second = model('items')
      .attribute('name', String)
      .attribute('note', String, { default: "it's \\ here" })
      .attribute('done', Boolean, { default: false })
      .attribute('days', [Date], { default: [new Date(0)] })
      .attribute('due', Date, { optional: true })
    const second = await start(place, { policies: [open(Second)] })
    const item = await client(second, 1).load(() =>
      Second.find_by({ done: false, note: "it's \\ here" }),
    )
    expect(item.toJSON()).toEqual({
      id: 1,
      name: 'a',
      note: "it's \\ here",
      done: false,
      days: [new Date(0)],
    })
    expect(await second.db.selectFrom('items').select('dropped').execute()).toEqual([
      { dropped: 7 },
    ])
    await item.destroy()
    expect(
      (await wire(second, 1).create('items', { name: 'b' })).rows[0].id,
      'ids are not reused',
    ).toBe(2)
  })

  test("a table from Kysely's migrator works as it is", async () => {
    const place = await create()
    const database = place.open()
    const up = async (db) => {
      for (const statement of LEGACY[kind]) await sql.raw(statement).execute(db)
    }
    const provider = { getMigrations: async () => ({ legacy: { up } }) }
    const migrator = new Migrator({ db: database.db, provider, migrationTableSchema: place.name })
    // Kysely lists all schemas first, and fails if another test drops its own just then.
    await eventually(async () => (await migrator.migrateToLatest()).error).toBeUndefined()
    const Item = model('Old Items', { id: String, primary_key: 'code' })
      .attribute('name', String)
      .attribute('made', Date)
      .attribute('price', Number)
      .attribute('sold', Boolean)
      .attribute('state', z.enum(['old', 'new']))
      .attribute('extra', z.object({ a: z.number() }))
      .attribute('tags', [String])
    const app = await start({ open: () => database }, { policies: [open(Item)] })
    const ann = client(app, 1)
    const values = {
      made: new Date('2020-01-02T03:04:05.678Z'),
      price: 1.5,
      sold: true,
      state: 'new',
      extra: { a: 1 },
      tags: ['x'],
    }
    const { extra, tags, ...scalars } = values
    expect((await ann.run(() => Item.create({ ...values, name: 'C' }))).message).toBe('')

    const found = await client(app, 1).load(() =>
      Item.where(scalars)
        .where({ state: is.lt('old') })
        .order('name')
        .map((item) => item.toJSON()),
    )
    expect(found).toEqual([
      { ...values, name: 'C', code: expect.any(String) },
      { ...values, name: 'b', code: UUID },
    ])
    expect(
      await ann.load(() => [
        Item.find('no uuid'),
        Item.find(UUID).name,
        Item.find_by({ name: 'B' }),
      ]),
    ).toEqual([null, 'b', null])
    expect((await ann.run(() => Item.create({ ...values, name: 'b' }))).error.status).toBe(409)
    expect(app.takeErrors()).toEqual([expect.stringMatching(/unique/i)])
    expect(await app.db.selectFrom('Old Items').select('untouched').execute()).toEqual(
      Array(2).fill({ untouched: 'kept' }),
    )
  })

  test('a database in a later format is refused, and left alone', async () => {
    const place = await create()
    const first = await start(place, {})
    await first.db.updateTable('rubellite_state').set({ format: 3 }).execute()
    const Item = model('items')
    const second = server({ database: place.open(), policies: [open(Item)], on_error() {} })
    onTestFinished(() => second.close())
    await expect(second.ready).rejects.toThrow(
      "is in Rubellite's format 3, but this version reads 2",
    )
    expect((await wire(second).post('read', { reads: [] })).status).toBe(503)
    await expect(first.db.selectFrom('items').selectAll().execute()).rejects.toThrow('items')

    await first.db.updateTable('rubellite_state').set({ format: 2 }).execute()
    expect(await second.run(() => load(() => Item.count())), 'it tries again').toBe(0)
  })

  test('the log is kept for ten minutes, and receipts for a week', async () => {
    vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] })
    const app = await start(await create(), { policies: [open(model('items'))] })
    const sizes = () =>
      Promise.all(
        ['rubellite_log', 'rubellite_receipts'].map(
          async (table) => (await app.db.selectFrom(table).selectAll().execute()).length,
        ),
      )
    for (const _ of [1, 2]) await wire(app, 1).create('items', {})
    expect(await sizes()).toEqual([3, 2])
    for (const [minutes, left] of [
      [11, [1, 2]],
      [7 * 24 * 60, [1, 0]],
    ]) {
      vi.setSystemTime(Date.now() + minutes * 60_000)
      vi.advanceTimersByTime(60_000)
      await eventually(sizes).toEqual(left)
    }
  })
})
