// @vitest-environment node
import { createHash, randomUUID } from 'node:crypto'
import { load, model, server_op } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, test, vi } from 'vitest'
import { deferred, takeWarnings } from '../support/page.js'
import { onEachDatabase, places } from './support/databases.js'
import { changesIn, client, eventually, start, wire } from './support/harness.js'
import { execute, openTo } from './support/stored.js'

const Member = model('members').attribute('user_id', Number).attribute('room', Number)
const Message = model('messages').attribute('room', Number).attribute('text', String)
const roomsOf = ({ id }) => Member.where({ user_id: id }).map(({ room }) => room)
const textsIn = (events) => changesIn(events).map(({ record }) => record.text)

onEachDatabase((create) => {
  test("an older version's change is judged by the attributes that only the newer has", async () => {
    const place = await create()
    const Old = model('posts').attribute('text', String)
    const New = Old.attribute('hidden_at', Date, { default: null })
    const older = await start(place, { policies: [openTo(Old)] })
    const newer = await start(place, {
      policies: [policy(New).allow_read(() => ({ hidden_at: null }))],
    })
    const ann = wire(older, 1)
    for (const text of 'abc') await ann.create('posts', { text })
    await execute(place, "update posts set hidden_at = '2026-01-01T00:00:00Z' where id < 3")
    await newer.refresh(9)
    const events = await wire(newer, 2).events()
    await ann.update('posts', 1, { text: 'secret' })
    await ann.update('posts', 2, { text: 'secret, and gone before anyone can look' })
    await ann.destroy('posts', 2)
    await ann.update('posts', 3, { text: 'public' })
    await eventually(() => textsIn(events)).toContain('public')
    expect(JSON.stringify(events)).not.toContain('secret')
    expect(changesIn(events).filter(({ record }) => record.id < 3)).toEqual([])
  })

  test.each([
    ['a model', ({ acting_user }) => ({ room: roomsOf(acting_user) })],
    [
      'SQL',
      async ({ acting_user, db }) => {
        const own = db.selectFrom('members').select('room').where('user_id', '=', acting_user.id)
        return { room: (await own.execute()).map(({ room }) => room) }
      },
    ],
  ])('a member who is removed gets no later message, where the rule reads %s', async (_, rule) => {
    const refreshing = deferred()
    const app = await start(await create(), {
      policies: [
        policy(Message)
          .allow_read(rule)
          .allow_create(() => true),
        openTo(Member),
      ],
      implementations: [
        implement(Member).after_commit(async ({ action, record }) => {
          if (action === 'destroy') await refreshing.promise
          await app.refresh(record.user_id)
        }),
      ],
    })
    const ann = wire(app, 1)
    for (const room of [1, 2]) await ann.create('members', { user_id: 2, room })
    const events = await wire(app, 2).events()
    await ann.create('messages', { room: 1, text: 'before' })
    await eventually(() => textsIn(events)).toEqual(['before'])
    const removing = ann.destroy('members', 1)
    await eventually(() => ann.count('members')).toBe(1)
    await ann.create('messages', { room: 1, text: 'after' })
    await ann.create('messages', { room: 2, text: 'elsewhere' })
    await eventually(() => textsIn(events)).toContain('elsewhere')
    refreshing.resolve()
    await removing
    expect(textsIn(events).filter(Boolean)).toEqual(['before', 'elsewhere'])
  })

  test.each(['in the same commit', 'while the rules are being asked'])(
    'a new member gets nothing of what was edited out or destroyed %s',
    async (when) => {
      let gate
      const rule = async ({ acting_user }) => {
        await gate?.promise
        return { room: await load(() => roomsOf(acting_user)) }
      }
      const app = await start(await create(), {
        policies: [policy(Message).allow_read(rule), policy(Member)],
      })
      const say = (text) => app.run(() => Message.create({ room: 1, text }))
      for (const text of ['secret one', 'secret two']) await say(text)
      const events = await wire(app, 2).events()
      async function clearUpAndInvite() {
        const [one, two] = await load(() => [...Message.all()])
        await one.update({ text: 'still secret' })
        await one.update({ text: 'redacted' })
        await two.destroy()
        await Member.create({ user_id: 2, room: 1 })
      }
      if (when === 'in the same commit') await app.transaction(clearUpAndInvite)
      else {
        gate = deferred()
        await app.refresh(2)
        await app.run(clearUpAndInvite)
      }
      await say('welcome')
      gate?.resolve()
      await eventually(() => textsIn(events)).toContain('welcome')
      expect(events).toContainEqual({ type: 'resync' })
      expect(JSON.stringify(events)).not.toContain('secret')
    },
  )

  test('nor does one whose stream is opening just then', async () => {
    const gate = deferred()
    const rule = vi.fn(async ({ acting_user }) => {
      await gate.promise
      return { room: await load(() => roomsOf(acting_user)) }
    })
    const app = await start(await create(), {
      policies: [policy(Message).allow_read(rule), policy(Member)],
    })
    const opening = wire(app, 2).events()
    await eventually(() => rule).toHaveBeenCalled()
    await app.run(async () => {
      const { record } = await Message.create({ room: 1, text: 'secret' })
      await record.update({ text: 'redacted' })
      await Member.create({ user_id: 2, room: 1 })
    })
    const { version: invited } = await app.db
      .selectFrom('rubellite_state')
      .select('version')
      .executeTakeFirst()
    await app.run(() => Message.create({ room: 1, text: 'welcome' }))
    gate.resolve()
    const events = await opening
    await eventually(() => textsIn(events)).toEqual(['welcome'])
    expect(events[0].version, 'older answers are loaded again').toBe(Number(invited))
  })

  test('a membership that goes by a cascade ends, though its writer has no model of it', async () => {
    const place = await create()
    await execute(
      place,
      'create table rooms (id integer primary key)',
      `create table members (id integer primary key, user_id integer,
        room integer references rooms on delete cascade)`,
      'insert into rooms values (1), (2)',
      'insert into members values (1, 2, 1), (2, 2, 2), (3, 3, 2)',
    )
    const Room = model('rooms')
    const User = model('users').server_scope('members')
    const older = await start(place, {
      policies: [Room, Message, User].map(openTo),
      implementations: [
        implement(User).scope('members', ({ query }) =>
          query.innerJoin('members', 'members.user_id', 'users.id'),
        ),
      ],
    })
    await execute(place, 'insert into users (id) values (2), (3)')
    const rule = ({ acting_user: user }) => user.id === 2 && { room: roomsOf(user) }
    const newer = await start(place, {
      policies: [policy(Message).allow_read(rule), openTo(Member)],
    })
    const events = await wire(newer, 2).events()
    const joined = (await client(older, 1).live()).show(() => User.members().length)
    const members = (await client(newer, 1).live()).show(() => Member.all().length)
    await eventually(() => [joined(), members()]).toEqual([2, 3])

    const ann = wire(older, 1)
    await ann.destroy('rooms', 2)
    await ann.create('messages', { room: 2, text: 'secret' })
    await ann.create('messages', { room: 1, text: 'public' })
    await eventually(() => textsIn(events)).toContain('public')
    expect(textsIn(events)).toEqual(['public'])
    await eventually(() => [joined(), members()]).toEqual([1, 1])
  })

  test('an acting_user that saves the row that it reads is not asked again without end', async () => {
    const Login = model('logins').attribute('uses', Number)
    const place = await create()
    const options = {
      policies: [policy(Login), openTo(Message)],
      async acting_user() {
        const login = await load(() => Login.find(1))
        await login?.update({ uses: login.uses + 1 })
        return login
      },
    }
    const apps = [await start(place, options), await start(place, options)]
    const [app] = apps
    await app.run(() => Login.create({ uses: 0 }))
    const streams = [await wire(app).events(), await wire(apps[1]).events()]
    const uses = () => app.run(() => load(() => Login.find(1).uses))
    const hearAll = async (text) => {
      await app.run(() => Message.create({ room: 1, text }))
      for (const events of streams) await eventually(() => textsIn(events)).toContain(text)
    }
    expect((await wire(app).create('messages', { room: 1, text: 'sent' })).status).toBe(200)
    await hearAll('first')
    const settled = await uses()
    await hearAll('second')
    expect(await uses()).toBe(settled)

    await app.run(async () => (await load(() => Login.find(1))).destroy())
    for (const events of streams) await eventually(() => events.at(-1)).toEqual({ type: 'end' })
  })

  test('nothing that is stored gives away the password or the token of a run', async () => {
    const step = vi.fn(() => 'the-token')
    const signIn = implement(server_op('SignIn').inbound('password', String).returns(String))
      .allow(() => true, { anonymous: true })
      .step(step)
      .dispatch_to('all')
    const app = await start(await create(), { implementations: [signIn], channels: () => 'all' })
    const [key, params] = [randomUUID(), { password: 'hunter2' }]
    for (const once of [key, key, randomUUID()]) {
      expect((await wire(app).run('SignIn', params, once)).value).toBe('the-token')
    }
    expect(step).toHaveBeenCalledTimes(2)
    const [receipts, log] = await Promise.all(
      ['rubellite_receipts', 'rubellite_log'].map((name) =>
        app.db.selectFrom(name).selectAll().execute(),
      ),
    )
    const request = JSON.stringify([null, { name: 'SignIn', params }])
    const hash = createHash('sha256').update(request).digest('base64url')
    for (const secret of ['hunter2', 'the-token', hash, key]) {
      expect(JSON.stringify([receipts, log])).not.toContain(secret)
    }
    expect(receipts[0].digest).not.toBe(receipts[1].digest)
  })
})

test.each([
  ["a user's null", ({ acting_user }) => ({ org_id: acting_user.org_id }), 1],
  ['a null that it spells out', () => ({ org_id: null }), 0],
  ['a value that it has checked', ({ acting_user: { org_id } }) => org_id && { org_id }, 0],
])('a read rule that filters by %s is warned of as it should be', async (_, rule, count) => {
  const Doc = model('docs').attribute('org_id', Number, { default: null })
  const app = await start(await places.SQLite(), {
    acting_user: () => ({ id: 1, org_id: null }),
    policies: [policy(Doc).allow_read(rule)],
  })
  for (const _ of 'ab') await wire(app).count('docs')
  expect(takeWarnings()).toEqual(Array(count).fill(expect.stringContaining('gave null for org_id')))
})
