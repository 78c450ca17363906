// @vitest-environment node
import { sql } from 'kysely'
import { model } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { onEachDatabase, places } from './support/databases.js'
import { client, start } from './support/harness.js'

const Task = model('tasks')
  .attribute('done', Boolean)
  .attribute('due', Date)
  .attribute('extra', z.object({ a: z.number() }), { optional: true })
  .server_scope('open_after', Date)

onEachDatabase((create) => {
  test("the app's own statements take booleans, dates and objects", async () => {
    const app = await start(await create(), {
      policies: [policy(Task).allow_read(() => true)],
      implementations: [
        implement(Task).scope('open_after', ({ query }, day) =>
          query.where('done', '=', false).where('due', '>', day),
        ),
      ],
    })
    const wanted = { done: false, due: new Date('2030-01-02'), extra: { a: 1 } }
    for (const more of [{}, { done: true }, { due: new Date(0), extra: null }]) {
      await app.db
        .insertInto('tasks')
        .values({ ...wanted, ...more })
        .execute()
    }
    const found = () => Task.open_after(new Date('2030-01-01')).map((task) => task.toJSON())
    expect(await client(app, 1).load(found)).toEqual([{ id: 1, ...wanted }])
  })
})

test.each([
  [true, '1'],
  [7n, '7'],
  [new Uint8Array([97]), 'a'],
  [[1, 'a'], '[1,"a"]'],
  [undefined, null],
  [null, null],
  [Number.NaN, null],
])('SQLite takes the parameter %o', async (value, expected) => {
  const { db } = await start(await places.SQLite(), {})
  const { rows } = await sql`select cast(${value} as text) as text`.execute(db)
  expect(rows[0].text?.replace(/\.0$/, '') ?? null).toBe(expected)
})

test('SQLite answers a repeated select by its own values, and after its table has changed', async () => {
  const { db } = await start(await places.SQLite(), {})
  const above = async (min) => (await sql`select * from sums where a > ${min}`.execute(db)).rows
  await expect(above(0)).rejects.toThrow('no such table')
  await sql`create table sums as select 1 as a`.execute(db)
  expect([await above(0), await above(1)]).toEqual([[{ a: 1 }], []])
  await sql`alter table sums add b default 2`.execute(db)
  expect(await above(0)).toEqual([{ a: 1, b: 2 }])
})
