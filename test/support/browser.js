// Tests that need Playwright, and so run in Chromium only. Others use engines.js.
import { test as base, expect, inject } from 'vitest'
import { browserPath, launchBrowser } from '../../scripts/chromium.js'

/**
 * Vitest's `test`, with a browser. `open(path, contextOptions?)` gives a page in a new context;
 * without a path, a blank one with `#app` and the library as `R`. `problems` collects uncaught errors
 * and warnings, and fails the test unless the test empties it.
 */
export const test = base
  .extend({
    browser: [
      // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
      async ({}, use) => {
        const browser = await launchBrowser()
        await use(browser)
        await browser.close()
      },
      { scope: 'worker' },
    ],
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    problems: async ({}, use) => {
      const problems = []
      await use(problems)
      expect(problems, 'errors and warnings in the page').toEqual([])
    },
    open: async ({ browser, problems }, use) => {
      const contexts = []
      await use(async (path = '/test/browser/blank.html', options = {}) => {
        const context = await browser.newContext({ baseURL: inject('origin'), ...options })
        contexts.push(context)
        const page = await context.newPage()
        page.on('pageerror', (error) => problems.push(error.message))
        page.on(
          'console',
          (message) => message.type() === 'warning' && problems.push(message.text()),
        )
        await page.goto(path)
        return page
      })
      for (const context of contexts) await context.close()
    },
  })
  .skipIf(!browserPath || inject('engine') !== 'chromium')
