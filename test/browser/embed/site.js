import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { expect } from 'vitest'
import { root } from '../../../scripts/project.js'
import { bundleStandalone } from '../../../scripts/standalone.js'
import { test as base } from '../../support/browser.js'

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
 * `visit(body, app, files?)` opens a site of its own under a strict Content-Security-Policy. `app` is
 * a function that runs there as a module, with the exports of components.js as globals. A file may be
 * a function of the response. `errors` holds what is logged as an error, and must be left empty.
 */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
  errors: async ({}, use) => {
    const errors = []
    await use(errors)
    expect(errors, 'errors in the console').toEqual([])
  },
  visit: async ({ open, errors }, use) => {
    const site = { ...SCRIPTS }
    const server = createServer(async ({ url }, response) => {
      response.setHeader('content-security-policy', POLICY)
      const type = url.endsWith('.js') ? 'text/javascript' : 'text/html'
      response.setHeader('content-type', `${type}; charset=utf-8`)
      response.statusCode = url in site ? 200 : 404
      response.end(typeof site[url] === 'function' ? await site[url](response) : site[url])
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    await use(async (body, app, files) => {
      const script = `import * as components from '/components.js'
        Object.assign(window, components, { load: (path) => import(path) })
        window.started = (${app})()`
      Object.assign(site, { '/': pageOf(body), '/app.js': script }, files)
      const page = await open('about:blank')
      page.on('console', (message) => {
        if (message.type() === 'error') errors.push(message.text().split('\n')[0])
      })
      await page.goto(`http://127.0.0.1:${server.address().port}/`)
      await page.evaluate(() => window.started)
      return page
    })
    server.closeAllConnections()
    server.close()
  },
})

/** Polls the text of the first match, shadow roots aside. */
export const textOf = (page, selector) =>
  expect.poll(async () => (await page.innerText(selector)).trim())

/** Polls the labels of the counters that are mounted. */
export const liveIn = (page) => expect.poll(() => page.evaluate(() => [...window.live].sort()))
