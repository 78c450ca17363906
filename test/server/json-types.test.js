// @vitest-environment node
import { sql } from 'kysely'
import { DateOnly, is, model, RequestError, server_op } from 'rubellite/data'
import { implement, policy, server } from 'rubellite/server'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'

class Task extends model('tasks')
  .attribute('due', DateOnly, { default: '2026-01-31', min: new Date('2000-01-01'), index: true })
  .attribute('settings', Object, { default: null }) {}

const anyone = () => true
const policies = [policy(Task).allow_read(anyone).allow_change(anyone)]

afterEach(() => vi.unstubAllEnvs())

onEachDatabase((create) => {
  test.each(['America/Los_Angeles', 'Pacific/Auckland'])('a day is kept in %s', async (zone) => {
    vi.stubEnv('TZ', zone)
    const app = await start(await create(), { policies })
    const [ann, bob] = [client(app, 1), await client(app, 2).live()]
    const later = bob.show(() => Task.where({ due: is.gt('2026-01-31') }).pluck('due'))
    for (const due of ['2026-03-01', undefined, '2026-02-01']) {
      await ann.run(() => Task.create(due && { due }))
    }
    await eventually(later).toEqual(['2026-03-01', '2026-02-01'])
    const read = () => [
      Task.order({ due: 'desc' }).limit(2).pluck('id', 'due'),
      Task.exists({ due: '2026-01-31' }),
      Task.exists({ due: '2026-01-30' }),
    ]
    const page = Object.entries({ 1: '2026-03-01', 3: '2026-02-01' }).map(([id, day]) => [+id, day])
    expect(await client(app, 3).load(read)).toEqual([page, true, false])
    const [{ columns }] = (await app.db.introspection.getTables()).filter(
      ({ name }) => name === 'tasks',
    )
    expect(columns.find(({ name }) => name === 'due').dataType).toBe('date')
  })

  test('an Object is any JSON object, also in a working copy', async () => {
    const app = await start(await create(), { policies })
    const settings = { zoom: 1.5, a: { tags: ['é', null], on: true } }
    const { record } = await client(app, 1).run(() => Task.create())
    const draft = Object.assign(record.edit(), { settings })
    expect(record.settings).toBe(null)
    await draft.save()
    expect([record.settings, record.changed, draft.changed]).toEqual([settings, false, false])
    expect(await client(app, 2).load(() => Task.pluck('settings'))).toEqual([settings])
  })

  test('the server refuses what is no day or no object', async () => {
    const ann = wire(await start(await create(), { policies }), 1)
    const errors = async (values) => (await ann.create('tasks', values)).error.errors
    expect(await errors({ due: '2026-02-30', settings: [] })).toEqual({
      due: ['must be a day, such as 2026-01-31'],
      settings: ['must be an object'],
    })
    expect(await errors({ due: '1999-12-31' })).toEqual({ due: ['must be at least 2000-01-01'] })
  })

  test('a day over a time column is refused at start-up', async () => {
    const database = (await create()).open()
    await sql`create table tasks (id integer primary key, due timestamp)`.execute(database.db)
    const app = server({ database, policies, on_error() {} })
    onTestFinished(() => app.close())
    await expect(app.ready).rejects.toThrow('tasks.due is a DateOnly, but its column is timestamp')
  })

  test('a server operation takes and gives days and objects', async () => {
    const Echo = server_op('Echo')
      .param('day', DateOnly, { max: new Date('2030-01-01') })
      .param('data', Object)
      .returns(Object)
    const echo = implement(Echo)
      .allow(anyone)
      .step(({ params }) => params)
    const app = await start(await create(), { implementations: [echo] })
    const run = (params, user = 1) => client(app, user).run(() => Echo.run(params))
    const params = { day: '2026-01-31', data: { a: [1] } }
    expect(await run(params)).toEqual(params)
    await expect(run({ day: '2030-01-02', data: [1] })).rejects.toMatchObject({
      errors: { day: ['must be at most 2030-01-01'], data: ['must be an object'] },
    })
    await expect(run(params, null)).rejects.toBeInstanceOf(RequestError)
  })
})
