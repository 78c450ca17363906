// @vitest-environment node
import { model } from 'rubellite/data'
import { policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { BASE, changesIn, eventually, readOf, wire } from './support/harness.js'
import { Note, notes, User } from './support/notes.js'
import { startWithNotes } from './support/sample.js'

const stored = (app, table = 'notes') =>
  app.db.selectFrom(table).selectAll().orderBy('id').execute()

onEachDatabase((create) => {
  const open = (policies, options) => startWithNotes(create, policies, options)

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
    expect(app.takeErrors()).toEqual([expect.stringMatching(/unique/i)])
  })

  test("another's right to set a default_from does not stop a create", async () => {
    const Post = model('posts').attribute('serial', Number, { default_from: () => 1 })
    const posts = policy(Post)
      .allow_read(() => true)
      .allow_create(({ acting_user }) => acting_user.id === 1)
      .allow_create(({ acting_user }) => acting_user.id === 2, { except: ['serial'] })
    const app = await open([notes, posts])
    const createAs = (user) => wire(app, user).create('posts', { serial: 7 })
    expect((await createAs(1)).rows).toEqual([{ id: 1, serial: 7 }])
    expect((await createAs(2)).rows).toEqual([{ id: 2, serial: 1 }])
    expect((await createAs(3)).status).toBe(403)
  })
})
