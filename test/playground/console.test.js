import { DIV, observable, Store, watch } from 'rubellite'
import { expect, test, vi } from 'vitest'
import { captureConsole } from '../../src/devtools/console/capture.js'
import { createEvaluator } from '../../src/devtools/console/evaluate.js'
import { InputHistory } from '../../src/devtools/console/input-history.js'
import { formatLog, inspect } from '../../src/devtools/console/inspect.js'
import { Log } from '../../src/devtools/console/log.js'
import { isUnfinished } from '../../src/devtools/console/syntax.js'
import { flush } from '../support/page.js'
import { HISTORY_VERSION_1 } from './samples.js'

test('a session keeps its declarations, awaits, and reaches its context', async () => {
  class Cart extends Store {
    items = [1]
    add(item) {
      return this.items.push(item)
    }
  }
  const cart = new Cart()
  const evaluate = createEvaluator(cart)
  const session = [
    ['const { a, b: [c = 2] } = await Promise.resolve({ a: 1, b: [] })', 'undefined'],
    ['a + c // a comment', '3'],
    ['const a = a + 10; a;', '11'],
    ['twice(a); function twice(n) { return 2 * n }', 'undefined'],
    ['class Point { x = twice(c) }\nnew Point()', 'Point { x: 4 }'],
    ['$_.x', '4'],
    ['{ a, c }', '{ a: 11, c: 2 }'],
    ['new Promise(() => {})', 'Promise {}'],
    ['add(5), this', 'Cart { items: [1, 5] }'],
    ['items = []', '[]'],
    ['await Promise.reject(new RangeError("no"))', 'Uncaught RangeError: no'],
    ['1 +* 2', 'Uncaught SyntaxError: Unexpected token (1:3)'],
    ['missing', 'Uncaught ReferenceError: missing is not defined'],
    [`import { DIV } from 'rubellite'`, expect.stringContaining('await import(url)')],
  ]
  for (const [input, text] of session) expect((await evaluate(input)).text, input).toEqual(text)
  expect(cart.items).toEqual([])
  expect('twice' in globalThis).toBe(false)
})

test('only input that stops midway asks for more lines', () => {
  expect(['f(', 'if (a) {', '`a', '{ a: 1,'].filter((input) => !isUnfinished(input))).toEqual([])
  expect(['f()', '', 'f(]', '"a'].filter(isUnfinished)).toEqual([])
})

test('values read as text, whatever they are', () => {
  const loop = { list: new Set([1n]), map: new Map([['a', -0]]) }
  loop.self = loop
  expect(inspect(loop)).toBe('{ list: Set { 1n }, map: Map { "a" => -0 }, self: [circular] }')
  expect(inspect([DIV, DIV(), new Date(Number.NaN)])).toBe(
    '[[function], [element div], Invalid Date]',
  )
  expect(inspect(new Array(500).fill(0))).toMatch(/0, … 400 more\]$/)
  expect(formatLog(['%c%s is %d', 'color: red', 'x', 2, { a: '1' }])).toBe('x is 2 { a: "1" }')
})

test('logging state does not subscribe the logger', async () => {
  const state = observable({ count: 0 })
  const seen = []
  const stop = watch(() => void seen.push(inspect(state)))
  state.count++
  await flush()
  stop()
  expect(seen).toEqual(['{ count: 0 }'])
})

test('counters and timers are logged', () => {
  for (const name of ['count', 'time', 'timeEnd']) vi.spyOn(console, name).mockReturnValue()
  const texts = []
  const stop = captureConsole({ add: ({ text }) => texts.push(text) })
  console.count()
  console.count()
  console.time('sort')
  console.timeEnd('sort')
  console.timeEnd('sort')
  stop()
  expect(texts).toEqual(['default: 1', 'default: 2', expect.stringMatching(/^sort: [\d.]+ ms$/)])
})

test('a log counts repeats, and keeps the newest rows', async () => {
  const log = new Log()
  for (let n = 0; n < 900; n++) log.add({ level: 'log', text: `${n}` })
  await flush()
  log.add({ level: 'log', text: '899' })
  await flush()
  expect(log.rows.length).toBe(500)
  expect(log.rows.at(-1)).toMatchObject({ text: '899', count: 2 })
})

test('version 1 of the history opens, and a newer one is left alone', () => {
  const [key] = HISTORY_VERSION_1
  localStorage.setItem(...HISTORY_VERSION_1)
  const history = new InputHistory()
  const walk = ['unsent']
  for (const step of [1, 1, 1, -1, -1]) walk.push(history.step(step, walk.at(-1)))
  expect(walk).toEqual(['unsent', 'cart', '1 + 1', '1 + 1', 'cart', 'unsent'])

  localStorage.setItem(key, '{"version":2}')
  history.add('new')
  expect([history.step(1, ''), localStorage.getItem(key)]).toEqual(['new', '{"version":2}'])

  localStorage.setItem(key, '{"version":1,"inp')
  new InputHistory().add('afresh')
  expect(localStorage.getItem(key)).toBe('{"version":1,"inputs":["afresh"]}')
})
