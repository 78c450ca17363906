// @vitest-environment node
import { expect, test, vi } from 'vitest'
import { adoptCargo, collectCargo, setCarrier } from '../../src/state/cargo.js'

test('cargo waits for a carrier that loads later, and is handed over once', () => {
  const carrier = { name: 'records', collect: () => () => 2, adopt: vi.fn() }
  expect(collectCargo()()).toEqual([])
  adoptCargo([['records', 1]])
  adoptCargo([])
  setCarrier(carrier)
  setCarrier(carrier)
  expect(carrier.adopt.mock.calls).toEqual([[1]])
  expect(collectCargo()()).toEqual([['records', 2]])
})
