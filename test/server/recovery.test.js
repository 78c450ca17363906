// @vitest-environment node
import { sql } from 'kysely'
import { policy } from 'rubellite/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { deferred } from '../support/page.js'
import { places } from './support/databases.js'
import { client, eventually, readOf, start, wire } from './support/harness.js'
import { Note, notes, titles } from './support/notes.js'
import { note, stored } from './support/stored.js'

const open = async (options) => start(await places.SQLite(), { policies: [notes], ...options })

test.each([
  ['a proxy', () => new Response('Sign in', { status: 401 })],
  ['a sign-out', (send) => send()],
])('a save whose repeat is turned away by %s is still written once', async (_, turnAway) => {
  const app = await open()
  let tries = 0
  const ann = await client(app, 1, {
    async intercept({ route }, send) {
      if (route !== 'write' || ++tries > 2) return send()
      if (tries === 2) return turnAway(send)
      await send()
      ann.user = undefined
      throw new TypeError('lost')
    },
  }).live()
  const { success, record } = await ann.run(() => Note.create(note('once')))
  expect(success).toBe(false)
  ann.user = 1
  expect((await record.save()).success).toBe(true)
  expect(await stored(app.db)).toEqual([{ id: record.id, title: 'once' }])
})

test("a request that meets a proxy's rate limit is sent again", async () => {
  const app = await open()
  await wire(app, 1).create('notes', note('a'))
  let refusals = 2
  const ann = client(app, 1, {
    intercept: ({ body }, send) =>
      body?.reads?.length && refusals-- > 0 ? new Response('', { status: 429 }) : send(),
  })
  expect(await ann.load(titles)).toEqual(['a'])
})

test('a lone read fails its whole request while the database is away, as several do', async () => {
  const app = await open()
  await sql`drop table rubellite_state`.execute(app.db)
  const reply = await wire(app, 1).post('read', { reads: [readOf('rows', 'notes')] })
  expect(reply).toEqual({ status: 500, error: expect.anything() })
  expect(app.takeErrors()).toHaveLength(1)
})

test('a stream whose rules hang is ended, so that its browser opens another', async () => {
  const gate = deferred()
  let answer = true
  const app = await open({
    policies: [policy(Note).allow_read(() => answer)],
    recheck_every: 50,
    limits: { transaction: 1500 },
  })
  onTestFinished(() => gate.resolve(true))
  const events = await wire(app, 1).events()
  answer = gate.promise
  await eventually(() => events.at(-1).type).toBe('end')
  expect(app.takeErrors()).toEqual([expect.stringContaining("A stream's rules took over")])
}, 30_000)

test('a closed link stops asking for a server that is away', async () => {
  vi.useFakeTimers()
  onTestFinished(() => vi.useRealTimers())
  const ann = client({ fetch: () => Promise.reject(new TypeError('away')) }, 1)
  await vi.advanceTimersByTimeAsync(0)
  ann.transport.close()
  await vi.advanceTimersByTimeAsync(20_000)
  expect(ann.requests).toHaveLength(1)
})
