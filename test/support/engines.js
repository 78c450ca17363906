// Tests that run in Chromium, Firefox and WebKit. `BROWSERS=firefox,webkit` chooses among them.
import { test as base, describe, expect, inject } from 'vitest'
import { ENGINES, isInstalled } from './engines/installed.js'
import { createPage } from './engines/page.js'
import { launchWithPuppeteer } from './engines/puppeteer.js'
import { startSite } from './engines/site.js'
import { launchWebKit } from './engines/webkit.js'

/** 'chromium', 'firefox' or 'webkit' */
export const engine = inject('engine')

const launch = () =>
  (engine === 'webkit' ? launchWebKit : launchWithPuppeteer)(engine, ENGINES[engine].programs)

/**
 * Vitest's `test`, with these fixtures:
 *
 * - `open(path?, { build, viewport }?)` gives a page (engines/page.js) with empty storage. Without a
 *   path it has `#app`, and the library as `R`. With `null` it has loaded nothing yet.
 * - `problems` collects uncaught errors and warnings, and fails the test unless the test empties it.
 * - `logged` collects what `console.error` was given.
 */
const withBrowser = base.extend({
  build: 'development',
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      let browser = await launch()
      // A test that crashes the browser fails alone.
      async function relaunch() {
        await browser.close()
        browser = await launch()
        return browser.newTab()
      }
      await use({ newTab: () => browser.newTab().catch(relaunch) })
      await browser.close()
    },
    { scope: 'worker' },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: as above
  logged: ({}, use) => use([]),
  // biome-ignore lint/correctness/noEmptyPattern: as above
  problems: async ({}, use) => {
    const problems = []
    await use(problems)
    expect(problems, 'errors and warnings in the page').toEqual([])
  },
  open: async ({ browser, build, problems, logged }, use) => {
    const opened = []
    const report = (kind, text) => (kind === 'error' ? logged : problems).push(text)
    await use(async (path = '/test/browser/blank.html', options = {}) => {
      const site = await startSite({ upstream: inject('origin'), build, report, ...options })
      const tab = await browser.newTab()
      opened.push(site, tab)
      await tab.resize(options.viewport ?? { width: 1280, height: 720 })
      const page = createPage(tab, site)
      if (path) await page.goto(path)
      return page
    })
    for (const one of opened.reverse()) await one.close()
  },
})

export const test = isInstalled(engine) ? withBrowser : withBrowser.skip

/** Declares tests twice: for a development build of the pages under test/browser, and a minified production one. */
export function inBothBuilds(declare) {
  describe.for(['development', 'production'])('%s', (build) => {
    withBrowser.override({ build })
    declare(build)
  })
}
