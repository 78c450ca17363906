// @vitest-environment node
import { DateOnly, is, load, model } from 'rubellite/data'
import { policy } from 'rubellite/server'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { adoptRecords, collectRecords } from '../../src/data/transfer.js'
import { onEachDatabase, onPostgres, withCitext } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'
import { execute, openTo } from './support/stored.js'

/** A server for a table that these statements make. */
async function serve(create, Model, ...statements) {
  const place = await create()
  await execute(place, ...statements)
  const app = await start(place, { policies: [openTo(Model)] })
  return { app, ann: await client(app, 1).live() }
}

const idsOf = (query) => query.map(({ id }) => id)

onEachDatabase((create) => {
  test('an infinite time is after, or before, every other', async () => {
    const Ban = model('bans').attribute('ends_at', Date)
    const { ann } = await serve(
      create,
      Ban,
      'create table bans (id integer primary key, ends_at timestamp)',
      "insert into bans values (1, 'infinity'), (2, '2020-01-01 00:00:00'), (3, '-infinity')",
    )
    const years = () => Ban.order('ends_at').map(({ ends_at }) => ends_at.getUTCFullYear())
    expect(await ann.load(years)).toEqual([1, 2020, 9999])
    const later = () => idsOf(Ban.where({ ends_at: is.gt(new Date(2030, 0)) }))
    expect(await ann.load(later)).toEqual([1])
  })

  test('so is an infinite day', async () => {
    const Ban = model('bans').attribute('ends_on', DateOnly)
    const { ann } = await serve(
      create,
      Ban,
      'create table bans (id integer primary key, ends_on date)',
      "insert into bans values (1, 'infinity'), (2, '2020-01-01'), (3, '-infinity')",
    )
    const days = () => Ban.order('ends_on').pluck('ends_on')
    expect(await ann.load(days)).toEqual(['0001-01-01', '2020-01-01', '9999-12-31'])
    const later = Ban.where({ ends_on: is.gt('2030-01-01') })
    expect(await ann.load(() => [idsOf(later), later.count()])).toEqual([[1], 1])
  })

  test('whole-number ids that are declared as text sort as numbers', async () => {
    const Item = model('items', { id: String })
    const values = Array.from({ length: 11 }, (_, index) => `(${index + 1})`)
    const { app, ann } = await serve(
      create,
      Item,
      'create table items (id bigint primary key)',
      `insert into items values ${values}`,
    )
    const screen = () => [Item.last()?.id, idsOf(Item.offset(8).limit(3)), idsOf(Item.all()).at(-1)]
    const expected = ['11', ['9', '10', '11'], '11']
    const dump = ann.run(collectRecords)
    expect(await ann.load(screen)).toEqual(expected)
    expect(await app.run(() => load(screen))).toEqual(expected)
    const hydrated = client(app, 1)
    hydrated.run(() => adoptRecords(JSON.parse(JSON.stringify(dump()))))
    expect(hydrated.run(screen)).toEqual(expected)

    const seen = ann.show(screen)
    await app.run(() => Item.create({ id: '100' }))
    await eventually(seen).toEqual(['100', ['9', '10', '11'], '100'])
  })

  test('a text key with a default of its own gets that', async () => {
    const Order = model('orders', { id: String })
    const { ann } = await serve(
      create,
      Order,
      "create table orders (id varchar(8) primary key default ('ord_' || '1'))",
    )
    expect((await ann.run(() => Order.create({}))).record.id).toBe('ord_1')
  })

  test('one old value outside an enum is reported, and the other rows show', async () => {
    const Ticket = model('tickets').attribute('state', z.enum(['open', 'closed']))
    const { app, ann } = await serve(
      create,
      Ticket,
      'create table tickets (id integer primary key, state text)',
      "insert into tickets values (1, 'open'), (2, 'wontfix'), (3, 'closed')",
    )
    const states = await ann.load(() => Ticket.all().map(({ state }) => state))
    expect([states[0], states[2], states.length]).toEqual(['open', 'closed', 3])
    expect(app.takeErrors()).toEqual([
      expect.stringMatching(/tickets\.state of the row 2 .*wontfix/),
    ])
    expect((await wire(app, 1).update('tickets', 2, { state: 'closed' })).status).toBe(200)
  })

  test('rules and server code get such a value as it is, and never the default', async () => {
    const Person = model('people')
      .attribute('name', String)
      .attribute('role', z.enum(['member', 'admin']), { default: 'member' })
    const place = await create()
    await execute(
      place,
      'create table people (id integer primary key, name text, role text)',
      "insert into people values (1, 'a', 'member'), (2, 'b', 'banned')",
    )
    const app = await start(place, {
      acting_user: (request) => Person.find(request.headers.get('x-user')),
      policies: [
        policy(Person)
          .allow_read(({ acting_user }) => acting_user.role === 'member')
          .allow_update(({ previous }) => previous.role === 'member'),
      ],
    })
    const [member, banned] = [wire(app, 1), wire(app, 2)]
    expect((await member.rows('people')).map(({ role }) => role)).toEqual(['member', null])
    expect(await banned.rows('people')).toEqual([])
    expect((await banned.update('people', 1, { name: 'c' })).status).toBe(404)
    expect((await member.update('people', 2, { name: 'c' })).status).toBe(403)
    await app.run(async () => {
      const person = await load(() => Person.find(2))
      expect(person.role).toBe('banned')
      expect((await person.update({ name: 'c' })).message).toBe('')
      expect(person.toJSON()).toEqual({ id: 2, name: 'c', role: 'banned' })
    })
    expect(app.takeErrors()).toEqual([expect.stringContaining('banned')])
  })
})

onPostgres((create) => {
  test('citext matches in any case, in answers and in pushes', async () => {
    const Person = model('people').attribute('email', String)
    const { app, ann } = await serve(
      withCitext(create),
      Person,
      'create table people (id serial primary key, email citext)',
      "insert into people (email) values ('Ann@Example.com')",
    )
    const bob = () => Person.where({ email: 'bob@example.com' })
    const screen = () => [
      Person.find_by({ email: 'ann@example.COM' })?.id,
      idsOf(bob()),
      bob().count(),
    ]
    expect(await ann.load(screen)).toEqual([1, [], 0])
    const seen = ann.show(screen)
    await wire(app, 2).create('people', { email: 'BOB@example.com' })
    await eventually(seen).toEqual([1, [2], 1])
  })
})
