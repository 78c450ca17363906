// @vitest-environment node
import { is, load, model } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { BASE, changesIn, client, eventually, readOf, start, wire } from './support/harness.js'
import { Note, notes, User, users } from './support/notes.js'

const stored = (app, table = 'notes') =>
  app.db.selectFrom(table).selectAll().orderBy('id').execute()

onEachDatabase((create) => {
  /** Note 1 is the first user's own, and note 2 is shared. */
  async function open(policies = [notes], options = {}) {
    const app = await start(await create(), { policies: [users, ...policies], ...options })
    await app.run(async () => {
      await User.create({ name: 'Ann' })
      await User.create({ name: 'Bob' })
      await Note.create({ title: 'own', body: 'zebra', owner_id: 1 })
      await Note.create({ title: 'shared', body: 'aardvark', owner_id: 1, shared: true })
    })
    return app
  }

  test('forged requests are refused, with nothing written', async () => {
    const app = await open([notes, policy(model('sessions').attribute('token', String))])
    const before = await stored(app)
    const [nobody, ann, bob] = [wire(app), wire(app, 1), wire(app, 2)]
    const mine = { title: 'x', owner_id: 2 }
    const write = { action: 'create', model: 'notes', values: mine, links: {} }
    const key = 'k'.repeat(16)
    const attempts = {
      'anonymous create': [403, () => nobody.create('notes', mine)],
      'anonymous update': [403, () => nobody.update('notes', 2, { title: 'x' })],
      'anonymous destroy': [403, () => nobody.destroy('notes', 2)],
      'forged owner': [403, () => bob.create('notes', { ...mine, owner_id: 1 })],
      'taking a row': [403, () => bob.update('notes', 2, { owner_id: 2 })],
      'giving a row away': [403, () => ann.update('notes', 2, { owner_id: 2 })],
      "destroying another's": [403, () => bob.destroy('notes', 2)],
      'a chosen id': [403, () => bob.create('notes', { ...mine, id: 77 })],
      'the id of a hidden row': [403, () => bob.create('notes', { ...mine, id: 1 })],
      'a changed id': [400, () => ann.update('notes', 1, { id: 5 })],
      'acting_user beside': [
        400,
        () => nobody.post('write', { key, writes: [write], acting_user: { id: 2 } }),
      ],
      'acting_user within': [400, () => bob.create('notes', { ...mine, acting_user: { id: 1 } })],
      'an unknown model': [400, () => bob.create('nothings', {})],
      'a model without rules': [400, () => bob.create('sessions', { token: 'x' })],
      "the library's table": [400, () => bob.destroy('rubellite_state', 1)],
      'a prototype': [400, () => bob.create('notes', JSON.parse('{"__proto__":{"a":1}}'))],
      'an unknown method': [
        400,
        () =>
          ann.post('read', {
            reads: [{ kind: 'method', model: 'notes', id: 1, name: 'destroy', args: [] }],
          }),
      ],
      'an unknown scope': [
        400,
        () =>
          ann.post('read', { reads: [readOf('rows', 'notes', { scopes: [['unscoped', []]] })] }),
      ],
      'an unknown operation': [400, () => ann.run('constructor')],
      'a model without write rules': [403, () => ann.update('users', 1, { admin: true })],
      'a bad value': [422, () => bob.create('notes', { ...mine, title: '' })],
      'a good write before a bad one': [
        403,
        () => bob.save([write, { action: 'destroy', model: 'notes', id: 2 }]),
      ],
      'another origin': [
        403,
        () => bob.post('write', { key, writes: [write] }, { origin: 'https://other.example' }),
      ],
      'a sandboxed origin': [
        403,
        () => bob.post('write', { key, writes: [write] }, { origin: 'null' }),
      ],
      'a sibling site': [
        403,
        () => bob.post('write', { key, writes: [write] }, { 'sec-fetch-site': 'same-site' }),
      ],
      'a form': [
        415,
        () => bob.post('write', { key, writes: [write] }, { 'content-type': 'text/plain' }),
      ],
    }
    for (const [name, [status, attempt]] of Object.entries(attempts)) {
      expect((await attempt()).status, name).toBe(status)
    }
    expect(await stored(app)).toEqual(before)
    expect(await nobody.rows('notes')).toEqual([])
    expect(
      (await bob.post('write', { key, writes: [write] }, { origin: 'https://127.0.0.1' })).status,
    ).toBe(200)
  })

  test('a listed origin gets its preflight, and others get no stream', async () => {
    const app = await open([notes], { origins: ['https://app.example'] })
    const ask = (route, method, origin) =>
      app.fetch(new Request(`${BASE}/v1/${route}`, { method, headers: { origin } }))
    const { status, headers } = await ask('write', 'OPTIONS', 'https://app.example')
    expect([status, headers.get('access-control-allow-origin')]).toEqual([
      204,
      'https://app.example',
    ])
    expect((await ask('events', 'GET', 'https://app.example.other.example')).status).toBe(403)
  })

  test('a hidden row answers exactly as a missing one', async () => {
    const bob = wire(await open(), 2)
    for (const values of [{ title: 'x' }, { title: '' }, { title: 'own' }, {}]) {
      expect(await bob.update('notes', 1, values)).toEqual(await bob.update('notes', 99, values))
    }
    expect(await bob.destroy('notes', 1)).toEqual(await bob.destroy('notes', 99))
  })

  test('a hidden attribute is null to filters, orders and counts', async () => {
    const app = await open()
    const bob = wire(app, 2)
    await bob.create('notes', { title: 'his', body: 'a', owner_id: 2 })
    const where = (op, value) => ({ where: [{ op, attribute: 'body', value }] })
    expect(await bob.count('notes', where('containing', 'aard'))).toBe(0)
    expect(await bob.count('notes', where('gte', ''))).toBe(1)
    expect(await bob.rows('notes', { order: [['body', 'desc']] })).toMatchObject([
      { body: 'a' },
      { body: null },
    ])
  })

  test('a change to a hidden attribute, or a state within a save, is not pushed', async () => {
    const app = await open()
    const events = await wire(app, 2).events()
    const ann = wire(app, 1)
    await ann.update('notes', 2, { body: 'changed' })
    await ann.save(
      [true, false].map((shared) => ({
        action: 'update',
        model: 'notes',
        id: 1,
        values: { shared },
      })),
    )
    await ann.update('notes', 2, { title: 'last' })
    await eventually(() => events.length).toBe(2)
    expect(changesIn(events)).toEqual([
      {
        action: 'update',
        model: 'notes',
        record: { id: 2, title: 'last', body: null, shared: true, owner_id: 1 },
      },
    ])
  })

  test('only limits a write by what is sent, so a right guess looks like a wrong one', async () => {
    const app = await open([
      notes,
      policy(Note).allow_update(() => true, { only: ['title'] }),
      policy(User).allow_update(() => true),
    ])
    const bob = wire(app, 2)
    const right = await bob.update('notes', 2, { title: 'x', body: 'aardvark' })
    expect(right.error).toMatchObject({ status: 403, message: 'You are not allowed to set body.' })
    expect(await bob.update('notes', 2, { title: 'x', body: 'wrong' })).toEqual(right)
    expect((await bob.update('notes', 2, { title: 'x' })).rows).toMatchObject([
      { title: 'x', body: null },
    ])
    expect((await bob.update('users', 2, { admin: true })).status, 'a hidden attribute').toBe(403)
    expect((await bob.update('users', 2, { name: 'Rob' })).status).toBe(200)
  })

  test('a create may leave defaults alone, and the server makes those that it may not set', async () => {
    const Post = model('posts', { id: String })
      .attribute('text', String)
      .attribute('pinned', Boolean, { default: false })
      .attribute('serial', Number, { default_from: () => 1 })
    const posts = policy(Post)
      .allow_read(() => true)
      .allow_create(() => true, { only: ['id', 'text'] })
    const app = await open([notes, posts])
    const ann = wire(app, 1)
    expect((await ann.create('posts', { text: 'a', pinned: true })).status).toBe(403)
    const { rows } = await ann.create('posts', { text: 'a', pinned: false, serial: -1 })
    expect(rows).toEqual([
      { id: expect.stringMatching(/^[\da-f-]{36}$/), text: 'a', pinned: false, serial: 1 },
    ])
    expect((await ann.create('posts', { id: 'slug', text: 'a' })).rows[0].id).toBe('slug')
    const { error } = await ann.create('posts', { id: 'slug', text: 'b' })
    expect(error).toEqual({ status: 409, message: 'This conflicts with what is stored.', index: 0 })
  })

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
