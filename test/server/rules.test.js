// @vitest-environment node
import { is, load, model } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { client, readOf, wire } from './support/harness.js'
import { Note, notes, User } from './support/notes.js'
import { startWithNotes } from './support/sample.js'

onEachDatabase((create) => {
  const open = (policies, options) => startWithNotes(create, policies, options)

  test('a rule that throws or gives anything else denies, and the others still count', async () => {
    const app = await open([
      policy(Note)
        .allow_read(() => Promise.reject(new Error('broken')))
        .allow_read(() => ({ owner_id: undefined }))
        .allow_read(() => 'yes')
        .allow_read(async () => is.any({ title: 'shared' }))
        .allow_create(() => 1)
        .allow_create(({ record }) => record),
    ])
    expect(await wire(app, 1).rows('notes')).toMatchObject([{ id: 2 }])
    expect(app.takeErrors()).toHaveLength(3)
    expect((await wire(app, 1).create('notes', { title: 'x', owner_id: 1 })).status).toBe(403)
  })

  test('a rule never decides on a placeholder', async () => {
    const app = await open([
      policy(Note)
        .allow_read(() => true)
        .allow_create(({ record }) => record.owner.name !== 'Ann')
        .allow_destroy(async ({ record }) => {
          await null
          return record.owner.name !== 'Ann'
        }),
    ])
    const bob = wire(app, 2)
    expect((await bob.create('notes', { title: 'x', owner_id: 1 })).status).toBe(403)
    expect((await bob.create('notes', { title: 'x', owner_id: 2 })).status).toBe(200)
    expect((await bob.destroy('notes', 1)).status).toBe(403)
    expect(app.takeErrors()).toEqual(['users is not loaded. Read it with await load(() => …).'])
  })

  test('a proposed change cannot vouch for itself', async () => {
    const app = await open(
      [
        policy(User).allow_update(({ acting_user }) => acting_user.admin, { only: ['admin'] }),
        policy(Note)
          .allow_read(() => true)
          .allow_update(
            ({ acting_user, record }) =>
              acting_user.notes.length > 0 || record.owner.notes.count() > 0,
          ),
      ],
      { acting_user: (request) => User.find(request.headers.get('x-user')) },
    )
    expect((await wire(app, 2).update('users', 2, { admin: true })).status).toBe(403)
    expect((await wire(app, 2).update('notes', 1, { owner_id: 2 })).status).toBe(403)
    expect((await wire(app, 1).update('notes', 1, { owner_id: 2 })).status).toBe(200)
  })

  test('a quota holds within one save, and across saves at once', async () => {
    const app = await open(
      [policy(Note).allow_create(({ acting_user }) => acting_user.notes.count() < 2)],
      {
        acting_user: () => User.find(2),
      },
    )
    const write = { action: 'create', model: 'notes', values: { title: 'x', owner_id: 2 } }
    expect((await wire(app).save([write, write, write])).error).toMatchObject({
      status: 403,
      index: 2,
    })
    const replies = await Promise.all([1, 2, 3, 4].map(() => wire(app).save([write])))
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 403, 403])
  })

  test("a model's validations run again, with all rows in view, and only after the policy", async () => {
    class Tag extends model('tags')
      .attribute('name', String)
      .validate((tag) => !Tag.find_by({ name: tag.name }), 'is taken', { attribute: 'name' }) {}
    const app = await open([
      notes,
      policy(Tag).allow_create(({ acting_user }) => acting_user.id === 1),
    ])
    expect((await app.run(() => Tag.create({ name: 'a' }))).success).toBe(true)
    const { record } = await client(app, 1).run(() => Tag.create({ name: 'a' }))
    expect(record.errors).toEqual({ name: ['is taken'] })
    expect(await wire(app, 2).create('tags', { name: 'a' })).toEqual(
      await wire(app, 2).create('tags', { name: 'b' }),
    )
  })

  test('server scopes and methods stay within the read rules', async () => {
    class Doc extends model('docs')
      .attribute('text', String)
      .attribute('secret', String)
      .attribute('open', Boolean)
      .server_scope('longest')
      .server_scope('raw')
      .server_scope('by_secret', String)
      .server_scope('by_sql', String)
      .server_scope('broken')
      .server_method('since', Number, { args: [Date] }) {}
    const bodies = implement(Doc)
      .scope('longest', ({ query }) => query.orderBy(({ fn }) => fn('length', ['text']), 'desc'))
      .scope('raw', ({ db }) => db.selectFrom('docs').crossJoin('users').select('docs.id'))
      .scope('by_secret', (_, secret) => Doc.where({ secret }))
      .scope('by_sql', ({ query }, secret) => query.where('secret', '=', secret))
      .scope('broken', ({ query }) => query.where('nothing.there', '=', 1))
      .method('since', ({ record }, date) => record.secret.length + date.getUTCFullYear())
    const docs = policy(Doc).allow_read(() => ({ open: true }), { except: ['secret'] })
    const app = await open([notes, docs], { implementations: [bodies] })
    await app.run(async () => {
      for (const text of ['bb', 'a', 'hidden', 'ccc'])
        await Doc.create({ text, secret: 's', open: text !== 'hidden' })
      expect(await load(() => Doc.by_secret('s').count())).toBe(4)
    })
    const ann = client(app, 1)
    const texts = (query) => ann.load(() => query().map(({ text }) => text))
    expect(await texts(() => Doc.longest())).toEqual(['ccc', 'bb', 'a'])
    expect(
      await texts(() =>
        Doc.longest()
          .raw()
          .where({ id: is.not(4) })
          .limit(1),
      ),
    ).toEqual(['bb'])
    expect(await texts(() => Doc.raw().order('text'))).toEqual(['a', 'bb', 'ccc'])
    expect(
      await ann.load(() => [
        Doc.raw().count(),
        Doc.by_secret('s').count(),
        Doc.by_sql('s').count(),
      ]),
    ).toEqual([3, 0, 0])
    expect(await ann.load(() => Doc.find(1).since(new Date('2000-06-01')))).toBe(2001)

    const call = (id) =>
      wire(app, 1).post('read', {
        reads: [{ kind: 'method', model: 'docs', id, name: 'since', args: ['2000-01-01'] }],
      })
    expect(await call(3)).toEqual({ ...(await call(99)), status: 404 })
    const reads = [readOf('count', 'docs', { scopes: [['broken', []]] }), readOf('count', 'docs')]
    const { answers } = await wire(app, 1).post('read', { reads })
    expect(answers).toMatchObject([
      { error: { message: 'The server failed to do this.' } },
      { value: 3 },
    ])
    expect(app.takeErrors()).toHaveLength(1)
  })
})
