import { signal, effect as signalEffect } from '@preact/signals-core'
import { h } from 'preact'
import { computed, DIV, observable, raw, snapshot, watch } from 'rubellite'
import { describe, expect, test } from 'vitest'
import { survivors } from '../support/gc.js'
import { flush, takeUncaught } from '../support/page.js'

/** How often a reader runs again after a change. */
async function reruns(read, change) {
  let runs = -1
  const stop = watch(() => {
    runs++
    read()
  })
  change()
  await flush()
  stop()
  return runs
}

describe('who runs again', () => {
  const sample = () =>
    observable({
      n: 1,
      nan: Number.NaN,
      deep: { inner: { n: 1 } },
      list: [3, 1, 2],
      rows: [{ n: 1 }],
      set: new Set([1]),
      map: new Map([[1, { n: 1 }]]),
    })

  test.each([
    ['a field', (s) => s.n, (s) => s.n++, 1],
    ['many writes', (s) => s.n, (s) => [s.n++, s.n++, s.n++], 1],
    ['another field', (s) => s.n, (s) => s.deep.inner.n++, 0],
    ['the same value', (s) => [s.n, s.nan], (s) => Object.assign(s, { n: 1, nan: Number.NaN }), 0],
    ['its own proxy', (s) => s.deep, (s) => Object.assign(s, { deep: s.deep }), 0],
    ['a deep field', (s) => s.deep.inner.n, (s) => s.deep.inner.n++, 1],
    ['a missing field', (s) => s.later, (s) => Object.assign(s, { later: 1 }), 1],
    ['in', (s) => 'n' in s, (s) => delete s.n, 1],
    ['hasOwn', (s) => Object.hasOwn(s, 'later'), (s) => Object.assign(s, { later: 1 }), 1],
    ['keys, on a new key', (s) => Object.keys(s), (s) => Object.assign(s, { later: 1 }), 1],
    ['keys, on a new value', (s) => Object.keys(s), (s) => s.n++, 0],
    ['JSON', (s) => JSON.stringify(s), (s) => s.rows[0].n++, 1],
    ['length, on push', (s) => s.list.length, (s) => s.list.push(1), 1],
    ['length, on sort', (s) => s.list.length, (s) => s.list.sort(), 0],
    ['an index, on push', (s) => s.list[0], (s) => s.list.push(1), 0],
    ['an index, on shift', (s) => s.list[0], (s) => s.list.shift(), 1],
    ['an index, on truncation', (s) => s.list[2], (s) => Object.assign(s.list, { length: 1 }), 1],
    ['map, on an assigned index', (s) => s.list.map(String), (s) => s.list[1]++, 1],
    ['map, on an empty splice', (s) => s.list.map(String), (s) => s.list.splice(0, 0), 0],
    ['a field read in find', (s) => s.rows.find((row) => row.n), (s) => s.rows[0].n++, 1],
    ['a writer', (s) => s.list.push(0), (s) => s.list.push(1), 0],
    ['a Set member', (s) => s.set.has(2), (s) => s.set.add(2), 1],
    ['another Set member', (s) => s.set.has(2), (s) => s.set.add(3), 0],
    ['a Set member added twice', (s) => [...s.set], (s) => s.set.add(1), 0],
    ['a Set size, on clear', (s) => s.set.size, (s) => s.set.clear(), 1],
    ['a Map entry', (s) => s.map.get(2), (s) => s.map.set(2, {}), 1],
    ['inside a Map entry', (s) => s.map.get(1).n, (s) => s.map.get(1).n++, 1],
    ['Map values, on a new value', (s) => [...s.map.values()], (s) => s.map.set(1, {}), 1],
    ['Map keys, on a new value', (s) => [...s.map.keys()], (s) => s.map.set(1, {}), 0],
  ])('%s', async (_, read, change, expected) => {
    const state = sample()
    expect(
      await reruns(
        () => read(state),
        () => change(state),
      ),
    ).toBe(expected)
  })

  test('a signal is state like any other', async () => {
    const count = signal(0)
    const state = observable({ count })
    expect(
      await reruns(
        () => state.count.value,
        () => count.value++,
      ),
    ).toBe(1)
  })

  test.each(['push', 'sort', 'splice'])('%s on 100,000 items notifies once', (method) => {
    const list = observable(Array.from({ length: 100_000 }, (_, index) => -index))
    let notices = -1
    const stop = signalEffect(() => {
      notices++
      list.forEach(() => {})
    })
    list[method](...{ push: [1, 2, 3], sort: [(a, b) => a - b], splice: [5, 50_000] }[method])
    stop()
    expect(notices).toBe(1)
  })
})

