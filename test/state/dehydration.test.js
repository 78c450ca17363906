// @vitest-environment node
import { expect, test, vi } from 'vitest'
import { hydrateCaches, registerCache, watchCaches } from '../../src/state/dehydration.js'

test('state waits for a cache that loads later, and is handed over once', () => {
  const cache = { name: 'records', watch: () => () => 2, hydrate: vi.fn() }
  expect(watchCaches()()).toEqual([])
  hydrateCaches([['records', 1]])
  hydrateCaches([])
  registerCache(cache)
  registerCache(cache)
  expect(cache.hydrate.mock.calls).toEqual([[1]])
  expect(watchCaches()()).toEqual([['records', 2]])
})
