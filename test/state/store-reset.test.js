// @vitest-environment node
import { transformSync } from 'esbuild'
import { Store, snapshot } from 'rubellite'
import { afterEach, expect, test } from 'vitest'
import { RESET_PROGRAM, RESET_RESULTS } from '../support/store-reset.js'

const { stackTraceLimit, prepareStackTrace } = Error
afterEach(() => Object.assign(Error, { stackTraceLimit, prepareStackTrace }))

const run = (code) => new Function('Store', 'snapshot', `${code}; return results`)(Store, snapshot)

test.each([
  ['as written', {}],
  ['minified', { minify: true }],
  ['minified for es2020, with its names kept', { minify: true, keepNames: true, target: 'es2020' }],
])('reset goes back to what constructors assigned, %s', (_, options) => {
  expect(run(transformSync(RESET_PROGRAM, options).code)).toEqual(RESET_RESULTS)
})

test('reset does not depend on the limit that the app has set for stacks, and leaves it', () => {
  Error.stackTraceLimit = 0
  expect([run(RESET_PROGRAM), Error.stackTraceLimit]).toEqual([RESET_RESULTS, 0])
})

class Room extends Store {
  size = 1
  topic
  constructor(name) {
    super()
    Object.assign(this, { name, topic: 'none' })
  }
}

function resetRoom() {
  const room = new Room('lobby')
  Object.assign(room, { name: 'attic', size: 2, topic: 'gems' })
  room.reset()
  return snapshot(room)
}

test('without a stack, each field goes back to its first value', () => {
  Error.prepareStackTrace = () => 'hidden'
  expect(resetRoom()).toEqual({ name: 'lobby', size: 1, topic: 'none' })
})

test('the depth of the stack makes no difference', () => {
  const dive = (depth) => (depth ? [...dive(depth - 1)] : run(RESET_PROGRAM))
  expect(dive(300)).toEqual(RESET_RESULTS)
})

test('an accessor that the constructor defined stays', () => {
  class Clock extends Store {
    constructor() {
      super()
      Object.defineProperty(this, 'hour', { get: () => 12, configurable: true })
    }
  }
  const clock = new Clock()
  clock.reset()
  expect(clock.hour).toBe(12)
})
