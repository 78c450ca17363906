// @vitest-environment node
import { operation, ValidationError } from 'rubellite'
import { load, server_op } from 'rubellite/data'
import { implement } from 'rubellite/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { deferred } from '../support/page.js'
import { onEachDatabase } from './support/databases.js'
import { changesIn, client, eventually, start, wire } from './support/harness.js'
import { Note, notes, titles, User, users } from './support/notes.js'

const dispatchesIn = (events) => events.flatMap(({ dispatches = [] }) => dispatches)
const anyone = () => true

onEachDatabase((create) => {
  const open = async (implementations, options) =>
    start(await create(), { policies: [notes, users], implementations, ...options })

  test('a run is converted and checked on the server, and gives only its declared result', async () => {
    const Plan = server_op('Plan')
      .param('day', Date)
      .param('days', Number, { min: 1 })
      .returns(Date)
    const Quiet = server_op('Quiet')
    const add = operation('Add')
      .param('day', Date)
      .param('days', Number)
      .step(({ params }) => new Date(+params.day + params.days * 86_400_000))
    const app = await open([
      implement(Plan)
        .allow(anyone)
        .validate(({ params }) => params.days < 9, 'is too many', { param: 'days' })
        .step(add),
      implement(Quiet)
        .allow(anyone)
        .step(() => 'a secret'),
    ])
    const ann = client(app, 1)
    const day = new Date('2030-01-01')
    expect(await ann.run(() => Plan.run({ day, days: '2' }))).toEqual(new Date('2030-01-03'))
    const refusal = await ann.run(() => Plan.run({ day, days: 9 })).catch((error) => error)
    expect(refusal).toBeInstanceOf(ValidationError)
    expect(refusal.errors).toEqual({ days: ['is too many'] })
    const forged = await wire(app, 1).run('Plan', { day, days: 1, acting_user: { id: 2 } })
    expect(forged.error.errors).toEqual({ acting_user: ['is not a declared param'] })
    expect(await wire(app, 1).run('Quiet')).toEqual({ status: 200, user: 1 })
  })

  test('no block runs for a user whom no rule allows', async () => {
    const block = vi.fn(({ succeed }) => succeed())
    const guarded = (name) =>
      implement(server_op(name).param('id', Number)).validate(block, 'no').step(block).failed(block)
    const app = await open([
      guarded('Nobody'),
      guarded('Truthy').allow(() => 'yes'),
      guarded('Own').allow(({ acting_user, params }) => params.id === acting_user.id),
      implement(server_op('Open')).allow(({ acting_user }) => !acting_user, { anonymous: true }),
    ])
    for (const [user, name] of [
      [1, 'Nobody'],
      [1, 'Truthy'],
      [2, 'Own'],
      [undefined, 'Own'],
    ]) {
      expect((await wire(app, user).run(name, { id: 1 })).status, name).toBe(403)
    }
    expect((await wire(app, 2).run('Own', { id: 'x' })).status).toBe(422)
    expect(block).not.toHaveBeenCalled()
    expect((await wire(app).run('Open')).status).toBe(200)
  })

  test('an error arrives without its internals, and dispatches nothing', async () => {
    const Break = server_op('Break')
    const broken = implement(Break)
      .allow(anyone)
      .step(() => Promise.reject(new Error('password is swordfish')))
      .dispatch_to('all')
    const app = await open([broken], { channels: () => 'all' })
    const events = await wire(app, 1).events()
    await expect(client(app, 1).run(() => Break.run())).rejects.toMatchObject({
      status: 500,
      message: 'The server failed to do this.',
    })
    expect(app.takeErrors()).toEqual(['password is swordfish'])
    await wire(app, 1).create('notes', { title: 'last', owner_id: 1 })
    await eventually(() => changesIn(events).length).toBe(1)
    expect(dispatchesIn(events)).toEqual([])
  })

  test('receivers fire once on the named channels, without inbound params', async () => {
    const Poke = server_op('Poke')
      .inbound('user_id', Number)
      .outbound('at', Date)
      .outbound('by', String)
    const poke = implement(Poke)
      .allow(anyone)
      .step(({ set, acting_user }) => {
        set('at', new Date(5))
        set('by', acting_user.name)
      })
      .dispatch_to(({ params }) => User.find(params.user_id))
      .dispatch_to('admins')
    const app = await open([poke], {
      acting_user: (request) => User.find(request.headers.get('x-user')),
      channels: (user) => [user, user.admin && 'admins', '["users",2]'],
    })
    await app.run(async () => {
      for (const name of ['Ann', 'Bob', 'Cy']) await User.create({ name, admin: name === 'Bob' })
    })
    const heard = []
    onTestFinished(Poke.on_dispatch((params) => heard.push(params)))
    await client(app, 2).live()
    const cy = await wire(app, 3).events()
    await wire(app, 1).run('Poke', { user_id: 2 })
    await wire(app, 2).run('Poke', { user_id: 3 })
    await eventually(() => [heard.length, dispatchesIn(cy).length]).toEqual([2, 1])
    expect(heard).toEqual(['Ann', 'Bob'].map((by) => ({ at: new Date(5), by })))
    expect(dispatchesIn(cy)).toEqual([
      { name: 'Poke', params: { at: new Date(5).toJSON(), by: 'Bob' } },
    ])
  })

  test('a repeated run waits for the first, and gets its result also after a restart', async () => {
    const gate = deferred()
    const step = vi.fn(() => gate.promise)
    const place = await create()
    const options = {
      implementations: [implement(server_op('Pay').returns(Number)).allow(anyone).step(step)],
    }
    const app = await start(place, options)
    const key = 'k'.repeat(16)
    const first = wire(app, 1).run('Pay', {}, key)
    await eventually(() => step.mock.calls.length).toBe(1)
    expect((await wire(app, 1).run('Pay', {}, key)).status).toBe(503)
    const closed = app.close()
    gate.resolve(7)
    expect((await first).value).toBe(7)
    await closed
    const again = await start(place, options)
    expect((await wire(again, 1).run('Pay', {}, key)).value).toBe(7)
    expect((await wire(again, 2).run('Pay', {}, key)).status, "another's key").toBe(409)
    expect(step).toHaveBeenCalledOnce()
  })

  test('steps and hooks use the models, and what they save is pushed', async () => {
    const Jot = server_op('Jot').param('title', String).returns(Number)
    const jot = implement(Jot)
      .allow(anyone)
      .step(async ({ params, acting_user }) => {
        const note = new Note(params).set('owner', acting_user)
        await note.save()
        return note.id
      })
    const seen = []
    const hooks = implement(Note)
      .after_commit(() => Promise.reject(new Error('a hook failed')))
      .after_commit(async ({ action, record, previous, acting_user }) => {
        seen.push([
          action,
          record.title,
          previous?.title,
          await load(() => acting_user.notes.length),
        ])
      })
    const app = await open([jot, hooks], { acting_user: () => User.find(1) })
    await app.run(() => User.create({ name: 'Ann' }))
    const ann = await client(app).live()
    const shown = ann.show(titles)
    const id = await ann.run(() => Jot.run({ title: 'a' }))
    await eventually(shown).toEqual(['a'])
    await wire(app).update('notes', id, { title: 'b' })
    await wire(app).destroy('notes', id)
    expect(seen).toEqual([
      ['create', 'a', undefined, 1],
      ['update', 'b', 'a', 1],
      ['destroy', 'b', 'b', 0],
    ])
    expect(app.takeErrors()).toEqual(Array(3).fill('a hook failed'))
  })

  test('a transaction takes in models and Kysely, and a throw undoes all of it', async () => {
    const hook = vi.fn()
    const app = await open([implement(Note).after_commit(hook)])
    const events = await wire(app, 1).events()
    const jot = (title) => Note.create({ title, owner_id: 1 })
    const fail = async () => {
      await jot('undone')
      await app.db.insertInto('users').values({ name: 'undone' }).execute()
      throw new Error('no')
    }
    await expect(app.transaction(fail)).rejects.toThrow('no')
    await app.transaction(async () => {
      await Promise.all([jot('a'), app.transaction(fail).catch(() => {}), jot('b')])
      expect([await load(titles), hook.mock.calls.length]).toEqual([['a', 'b'], 0])
    })
    await eventually(() => changesIn(events).map(({ record }) => record.title)).toEqual(['a', 'b'])
    expect([await wire(app, 1).count('users'), hook.mock.calls.length]).toEqual([0, 2])
  })

  test('a transaction that hangs is rolled back, and can write no more', async () => {
    const app = await open([], { limits: { transaction: 1500 } })
    const [gate, late] = [deferred(), deferred()]
    const hanging = app.transaction(async () => {
      await Note.create({ title: 'early', owner_id: 1 })
      await gate.promise
      late.resolve(await Note.create({ title: 'late', owner_id: 1 }))
    })
    await expect(hanging).rejects.toThrow('limits.transaction')
    gate.resolve()
    expect((await late.promise).message).toBe('This transaction has been rolled back.')
    expect(await wire(app, 1).count('notes')).toBe(0)
  })
})
