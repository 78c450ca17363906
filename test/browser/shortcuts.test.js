import { expect } from 'vitest'
import { test } from '../support/engines.js'

test('shortcuts give the same DOM, focus, refs, hooks and events as rendering without them', async ({
  open,
}) => {
  const page = await open('/test/browser/shortcuts/index.html')
  const { program, wanted, found, focused } = await page.evaluate('compareTraces(150)')
  expect(found, JSON.stringify(program)).toEqual(wanted)
  expect(focused).toBeGreaterThan(100)
})
