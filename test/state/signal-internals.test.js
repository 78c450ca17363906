import { batch, computed, effect, signal } from '@preact/signals-core'
import { expect, test, vi } from 'vitest'
import { recordRead, Subscriber, signalClass } from '../../src/state/signal-internals.js'

test('a subscriber hears of changes to what it recorded, until it is disposed', () => {
  const [read, unread] = [signal(0), signal(0)]
  const subscriber = Object.assign(new (class extends Subscriber {})(), { notify: vi.fn() })
  const stop = subscriber.record()
  read.value
  stop()
  unread.value++
  read.value++
  subscriber.dispose()
  read.value++
  expect(subscriber.notify).toHaveBeenCalledOnce()
})

test('a read can tell whether anything recorded it', () => {
  expect([recordRead(signal(0)), computed(() => recordRead(signal(0))).value]).toEqual([
    false,
    true,
  ])
})

test('a slim signal has every field that the package writes, and shares its options', () => {
  const unwatched = vi.fn()
  const slim = new (signalClass(unwatched))()
  const fields = Object.keys(slim)
  const seen = []
  const stop = effect(() => void seen.push(slim.value))
  batch(() => slim.value++)
  stop()
  expect([seen, unwatched.mock.contexts]).toEqual([[0, 1], [slim]])
  expect(Object.keys(slim)).toEqual(fields)
  expect(Object.keys(signal(0))).toEqual(expect.arrayContaining(fields))
})
