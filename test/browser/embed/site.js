import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { root } from '../../../scripts/project.js'
import { bundleStandalone } from '../../../scripts/standalone.js'
import { test as base } from '../../support/engines.js'

const read = (path) => readFileSync(join(root, path), 'utf8')
const [development, production] = await Promise.all([
  bundleStandalone(),
  bundleStandalone({ minify: true }),
])

/** The two folders hold two copies of the library, each with its own components. */
const SCRIPTS = {
  '/rubellite.js': development.code,
  '/components.js': read('test/browser/embed/components.js'),
  '/min/rubellite.js': production.code,
  '/min/components.js': read('test/browser/embed/components.js'),
  '/turbo.js': read('node_modules/@hotwired/turbo/dist/turbo.es2017-esm.js'),
  '/htmx.js': read('node_modules/htmx.org/dist/htmx.esm.js'),
}

/** Turbo adds a `<style>`, with the nonce that it finds. Nothing else may be inline. */
const POLICY = "default-src 'self'; img-src data:; style-src 'nonce-turbo'"

export function pageOf(body, head = '') {
  return `<!doctype html><html lang="en"><head><title>Site</title><link rel="icon" href="data:,">
    <meta name="csp-nonce" content="turbo">
    <meta name="htmx-config" content='{"includeIndicatorStyles": false, "allowEval": false}'>
    <script type="module" src="/app.js"></script>${head}</head><body>${body}</body></html>`
}

/** The markup of an island, escaped as a template would. */
export function island(name, params = {}, attributes = '', markup = '') {
  const json = JSON.stringify(params).replaceAll('&', '&amp;').replaceAll('"', '&quot;')
  return `<div data-component="${name}" data-params="${json}" ${attributes}>${markup}</div>`
}

/**
 * `visit(body, app, files?, goto_options?)` opens a site under a strict Content-Security-Policy. `app` is
 * a function that runs there as a module, with the exports of components.js as globals. A file may be
 * a function that gives its text, whole or in parts. `errors` holds what is logged as an error, and
 * must be left empty.
 */
export const test = base.extend({
  errors: async ({ logged }, use) => {
    await use(logged)
    expect(logged, 'errors in the console').toEqual([])
  },
  visit: async ({ open, errors: _ }, use) => {
    await use(async (body, app, files, options) => {
      const script = `import * as components from '/components.js'
        Object.assign(window, components, { load: (path) => import(path) })
        window.started = (${app})()`
      const site = { ...SCRIPTS, '/': pageOf(body), '/app.js': script, ...files }
      const page = await open(null)
      page.route('**', async ({ url, fulfill }) =>
        fulfill({
          status: url in site ? 200 : 404,
          headers: { 'content-security-policy': POLICY },
          body: typeof site[url] === 'function' ? await site[url]() : site[url],
        }),
      )
      await page.goto('/', options)
      await page.waitForFunction(() => 'started' in window && document.readyState !== 'loading')
      await page.evaluate(async () => void (await window.started))
      return page
    })
  },
})

/** Polls the text of the first match, shadow roots aside. */
export const textOf = (page, selector) =>
  expect.poll(async () => (await page.innerText(selector)).trim())

/** Polls the labels of the counters that are mounted. */
export const liveIn = (page) => expect.poll(() => page.evaluate(() => [...window.live].sort()))
