import fc from 'fast-check'
import { is, model } from 'rubellite/data'
import { z } from 'zod'

export class Thing extends model('things')
  .attribute('text', String, { allow_nil: true })
  .attribute('number', Number, { allow_nil: true })
  .attribute('flag', Boolean, { allow_nil: true })
  .attribute('at', Date, { allow_nil: true })
  .attribute('any', z.union([z.string(), z.number()]), { allow_nil: true }) {}

/** Few values, so that filters often match, and those that databases treat differently. */
const TEXTS = ['', 'a', 'A', 'ab', 'aB ', 'B', '%', '_', "'\\", 'é', 'É', '10', '9', '\uff5e', '🙂']
const VALUES = {
  text: fc.constantFrom(...TEXTS),
  number: fc.constantFrom(-1, 0, 1, 2, 10, 0.1 + 0.2, 0.3, 2 ** 53, 1e300),
  flag: fc.boolean(),
  at: fc.constantFrom(
    '0001-01-01T00:00:00.000Z',
    '1969-12-31T23:59:59.999Z',
    '2030-06-01T00:00:00.000Z',
    '2030-06-01T00:00:00.001Z',
    '9999-12-31T23:59:59.999Z',
  ),
  any: fc.constantFrom('a', 'B', '1', 'null', 1, 2.5, 10),
}
const WITH_ID = { ...VALUES, id: fc.constantFrom(1, 2, 3, 4, 2.5) }
export const ATTRIBUTES = Object.keys(VALUES)

const orNull = (value) => fc.option(value, { freq: 4 })
const nullable = Object.fromEntries(ATTRIBUTES.map((name) => [name, orNull(VALUES[name])]))
export const values = fc.record(nullable, { noNullPrototype: true })
export const someValues = fc.record(nullable, { requiredKeys: [], noNullPrototype: true })

function testOf(name) {
  const value = WITH_ID[name]
  const positive = fc.oneof(
    orNull(value),
    fc.array(orNull(value), { maxLength: 4 }),
    fc.tuple(fc.constantFrom('gt', 'gte', 'lt', 'lte'), value).map(([op, bound]) => is[op](bound)),
    ...(name === 'text' ? [value.map(is.containing)] : []),
  )
  return fc.oneof(positive, positive.map(is.not)).map((test) => ({ [name]: test }))
}

const one = fc.oneof(...Object.keys(WITH_ID).map(testOf))
const all = fc.array(one, { maxLength: 2 }).map((parts) => Object.assign({}, ...parts))
export const filter = fc.oneof(
  one,
  all,
  fc.array(all, { maxLength: 3 }).map((parts) => is.any(...parts)),
)

export const query = fc.record({
  filter,
  order: fc.array(fc.tuple(fc.constantFrom(...ATTRIBUTES), fc.constantFrom('asc', 'desc')), {
    maxLength: 2,
  }),
  limit: fc.constantFrom(100, 100, 1, 3),
  offset: fc.constantFrom(0, 0, 0, 2),
})

export function toRelation({ filter, order, limit, offset }) {
  return Thing.where(filter)
    .order(...order.map(([name, way]) => ({ [name]: way })))
    .limit(limit)
    .offset(offset)
}
