// @vitest-environment node
import { DateOnly, load, model } from 'rubellite/data'
import { expect, test } from 'vitest'
import { memoryServer } from './support/memory.js'

/** As in Zod and Valibot, it is an object with a `type` of its own. */
const upperCase = {
  type: 'string',
  '~standard': { version: 1, vendor: 'test', validate: (text) => ({ value: text.toUpperCase() }) },
}

test('attributes declares types, lists, schemas and options', async () => {
  class Event extends model('events').attributes({
    day: DateOnly,
    tags: [String],
    code: upperCase,
    type: { type: String, default: 'talk' },
    seats: { type: Number, min: 1 },
  }) {}
  const server = memoryServer({ events: [] })
  const { record } = await Event.create({ day: '2026-01-31', tags: ['a'], code: 'x', seats: 0 })
  expect(Object.keys(record.errors)).toEqual(['seats'])
  await record.update({ seats: '2' })
  expect(server.tables.events).toEqual([
    { id: record.id, day: '2026-01-31', tags: ['a'], code: 'X', type: 'talk', seats: 2 },
  ])
  expect(await load(() => Event.find_by({ seats: 2 }))).toBe(record)
})

test.each([
  ['title', 'attributes needs an object'],
  [{ title: { default: '' } }, '"title" crosses the network'],
  [{ title: 'text' }, '"title" has "text" for its type'],
  [{ title: { type: String, mni: 1 } }, 'unknown option "mni"'],
  [{ errors: String }, '"errors" is built into every model'],
])('attributes refuses %j', (declarations, message) => {
  expect(() => model('events').attributes(declarations)).toThrow(message)
})

test("an app's own scope named attributes wins", () => {
  const Event = model('events').scope('attributes', () => 'mine')
  expect(Event.attributes()).toBe('mine')
})
