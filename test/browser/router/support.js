import { expect } from 'vitest'

/** Opens a fixture at a path. For browser history, it is served at every path under the base. */
export async function startFixture(fixture, open, history, path, more) {
  const page = await open(null)
  page.route('/routed/**', (route) => route.fulfill({ path: fixture }))
  const options = { history, base: history === 'browser' ? '/routed' : '', ...more }
  page.addInitScript((given) => Object.assign(window, { options: given }), options)
  await page.goto(history === 'browser' ? `/routed${path}` : `${fixture}#${path}`)
  await page.waitForFunction(() => window.App)
  return page
}

/** Hash history has no code that differs between the builds, so it runs in one. */
export const historiesFor = (build) => (build === 'production' ? ['browser'] : ['browser', 'hash'])

export const follow = (page, name, options) => page.getByRole('link', { name }).click(options)
export const value = (page, read) => expect.poll(() => page.evaluate(read))
export const heading = (page) => value(page, () => document.querySelector('h1')?.textContent)
export const scroll = (page) => value(page, () => Math.round(scrollY))
export const release = (page) => value(page, () => release()).toBeGreaterThan(0)
export const scrollTo = (page, top) => page.evaluate((y) => window.scrollTo(0, y), top)
export const go = (page, steps) => page.evaluate((count) => history.go(count), steps)
