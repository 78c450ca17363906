import { expect } from 'vitest'
import { inBothBuilds, test } from '../support/engines.js'

const PAGE = '/test/browser/props/index.html'
const PARTICULAR = ['input', 'select', 'textarea', 'option', 'video', 'meter', 'progress', 'dialog']

inBothBuilds(() => {
  test('any attribute that goes leaves any tag as a fresh one', async ({ open }) => {
    const { faults, count } = await (await open(PAGE)).evaluate('sweep()')
    expect(faults).toEqual([])
    expect(count).toBeGreaterThan(2500)
  })

  test('an update equals a fresh render, in any order of props', async ({ open }) => {
    const page = await open(PAGE)
    expect(await page.evaluate('checkUpdates(500)')).toEqual({ runs: 500 })
    expect(await page.evaluate((names) => checkUpdates(800, names), PARTICULAR)).toEqual({
      runs: 800,
    })
  })

  test("a field in another's place equals a fresh one", async ({ open }) => {
    expect(await (await open(PAGE)).evaluate('checkReuse(800)')).toEqual({ runs: 800 })
  })
})
