import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { expect } from 'vitest'
import { listExamples } from '../../playground/site/examples.js'
import { root } from '../../scripts/project.js'
import { partsOf } from '../playground/drive.js'
import { test } from '../support/engines.js'

const BASE = '/some/where/'
/** It allows nothing from another host, and a request for that is logged as an error. */
const POLICY = "default-src 'self' data: blob: 'unsafe-inline' 'unsafe-eval'"

/** As plain a host as there is: no fallbacks and no CORS. Gives the list of URLs that it lacks. */
function hostFiles(page, folder) {
  const missed = []
  page.route('**', async ({ url, fulfill }) => {
    const path = url.replace(/\/$/, '/index.html')
    const body =
      path.startsWith(BASE) &&
      (await readFile(join(folder, path.slice(BASE.length))).catch(() => {}))
    if (!body) missed.push(url)
    const headers = { 'content-security-policy': POLICY }
    await fulfill({ status: body ? 200 : 404, body: body || '', headers })
  })
  return missed
}

test('the static site works under a sub-path, by itself, with no dead link', {
  timeout: 300_000,
}, async ({ open, logged, onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-site-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const { NODE_ENV, ...env } = process.env
  await promisify(execFile)(process.execPath, ['playground/site/build.js', folder], {
    cwd: root,
    env,
  })

  const { page, preview, write, logs, button } = partsOf(await open(null))
  const missed = hostFiles(page, folder)
  const site = page.origin + BASE
  await page.goto(`${site}#step=router`)
  await preview.getByText('Second gem').waitFor()
  // The type checker starts by itself, but the preview does not wait for it.
  const needed = page.requests.filter((url) => !/language\.js|declarations\.json/.test(url))
  expect(needed).toContain(`${BASE}generated/sandbox.js`)
  const weigh = (url) =>
    gzipSync(readFileSync(join(folder, url.slice(BASE.length) || 'index.html'))).length
  expect(needed.map(weigh).reduce((sum, size) => sum + size)).toBeLessThanOrEqual(462_000)
  expect(readFileSync(join(folder, 'generated/language.js'), 'utf8')).not.toContain(
    'function createTypeChecker',
  )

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
  const sources = listExamples().map(({ name }) => `${site}examples/source/${name}.html`)
  const known = [site, `${site}docs/`, `${site}examples/`, ...links, ...sources]
  for (const link of [`${site}examples/`, ...links, sources[0]]) {
    await page.goto(link)
    const onward = await page.$$eval('a[href]', (all) => all.map(({ href }) => href.split('#')[0]))
    expect(onward.filter((href) => !known.includes(href))).toEqual([])
  }
  for (const { name, kind } of listExamples()) {
    await page.goto(`${site}examples/${name}/`)
    if (kind !== 'server') await page.getByRole('link', { name: 'Source', exact: true }).click()
    await page.locator('pre .tok-keyword').waitFor()
  }

  // These have a server under `npm start`, and do without it here.
  await page.goto(`${site}examples/embed/`)
  await button('Add Huila').click()
  await page.getByText('1 × Huila').waitFor()
  await page.goto(`${site}examples/dashboard/`)
  await page.getByText('The courier did not answer.').waitFor()
  await page.getByText('Little Lantern').waitFor()
  await page.goto(`${site}examples/contacts/`)
  const names = () => page.locator('.person .name').allTextContents()
  await button('Next').click()
  await expect.poll(async () => (await names())[0]).toBe('Ines Berg')
  await page.getByLabel('Search').fill('COSTA')
  await expect.poll(names).toEqual(['Chloe Costa', 'Jonas Costa', 'Quinn Costa'])
  await page.getByText('Jonas Costa').click()
  await page.getByLabel('Note', { exact: true }).fill('Call back')
  await page.keyboard.press('Enter')
  await page.getByText('Notes (1)').waitFor()
  await button('Remove Call back').click()
  await page.getByText('Notes (0)').waitFor()

  await page.goto(`${site}examples/ssr/`)
  await page.getByText('router(').waitFor()
  await page.goto(`${site}examples/mail/#/sign-in`)
  await page.getByRole('button', { name: 'Sign in' }).waitFor()

  await page.goto(`${site}docs/guide/`)
  await page.getByRole('button', { name: 'Search', exact: true }).click()
  await page.locator('[role=combobox]').fill('stores')
  await page.locator('[role=option][href$="/stores/"]').click()
  await page.getByRole('heading', { name: 'Stores', exact: true }).waitFor()
  await page.locator('.sample .run').first().click()
  await preview.getByText('Total: 0').waitFor()

  expect(missed).toEqual([])
  expect(logged).toEqual([])
  expect(page.requests).toContain(`${BASE}generated/declarations.json`)
})
