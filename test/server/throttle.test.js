// @vitest-environment node
import { policy } from 'rubellite/server'
import { expect, test, vi } from 'vitest'
import { deferred } from '../support/page.js'
import { places } from './support/databases.js'
import { BASE, client, eventually, readOf, start, wire } from './support/harness.js'
import { Note, notes } from './support/notes.js'
import { note, stored } from './support/stored.js'

const open = async (limits, policies = [notes]) =>
  start(await places.SQLite(), { policies, limits })
const ask = (app, user) => wire(app, user).post('read', { reads: [readOf('count', 'notes')] })
const refusal = (limit) => ({ status: 429, error: { message: expect.stringContaining(limit) } })

test('requests beyond the limit get 429, for that user and ten seconds alone', async () => {
  vi.useFakeTimers({ toFake: ['performance'] })
  const app = await open({ requests: 3 })
  for (const _ of 'abc') expect((await ask(app, 1)).status).toBe(200)
  expect(await wire(app, 1).create('notes', note('a'))).toMatchObject(refusal('limits.requests'))
  expect(await stored(app.db)).toEqual([])
  expect((await ask(app, 2)).status).toBe(200)
  vi.advanceTimersByTime(10_000)
  expect((await ask(app, 1)).status).toBe(200)
})

test('visitors share the limit of so many users', async () => {
  vi.useFakeTimers({ toFake: ['performance'] })
  const app = await open({ requests: 2, visitors: 2 })
  for (const _ of 'abcd') expect((await ask(app)).status).toBe(200)
  expect(await ask(app)).toMatchObject(refusal('limits.requests'))
  expect((await ask(app, 1)).status).toBe(200)
})

test('too many requests at once are refused without a wait, and live sends them again', async () => {
  const gate = deferred()
  const rule = vi.fn(({ acting_user }) => acting_user.id === 2 || gate.promise)
  const app = await open({ pending: 2 }, [policy(Note).allow_read(rule)])
  const waiting = [ask(app, 1), ask(app, 1)]
  await eventually(() => rule.mock.calls.length).toBe(2)
  expect(await ask(app, 1)).toMatchObject(refusal('limits.pending'))
  expect((await ask(app, 2)).status).toBe(200)
  const ann = client(app, 1)
  const count = ann.load(() => Note.count())
  await eventually(() => ann.requests.length).toBeGreaterThan(2)
  gate.resolve(true)
  await Promise.all(waiting)
  expect(await count).toBe(0)
})

test('a stream beyond the limit gets 429, until another has ended', async () => {
  const app = await open({ streams: 2 })
  const stream = (user) =>
    app.fetch(new Request(`${BASE}/v1/events`, { headers: { 'x-user': user } }))
  const [first] = [await stream('1'), await stream('1')]
  const refused = await stream('1')
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '1'])
  expect((await stream('2')).status).toBe(200)
  await first.body.cancel()
  expect([(await stream('1')).status, (await stream('1')).status]).toEqual([200, 429])
})
