import { afterEach, beforeEach, expect, vi } from 'vitest'
import { AppContext, setRootContext } from '../../src/state/app-context.js'
import { flush, takeUncaught, takeWarnings, uncaught, unmountAll, warnings } from './page.js'

const { queueMicrotask } = globalThis

// Uncaught errors leave the library through a microtask. Collected here, they can be asserted.
globalThis.queueMicrotask = (task) =>
  queueMicrotask(() => {
    try {
      task()
    } catch (error) {
      uncaught.push(error)
    }
  })

beforeEach(() => {
  setRootContext(new AppContext())
  vi.spyOn(console, 'warn').mockImplementation((...parts) => warnings.push(parts.join(' ')))
})

afterEach(async () => {
  vi.useRealTimers()
  unmountAll()
  await flush()
  vi.restoreAllMocks()
  const left = { warnings: takeWarnings(), uncaught: takeUncaught() }
  expect(left, 'warnings and errors that the test did not expect').toEqual({
    warnings: [],
    uncaught: [],
  })
})
