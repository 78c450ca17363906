// @vitest-environment node
import { sql } from 'kysely'
import { load } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, test, vi } from 'vitest'
import { deferred } from '../support/page.js'
import { administer, onEachDatabase, onPostgres } from './support/databases.js'
import { eventually, start, wire } from './support/harness.js'
import { Note, notes, User } from './support/notes.js'
import { execute, inspect, note, openTo, stored } from './support/stored.js'

const idOf = (request) => Number(request.headers.get('x-user'))
const limits = { transaction: 60_000 }

/** A place at which app code waits until it is opened. */
function gate() {
  const [entered, opened] = [deferred(), deferred()]
  const pass = (answer) => {
    entered.resolve()
    return opened.promise.then(() => answer)
  }
  return { pass, entered: entered.promise, open: opened.resolve }
}

onEachDatabase((create) => {
  const fromSql = (db, request) =>
    db.selectFrom('users').selectAll().where('id', '=', idOf(request)).executeTakeFirst()

  test.each([
    ['a model', (request) => User.find(idOf(request))],
    ['app.db', (request, app) => fromSql(app.db, request)],
    [
      'database.db, in a transaction',
      (request, _, { db }) => db.transaction().execute((own) => fromSql(own, request)),
    ],
  ])('of two admins who demote each other, read by %s, the second gets 403', async (_, find) => {
    const database = (await create()).open()
    const bothKnown = deferred()
    const known = new Set()
    const app = await start(
      { open: () => database },
      {
        limits,
        policies: [
          policy(User)
            .allow_read(() => true)
            .allow_update(({ acting_user }) => !!acting_user.admin),
        ],
        async acting_user(request) {
          const user = await load(() => find(request, app, database))
          if (known.add(idOf(request)).size === 2) bothKnown.resolve()
          await bothKnown.promise
          return user
        },
      },
    )
    for (const name of 'ab') await app.run(() => User.create({ name, admin: true }))
    const replies = await Promise.all(
      [1, 2].map((id) => wire(app, id).update('users', 3 - id, { admin: false })),
    )
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 403])
  })
})

