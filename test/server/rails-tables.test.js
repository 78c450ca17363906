// @vitest-environment node
import { sql } from 'kysely'
import { model } from 'rubellite/data'
import { policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { client, start, wire } from './support/harness.js'

const TYPES = {
  SQLite: { key: 'integer primary key autoincrement not null', time: 'datetime(6)' },
  PostgreSQL: { key: 'bigserial primary key', time: 'timestamp(6)' },
}
const LONG_AGO = '2020-01-02 03:04:05'

onEachDatabase((create, kind) => {
  async function open(Post, ids = []) {
    const { key, time } = TYPES[kind]
    const database = (await create()).open()
    const run = (statement) => sql.raw(statement).execute(database.db)
    await run(`create table posts (id ${key}, title varchar not null, views integer default 0 not null,
      due date, created_at ${time} not null, updated_at ${time} not null)`)
    for (const id of ids) {
      await run(`insert into posts values (${id}, '${id}', 0, null, '${LONG_AGO}', '${LONG_AGO}')`)
    }
    const posts = policy(Post)
      .allow_read(() => true)
      .allow_change(() => true)
    return start({ open: () => database }, { policies: [posts] })
  }
  const asText = async (app, column) =>
    (await sql.raw(`select cast(${column} as text) as text from posts`).execute(app.db)).rows[0]
      .text

  test('timestamps that the model lacks are kept, and columns keep their defaults', async () => {
    const Post = model('posts')
      .attribute('title', String)
      .attribute('views', Number, { optional: true })
      .attribute('due', Date)
    const app = await open(Post)
    const due = new Date('2030-06-01')
    const { record } = await client(app, 1).run(() => Post.create({ title: 'a', due }))
    expect(record.toJSON()).toEqual({ id: 1, title: 'a', views: 0, due })
    expect(await asText(app, 'due')).toBe('2030-06-01')
    expect(await asText(app, 'created_at')).toMatch(/^[\d-]{10} [\d:.]+$/)
    expect(await asText(app, 'updated_at')).toBe(await asText(app, 'created_at'))
  })

  test('an update moves updated_at alone, and a time that is given stands', async () => {
    const Post = model('posts')
      .attribute('title', String)
      .attribute('created_at', Date, { optional: true })
      .attribute('updated_at', Date, { optional: true })
    const ann = wire(await open(Post, [7]), 1)
    const [before, then] = [new Date().toJSON(), '2020-01-02T03:04:05.000Z']
    const [row] = (await ann.update('posts', 7, { title: 'b' })).rows
    expect([row.created_at, row.updated_at >= before]).toEqual([then, true])
    expect((await ann.update('posts', 7, { updated_at: then })).rows[0].updated_at).toBe(then)
  })

  test('a column that the model leaves empty is named to the server alone', async () => {
    const app = await open(model('posts'))
    expect((await wire(app, 1).create('posts', {})).error.message).not.toContain('title')
    expect(app.takeErrors()).toEqual([expect.stringContaining('title')])
  })

  const HUGE = ['9007199254740992', '9007199254740993']

  test('ids past 2 ** 53 are never rounded into one', async () => {
    const app = await open(model('posts'), HUGE)
    expect((await wire(app, 1).rows('posts')).status).toBe(500)
    expect(app.takeErrors()).toEqual([expect.stringContaining('{ id: String }')])
  })

  test('ids past 2 ** 53 work as text', async () => {
    const Post = model('posts', { id: String }).attribute('title', String)
    const ann = client(await open(Post, HUGE), 1)
    const others = [`0${HUGE[0]}`, '9999999999999999999', 'a']
    expect(await ann.load(() => [...HUGE, ...others].map((id) => Post.find(id)?.title))).toEqual([
      ...HUGE,
      ...others.map(() => undefined),
    ])
    const { record } = await ann.run(() => Post.create({ title: 'new' }))
    expect(record.id).toBe(kind === 'SQLite' ? '9007199254740994' : '1')
  })
})
