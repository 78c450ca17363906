import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { extname, join } from 'node:path'
import { promisify } from 'node:util'
import { expect } from 'vitest'
import { listExamples } from '../../playground/site/examples.js'
import { root } from '../../scripts/project.js'
import { partsOf } from '../playground/drive.js'
import { test } from '../support/browser.js'

const BASE = '/some/where/'
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }

/** As plain a host as there is: no fallbacks and no CORS. */
function hostFiles(folder, missed) {
  return createServer(async ({ url }, response) => {
    const path = url.replace(/\/$/, '/index.html')
    const body =
      path.startsWith(BASE) &&
      (await readFile(join(folder, path.slice(BASE.length))).catch(() => {}))
    if (!body) missed.push(url)
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain' })
    response.end(body || '')
  }).listen(0, '127.0.0.1')
}

test('the static site works under a sub-path, by itself, with no dead link', {
  timeout: 300_000,
}, async ({ open, onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-site-'))
  const missed = []
  const host = hostFiles(folder, missed)
  onTestFinished(() => {
    host.close()
    rmSync(folder, { recursive: true })
  })
  await once(host, 'listening')
  const { NODE_ENV, ...env } = process.env
  await promisify(execFile)(process.execPath, ['playground/site/build.js', folder], {
    cwd: root,
    env,
  })

  const site = `http://127.0.0.1:${host.address().port}${BASE}`
  const { page, preview, write, logs, button } = partsOf(await open('about:blank'))
  const requests = []
  page.context().on('request', (request) => requests.push(request.url()))
  await page.goto(`${site}#step=router`)
  await preview.getByText('Second gem').click()
  await preview.getByRole('heading', { name: 'Gem number 2' }).waitFor()
  await page.getByText('No type errors').waitFor({ timeout: 120_000 })

  // The preview is a development build, though the page around it is not.
  await write(`import { BUTTON } from 'rubellite'\nBUTTON.on('click', () => {})`)
  await expect.poll(logs).toEqual([expect.stringMatching(/Call the tag first.* line 2$/)])
  await button('Switch between light and dark').click()
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
  await expect.poll(ground).toBe('rgb(24, 20, 22)')

  const links = await page.$$eval('footer a', (all) => all.map(({ href }) => href))
  expect(links).toEqual(listExamples().map(({ name }) => `${site}examples/${name}/`))
  await page.getByRole('link', { name: 'Examples', exact: true }).click()
  await page.getByRole('heading', { name: 'Cart' }).click()
  await page.getByRole('button', { name: 'Add to cart' }).first().waitFor()
  for (const link of [`${site}examples/`, ...links]) {
    await page.goto(link)
    const onward = await page.$$eval('a[href]', (all) => all.map(({ href }) => href.split('#')[0]))
    expect(onward.filter((href) => ![site, `${site}examples/`, ...links].includes(href))).toEqual(
      [],
    )
  }
  await page.goto(`${site}examples/ssr/`)
  await page.getByText('router(').waitFor()
  await page.goto(`${site}examples/mail/#/sign-in`)
  await page.getByRole('button', { name: 'Sign in' }).waitFor()

  expect(missed).toEqual([])
  expect(requests.filter((url) => !url.startsWith(site) && !url.startsWith('data:'))).toEqual([])
  expect(requests).toContain(`${site}generated/declarations.json`)
})
