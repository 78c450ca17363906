import fc from 'fast-check'
import { typed } from 'rubellite'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { convertParam } from '../../src/params/convert.js'

const convert = (type, given, options) => convertParam({ name: 'x', type, ...options }, given)

test.each([
  [Number, '2', 2],
  [Number, ' -2.50 ', -2.5],
  [Number, '007', 7],
  [Number, '1e3', 1000],
  [Number, '0', 0],
  [Boolean, 'false', false],
  [String, '', ''],
  [Date, '2024-02-29', new Date(Date.UTC(2024, 1, 29))],
  [Date, '2024-01-01T01:00:00+01:00', new Date(Date.UTC(2024, 0, 1))],
  [[Number], ['1', 2], [1, 2]],
  [z.string().trim(), ' a ', 'a'],
  [v.object({ n: v.number() }), { n: 1 }, { n: 1 }],
  [typed(), 'anything', 'anything'],
])('case %#: converts what is plainly of its type', (type, given, value) => {
  expect(convert(type, given)).toEqual({ value, problems: [] })
})

test.each(
  [
    '',
    ' ',
    '2px',
    '1,5',
    '0x10',
    '1_000',
    'Infinity',
    '1e999',
    '1e-999',
    '9007199254740993',
    '0.1000000000000000000001',
    Number.NaN,
    true,
    [],
    [2],
    2n,
  ].map((given) => [given]),
)('%o is not a number', (given) =>
  expect(convert(Number, given).problems).toEqual(['must be a number']),
)

test.each([
  [Boolean, 'yes', {}, 'must be true or false'],
  [Boolean, 0, {}, 'must be true or false'],
  [String, 5, {}, 'must be a string'],
  [Date, '2023-02-29', {}, 'must be a date'],
  [Date, '01/02/2024', {}, 'must be a date'],
  [Date, '2024-01-01T25:00', {}, 'must be a date'],
  [URL, 'https://example.com', {}, 'must be a URL'],
  [[Number], [1, 'x'], {}, 'item 2 must be a number'],
  [[Number], 1, {}, 'must be an array'],
  [Number, undefined, {}, 'is required'],
  [Number, null, {}, 'is required'],
  [Number, null, { optional: true }, 'must be a number'],
  [undefined, null, { optional: true }, 'must not be null'],
  [Number, 0, { min: 1 }, 'must be at least 1'],
  [String, '🙂🙂🙂', { max: 2 }, 'must have at most 2 characters'],
  [[String], [], { min: 1 }, 'must have at least 1 item'],
  [String, 'c', { values: ['a', 'b'] }, 'must be one of "a", "b"'],
  [z.object({ n: z.number('is no number') }), { n: 'x' }, {}, 'n: is no number'],
])('case %#: refuses with a reason', (type, given, options, problem) => {
  expect(convert(type, given, options).problems).toEqual([problem])
})

test('fills in a fresh default, and allows null only when told to', () => {
  const options = { default: [] }
  expect(convert([String], undefined, options).value).not.toBe(options.default)
  expect(convert(Number, undefined, { default_from: () => 3 }).value).toBe(3)
  expect(convert(Number, null, { allow_nil: true })).toEqual({ value: null, problems: [] })
})

test('every finite number survives being written as text', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
      expect(convert(Number, String(number))).toEqual({ value: number + 0, problems: [] })
    }),
    { seed: 7, numRuns: 1000 },
  )
})
