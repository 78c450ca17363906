import fc from 'fast-check'
import { computed, observable, snapshot } from 'rubellite'
import { expect, test } from 'vitest'

const small = fc.integer({ min: -2, max: 6 })
const index = fc.nat(6)
const value = fc.oneof(
  small,
  fc.constant(undefined),
  fc.record({ n: small }, { noNullPrototype: true }),
)
const key = fc.constantFrom('a', 'b', '1', 'toString')

const step = (run, ...args) => fc.tuple(fc.constant(run), fc.tuple(...args))
const call = (method, ...args) => step((target, ...given) => target[method](...given), ...args)
const assign = (target, name, item) => Reflect.set(target, name, item)
const byText = (a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b))
const isRecord = (item) => typeof item === 'object'
const raise = (item) => isRecord(item) && item.n++

/**
 * Does the same to a plain value and to a tracked one. They must answer alike, and each cached read
 * must be current, which it is only if the right readers were told.
 */
function behavesAsPlain(create, steps, reads) {
  fc.assert(
    fc.property(fc.array(fc.oneof(...steps), { maxLength: 25, size: 'max' }), (script) => {
      const plain = create()
      const tracked = observable(create())
      const cached = reads.map((read) => computed(() => snapshot(read(tracked))))
      for (const [run, args] of script) {
        const expected = run(plain, ...structuredClone(args))
        expect(snapshot(run(tracked, ...structuredClone(args)))).toStrictEqual(expected)
        expect(cached.map((one) => one.value)).toStrictEqual(reads.map((read) => read(plain)))
      }
    }),
    { seed: 20261221, numRuns: 200 },
  )
}

test('an array behaves as a plain one', () => {
  behavesAsPlain(
    () => [1, 2, 3],
    [
      call('push', value, value),
      call('pop'),
      call('shift'),
      call('unshift', value),
      call('splice', small, small, value),
      call('splice', small),
      call('reverse'),
      call('fill', small, small),
      call('copyWithin', small, small),
      call('indexOf', small),
      call('includes', fc.constant(undefined)),
      call('slice', small),
      call('concat', fc.array(small)),
      step((list) => list.sort(byText)),
      step(assign, index, value),
      step(assign, fc.constant('length'), index),
      step(Reflect.deleteProperty, index),
      step((list, at) => list[at]?.n !== undefined && list[at].n++, index),
      step((list) => list.forEach(raise)),
      step((list) => list.filter(isRecord).map(raise)),
      step((list) => raise(list.find(isRecord))),
      step((list) => raise(list.findLast(isRecord))),
      step((list) => list.some(() => true) && raise(list.reduce((first) => first))),
      step((list) => list.some((item, at, whole) => isRecord(item) && whole.splice(at, 1))),
    ],
    [
      (l) => l.length,
      (l) => l[0],
      (l) => l[3],
      (l) => l.at(-1),
      (l) => 2 in l,
      (l) => [...l],
      (l) => l.filter(() => true),
      (l) => l.map((item) => item?.n),
      (l) => l.flatMap((item, at) => [item, at]),
      (l) => l.findIndex((item) => item?.n > 2),
      (l) => l.reduce((sum, item) => sum + (item?.n ?? 0), 0),
      Object.keys,
      JSON.stringify,
    ],
  )
})

test('an object behaves as a plain one', () => {
  behavesAsPlain(
    () => ({ a: 1 }),
    [
      step(assign, key, value),
      step(Reflect.deleteProperty, key),
      step(Object.hasOwn, key),
      step((o, name) => o[name]?.n !== undefined && o[name].n++, key),
    ],
    [
      (o) => o.a,
      (o) => typeof o.toString,
      (o) => 'b' in o,
      (o) => ({ ...o }),
      Object.keys,
      JSON.stringify,
    ],
  )
})

function visits(collection) {
  const seen = []
  collection.forEach((item, name) => void seen.push([name, item]))
  return seen
}

const COLLECTION_READS = [
  (c) => c.size,
  (c) => c.has(1),
  (c) => [...c],
  (c) => [...c.keys()],
  (c) => [...c.values()],
  (c) => [...c.entries()],
  visits,
]

test('a Map behaves as a plain one', () => {
  behavesAsPlain(
    () => new Map([[1, 1]]),
    [
      call('set', small, value),
      call('set', small, value),
      call('get', small),
      call('delete', small),
      call('clear'),
    ],
    [...COLLECTION_READS, (map) => map.get(2)],
  )
})

test('a Set behaves as a plain one', () => {
  behavesAsPlain(
    () => new Set([1]),
    [
      call('add', value),
      call('add', small),
      call('has', small),
      call('delete', small),
      call('clear'),
    ],
    COLLECTION_READS,
  )
})
