// @vitest-environment node
import { ValidationError } from 'rubellite'
import { load, model, server_op } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, test, vi } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { client, start, wire } from './support/harness.js'
import { openTo } from './support/stored.js'

class Post extends model('posts')
  .attribute('title', String)
  .attribute('slug', String, { optional: true, max: 8 })
  .validate(({ slug }) => slug !== 'new', 'is reserved', { attribute: 'slug' }) {}
const Audit = model('audits').attribute('text', String)

const posts = policy(Post)
  .allow_read(() => true)
  .allow_change(({ acting_user }) => acting_user.id === 1, { only: ['title'] })

onEachDatabase((create) => {
  const open = async (bodies) =>
    start(await create(), { policies: [posts, policy(Audit)], implementations: [bodies] })
  const audits = (app) => app.run(() => load(() => Audit.all().map(({ text }) => text)))

  test('what before_save sets is validated, needs no rule, and is on the record', async () => {
    const seen = []
    const app = await open(
      implement(Post).before_save(({ record, previous, action, acting_user }) => {
        seen.push([action, previous?.title, acting_user?.id])
        record.title = record.title.trim()
        record.slug = record.title.toLowerCase()
      }),
    )
    const { record } = await client(app, 1).run(() => Post.create({ title: ' Hello ' }))
    expect([record.toJSON(), record.changed]).toEqual([
      { id: 1, title: 'Hello', slug: 'hello' },
      false,
    ])
    await record.update({ title: 'Far too long' })
    expect(record.errors).toEqual({ slug: [expect.stringContaining('at most 8')] })
    await record.update({ title: 'New' })
    expect(record.errors).toEqual({ slug: ['is reserved'] })
    expect((await app.run(() => Post.create({ title: 'Own' }))).record.slug).toBe('own')
    expect(seen).toEqual([
      ['create', undefined, 1],
      ['update', 'Hello', 1],
      ['update', 'Hello', 1],
      ['create', undefined, undefined],
    ])
  })

  test('a save is answered with what a hook of its later write made of its earlier row', async () => {
    const List = model('lists').attribute('name', String).attribute('size', Number, { default: 0 })
    const Card = model('cards').attribute('list_id', Number)
    const app = await start(await create(), {
      policies: [openTo(List), openTo(Card)],
      implementations: [
        implement(Card).before_save(async ({ record }) => {
          const list = await load(() => List.find(record.list_id))
          await list.update({ size: list.size + 1 })
        }),
      ],
    })
    const ann = await client(app, 1).live()
    const list = ann.run(() => new List())
    for (const [name, size] of [
      ['Created', 1],
      ['Updated', 2],
    ]) {
      ann.run(() => list.has_many(Card, 'list_id').add(new Card()))
      await list.update({ name })
      expect(list.toJSON()).toEqual({ id: 1, name, size })
    }
  })

  test('nothing runs for a user whom the policy refuses', async () => {
    const block = vi.fn(() => true)
    const app = await open(
      implement(Post).before_save(block).before_destroy(block).validate(block, 'no'),
    )
    await app.db.insertInto('posts').values({ title: 'a' }).execute()
    const bob = wire(app, 2)
    const replies = [await bob.create('posts', { title: 'b' }), await bob.destroy('posts', 1)]
    expect([replies.map(({ status }) => status), block.mock.calls]).toEqual([[403, 403], []])
  })

  test("a hook's writes stand or fall with the save", async () => {
    const app = await open(
      implement(Post)
        .before_save(({ record }) => Audit.create({ text: `save ${record.title}` }))
        .validate(({ record }) => !Post.find_by({ title: record.title }), 'is taken', {
          attribute: 'title',
        })
        .before_destroy(async ({ record, db }) => {
          await db
            .insertInto('audits')
            .values({ text: `destroy ${record.title}` })
            .execute()
          if (record.title === 'kept') throw new ValidationError({ base: ['This one stays.'] })
          if (record.title === 'broken') throw new Error('A secret')
        }),
    )
    const ann = wire(app, 1)
    for (const title of ['gone', 'kept', 'broken']) await ann.create('posts', { title })
    expect((await ann.create('posts', { title: 'kept' })).error).toMatchObject({
      status: 422,
      errors: { title: ['is taken'] },
    })
    expect((await ann.destroy('posts', 1)).status).toBe(200)
    expect((await ann.destroy('posts', 2)).error.errors).toEqual({ base: ['This one stays.'] })
    expect((await ann.destroy('posts', 3)).error.message).toBe('The server failed to do this.')
    expect(app.takeErrors()).toEqual(['A secret'])
    expect(await audits(app)).toEqual(['save gone', 'save kept', 'save broken', 'destroy gone'])
    expect(await ann.count('posts')).toBe(2)
  })
})

test.each([
  [() => implement(Post).before_save(), 'before_save needs a function'],
  [
    () => implement(Post).validate(() => true, 'no', { attribute: 'titel' }),
    'has no attribute "titel"',
  ],
  [() => implement(Post).validate(() => true, 'no', { param: 'title' }), 'has no option "param"'],
  [
    () => implement(server_op('A')).validate(() => true, 'no', { attribute: 'a' }),
    'has no option "attribute"',
  ],
])('a mistake in a hook is named: %#', (mistake, words) => {
  expect(mistake).toThrow(words)
})
