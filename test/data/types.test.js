import { INPUT } from 'rubellite'
import { DateOnly, is, load, model } from 'rubellite/data'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { show, takeWarnings } from '../support/page.js'
import { memoryServer } from './support/memory.js'

class Task extends model('tasks')
  .attribute('due', DateOnly, { default: null, max: new Date('2030-12-31') })
  .attribute('settings', Object, { default: {} })
  .attribute('done', Boolean, { default: false }) {}

afterEach(() => vi.unstubAllEnvs())

describe.each(['America/New_York', 'Europe/Berlin', 'Pacific/Kiritimati'])('in %s', (zone) => {
  test('a DateOnly is the same day when read, bound, filtered and written', async () => {
    vi.stubEnv('TZ', zone)
    const server = memoryServer({ tasks: [{ id: 1, due: '2026-01-31' }] })
    const task = await load(() => Task.find_by({ due: is.gte('2026-01-31') }))
    const field = show(INPUT({ type: 'date' }).bind(task, 'due')).querySelector('input')
    expect(field.value).toBe('2026-01-31')
    for (const [typed, stored] of [
      ['2026-02-01', '2026-02-01'],
      ['', null],
    ]) {
      field.value = typed
      field.dispatchEvent(new Event('input', { bubbles: true }))
      await task.save()
      expect(server.row('tasks', 1).due).toBe(stored)
    }
  })
})

test.each([
  ['due', '2026-02-30', 'must be a day'],
  ['due', '31.01.2026', 'must be a day'],
  ['due', new Date('2026-01-30T23:00:00Z'), 'must be a day'],
  ['due', '2031-01-01', 'must be at most 2030-12-31'],
  ['settings', [1], 'must be an object'],
  ['settings', 'dark', 'must be an object'],
])('%s refuses %j', async (name, value, message) => {
  memoryServer({ tasks: [] })
  const { record } = await Task.create({ [name]: value })
  expect(record.errors).toEqual({ [name]: [expect.stringContaining(message)] })
})

test("reads a day's midnight, JSON and 0 or 1 as servers write them", async () => {
  const settings = { tags: ['a'], size: { w: 1 } }
  memoryServer({ tasks: [{ id: 1, due: '2026-01-31T00:00:00.000000Z', settings, done: 1 }] })
  expect(Task.find(1).settings).toEqual({})
  const row = await load(() => Task.find(1).toJSON())
  expect(row).toEqual({ id: 1, due: '2026-01-31', settings, done: true })
})

test('warns once of a day that is declared as a Date', async () => {
  const Dated = model('tasks').attribute('due', Date)
  memoryServer({ tasks: [1, 2].map((id) => ({ id, due: '2026-01-31' })) })
  await load(() => Dated.all())
  expect(takeWarnings()).toEqual([expect.stringMatching(/tasks\.due.*DateOnly/)])
})