describe('identity', () => {
  test('one object has one proxy, and raw gives it back', () => {
    const item = {}
    const state = observable({ item, list: [item] })
    expect(state.item).toBe(state.list[0])
    expect(observable(state.item)).toBe(state.item)
    expect(raw(state.item)).toBe(item)
    expect(raw(7)).toBe(7)
  })

  test('searches and keys accept the proxy or the original', () => {
    const item = {}
    const proxy = observable(item)
    for (const held of [item, proxy]) {
      const state = observable({ list: [held], set: new Set([held]), map: new Map([[held, 1]]) })
      for (const sought of [item, proxy]) {
        expect(state.list.includes(sought)).toBe(true)
        expect([state.list.indexOf(sought), state.list.lastIndexOf(sought)]).toEqual([0, 0])
        expect(state.set.add(sought).size).toBe(1)
        expect(state.map.get(sought)).toBe(1)
      }
    }
  })

  test('instances, frozen objects, nodes and elements are held as they are', () => {
    class Secret {
      #value = 7
      get value() {
        return this.#value
      }
    }
    const held = {
      secret: new Secret(),
      date: new Date(0),
      url: new URL('https://example.com/a'),
      frozen: Object.freeze({ inner: {} }),
      node: document.createElement('p'),
      element: DIV(),
      vnode: h('p'),
      subclass: new (class extends Map {})(),
    }
    const state = observable({ ...held })
    for (const [name, value] of Object.entries(held)) expect(state[name]).toBe(value)
    expect([state.secret.value, state.date.getTime(), state.url.pathname]).toEqual([7, 0, '/a'])
  })

  test('an object frozen later can still be read', () => {
    const state = observable({ inner: { n: 1 }, list: [{ n: 2 }] })
    Object.freeze(state.list)
    Object.freeze(state)
    expect([state.inner.n, state.list.map(({ n }) => n)]).toEqual([1, [2]])
  })

  test('getters and setters run against the proxy', async () => {
    const state = observable({
      n: 1,
      get double() {
        return this.n * 2
      },
      set double(value) {
        this.n = value / 2
      },
    })
    expect(
      await reruns(
        () => state.double,
        () => Object.assign(state, { double: 8 }),
      ),
    ).toBe(1)
    expect(state.n).toBe(4)
  })

  test('data may have a key named constructor or __proto__', async () => {
    const state = observable(JSON.parse('{"constructor":1,"__proto__":{"n":1}}'))
    expect(
      await reruns(
        () => state.constructor,
        () => state.constructor++,
      ),
    ).toBe(1)
    expect(Object.keys(snapshot(state))).toEqual(['constructor', '__proto__'])
    expect(snapshot(state).n).toBeUndefined()
  })

  test('a dictionary notices a key that Object.prototype has too', async () => {
    const words = observable({})
    expect(
      await reruns(
        () => words.valueOf,
        () => Object.assign(words, { valueOf: 1 }),
      ),
    ).toBe(1)
  })

  test('keys that were looked for and never found are let go', async () => {
    const selection = observable(new Set())
    const references = Array.from({ length: 20 }, () => {
      const row = {}
      watch(() => selection.has(row))()
      return new WeakRef(row)
    })
    expect(await survivors(references)).toBe(0)
    expect(selection.size).toBe(0)
  })
})

describe('snapshot', () => {
  test('can be cloned after proxies were spread into state', () => {
    const state = observable({
      form: { tags: new Set([{ n: 1 }]), at: new Date(5), owner: { n: 2 } },
    })
    state.form = { ...state.form, frozen: Object.freeze({ owner: state.form.owner }) }
    state.form.self = state.form
    const copy = structuredClone(snapshot(state.form))
    expect(copy).toMatchObject({
      tags: new Set([{ n: 1 }]),
      at: new Date(5),
      frozen: { owner: { n: 2 } },
    })
    expect(copy.self).toBe(copy)
  })

  test('does not follow later changes', () => {
    const state = observable({ list: [1] })
    const copy = snapshot(state)
    state.list.push(2)
    expect(copy).toEqual({ list: [1] })
  })
})

describe('computed and watch', () => {
  test('a computed is cached, and current right after a write', () => {
    const state = observable({ n: 1 })
    let runs = 0
    const double = computed(() => ++runs && state.n * 2)
    expect([double.value, double.value, runs]).toEqual([2, 2, 1])
    state.n = 5
    expect([double.value, runs]).toEqual([10, 2])
  })

  test('an unchanged result spares its readers', async () => {
    const state = observable({ n: 1 })
    const isPositive = computed(() => state.n > 0)
    expect(
      await reruns(
        () => isPositive.value,
        () => state.n++,
      ),
    ).toBe(0)
  })

  test('a stopped watch skips the run that was due', async () => {
    const state = observable({ n: 1 })
    const seen = []
    const stop = watch(() => seen.push(state.n))
    state.n++
    stop()
    await flush()
    expect(seen).toEqual([1])
  })

  test('a first run throws to the caller; a later one is reported, and the watch goes on', async () => {
    const state = observable({ n: 1 })
    const seen = []
    const block = () => {
      if (state.n === 1) throw new Error('one')
      seen.push(state.n)
    }
    expect(() => watch(block)).toThrow('one')
    state.n = 2
    const stop = watch(block)
    for (const n of [1, 3]) {
      state.n = n
      await flush()
    }
    stop()
    expect(seen).toEqual([2, 3])
    expect(takeUncaught()).toEqual([new Error('one')])
  })

  test('a watch that feeds itself stops with an error', async () => {
    const state = observable({ n: 0 })
    const stop = watch(() => state.n++)
    await flush()
    stop()
    expect(String(takeUncaught())).toMatch(/A watch keeps changing/)
  })

  test('one watch may feed another any number of times', async () => {
    const state = observable({ a: 0, b: 0, c: 0 })
    const stops = [
      watch(() => Object.assign(state, { b: state.a })),
      watch(() => Object.assign(state, { c: state.b })),
    ]
    while (state.a < 300) {
      state.a++
      await flush()
    }
    for (const stop of stops) stop()
    expect(state.c).toBe(300)
  })
})