onPostgres((create) => {
  const someoneWaits = ({ name }) =>
    eventually(() =>
      administer(
        `select 1 from pg_stat_activity where application_name = $1 and wait_event_type = 'Lock'`,
        [name],
      ),
    ).not.toEqual([])

  test('a slow rule delays only the saves that would change what it has read', async () => {
    const place = await create()
    const slow = gate()
    const quota = policy(Note)
      .allow_read(() => true)
      .allow_change(({ record }) => {
        const isFree = Note.where({ owner_id: record.owner_id }).count() < 1 && record.owner.admin
        return record.title === 'slow' && isFree ? slow.pass(true) : isFree
      })
    const app = await start(place, { policies: [quota, openTo(User)], limits })
    const ann = wire(app, 1)
    for (const name of 'abc') await ann.create('users', { name, admin: true })
    const saving = ann.create('notes', note('slow'))
    await slow.entered

    const ended = []
    const rivals = [ann.update('users', 1, { admin: false }), ann.create('notes', note('second'))]
    for (const rival of rivals) rival.then(() => ended.push(rival))
    await someoneWaits(place)
    expect((await ann.create('notes', note('other', { owner_id: 2 }))).status).toBe(200)
    expect((await ann.update('users', 3, { admin: false })).status).toBe(200)
    expect(ended).toEqual([])
    slow.open()
    const [first, demotion, second] = await Promise.all([saving, ...rivals])
    expect([first.status, demotion.status, second.status]).toEqual([200, 200, 403])
    expect(demotion.version).toBeGreaterThan(first.version)
  })

  test('a row that another program has locked delays only its own saves, however many', async () => {
    const place = await create()
    const app = await start(place, { policies: [notes], limits })
    const ann = wire(app, 1)
    for (const title of 'abcde') await ann.create('notes', note(title))
    let waiting
    await inspect(place)
      .transaction()
      .execute(async (other) => {
        await sql`select id from notes where id < 5 for update`.execute(other)
        waiting = Promise.all(
          [1, 1, 1, 2, 3, 4].map((id) => ann.update('notes', id, { title: 'late' })),
        )
        await someoneWaits(place)
        expect((await ann.update('notes', 5, { title: 'at once' })).status).toBe(200)
        expect((await app.run(() => Note.create(note('too')))).success).toBe(true)
        await app.refresh(1)
        expect(await ann.count('notes')).toBe(6)
      })
    expect((await waiting).map(({ status }) => status)).toEqual(Array(6).fill(200))
  })

  test('a row that another program gives away while its destroy waits is not found', async () => {
    const place = await create()
    const app = await start(place, { policies: [notes], limits })
    await wire(app, 1).create('notes', note('a'))
    let destroying
    await inspect(place)
      .transaction()
      .execute(async (other) => {
        await sql`update notes set owner_id = 2`.execute(other)
        destroying = wire(app, 1).destroy('notes', 1)
        await someoneWaits(place)
      })
    expect((await destroying).status).toBe(404)
    expect(await stored(app.db)).toHaveLength(1)
  })

  test('a slow hook delays no other save, and runs once though its commit must wait', async () => {
    const place = await create()
    const [rule, hook] = [gate(), gate()]
    const beforeSave = vi.fn(({ record }) => record.title === 'slow' && hook.pass())
    const app = await start(place, {
      limits,
      policies: [
        notes,
        policy(User).allow_create(
          () => Note.where({ owner_id: 1 }).count() === 0 && rule.pass(true),
        ),
      ],
      implementations: [implement(Note).before_save(beforeSave)],
    })
    const saving = wire(app, 1).create('notes', note('slow'))
    await hook.entered
    expect((await wire(app, 2).create('notes', note('quick', { owner_id: 2 }))).status).toBe(200)
    const reader = wire(app, 1).create('users', { name: 'a' })
    await rule.entered
    hook.open()
    await someoneWaits(place)
    rule.open()
    expect((await reader).version).toBeLessThan((await saving).version)
    expect(beforeSave).toHaveBeenCalledTimes(2)
  })

  test("an app's transaction outlasts a deadlock with a save, and leaves other tables free", async () => {
    const place = await create()
    const app = await start(place, { policies: [notes, openTo(User)], limits })
    const ann = wire(app, 1)
    await ann.create('notes', note('a'))
    const pause = gate()
    const block = vi.fn(async () => {
      const record = await load(() => Note.find(1))
      await pause.pass()
      return record.update({ title: `${record.title} block` })
    })
    const running = app.transaction(block)
    await pause.entered
    const saving = ann.update('notes', 1, { body: 'save' })
    await someoneWaits(place)
    expect((await ann.create('users', { name: 'a' })).status).toBe(200)
    pause.open()
    expect([(await running).message, (await saving).rows[0]]).toMatchObject([
      '',
      { title: 'a block', body: 'save' },
    ])
    expect(block).toHaveBeenCalledOnce()
  })

  test("what a transaction reads stays true after a rollback to a savepoint of the app's", async () => {
    const place = await create()
    const app = await start(place, { policies: [notes], limits })
    const pause = gate()
    const counting = app.transaction(async () => {
      const insert = (own) => own.insertInto('notes').values({ owner_id: 'nobody' }).execute()
      await expect(app.db.transaction().execute(insert)).rejects.toThrow('nobody')
      await pause.pass()
      return load(() => Note.count())
    })
    await pause.entered
    const saving = wire(app, 1).create('notes', note('a'))
    await Promise.race([saving, someoneWaits(place)])
    pause.open()
    expect([await counting, (await saving).status]).toEqual([0, 200])
  })

  test('a write by a function of the database waits for a rule that has read its table', async () => {
    const place = await create()
    const slow = gate()
    const isFirst = () => Note.where({ owner_id: 1 }).count() === 0 && slow.pass(true)
    const options = { policies: [notes, policy(User).allow_create(isFirst)], limits }
    await (await start(place, options)).close()
    await execute(
      place,
      "create function add_note() returns void language sql as 'insert into notes (owner_id) values (1)'",
    )
    const app = await start(place, options)
    const reader = wire(app, 1).create('users', { name: 'a' })
    await slow.entered
    const writer = app.transaction(() => sql`select add_note()`.execute(app.db))
    await Promise.race([writer, someoneWaits(place)])
    const meanwhile = await stored(app.db)
    slow.open()
    await Promise.all([reader, writer])
    expect([meanwhile.length, (await stored(app.db)).length]).toEqual([0, 1])
  })

  test('a save of more rows than there are locks still waits for a rule that has read one', async () => {
    const place = await create()
    const slow = gate()
    const app = await start(place, {
      limits,
      policies: [
        openTo(Note),
        policy(User).allow_create(
          () => Note.where({ title: '299' }).count() === 0 && slow.pass(true),
        ),
      ],
    })
    const reader = wire(app, 1).create('users', { name: 'a' })
    await slow.entered
    const many = wire(app, 1).save(
      Array.from({ length: 300 }, (_, index) => ({
        action: 'create',
        model: 'notes',
        values: note(`${index}`),
      })),
    )
    await someoneWaits(place)
    slow.open()
    expect((await reader).version).toBeLessThan((await many).version)
  }, 60_000)
})
