import { expect, inject } from 'vitest'
import { partsOf, violationsIn } from '../playground/drive.js'
import { test } from '../support/browser.js'

const SLOW = { timeout: 300_000 }
const DESKTOP = { viewport: { width: 1440, height: 900 } }
const PHONE = { viewport: { width: 360, height: 700 } }

const pagesOf = (page) => page.$$eval('#sidebar li a', (links) => links.map(({ href }) => href))
const title = (page, name) => page.getByRole('heading', { level: 1, name, exact: true }).waitFor()
const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor)

test(
  'every page fits a phone and passes axe-core, and asks only its own host',
  SLOW,
  async ({ open }) => {
    const page = await open('/docs', PHONE)
    const hosts = new Set()
    page.on('request', (request) => hosts.add(new URL(request.url()).origin))
    for (const url of await pagesOf(page)) {
      await page.goto(url)
      expect(await page.evaluate(() => document.documentElement.scrollWidth), url).toBe(360)
      // Colours are the same on each page, and are most of axe-core's work.
      expect(
        await violationsIn(page, 'html', { 'color-contrast': { enabled: false } }),
        url,
      ).toEqual([])
    }
    expect([...hosts]).toEqual([inject('origin')])
  },
)

test.for(['light', 'dark'])(
  'each kind of page, and the search, pass axe-core in %s',
  SLOW,
  async (colorScheme, { open }) => {
    const page = await open('/docs/', { ...DESKTOP, colorScheme })
    for (const path of ['', 'reference/ssr/', 'stores/']) {
      await page.goto(`/docs/${path}`)
      expect(await violationsIn(page), path).toEqual([])
    }
    await page.getByRole('button', { name: 'Search' }).click()
    await page.keyboard.type('store')
    await page.getByRole('option').first().waitFor()
    expect(await violationsIn(page)).toEqual([])
  },
)

test('without scripts, a phone has the text and the menu, and no dead button', async ({ open }) => {
  const page = await open('/docs/', { ...PHONE, javaScriptEnabled: false })
  expect(await page.getByRole('button').count()).toBe(1)
  await page.getByRole('button', { name: 'Menu', exact: true }).click()
  const parts = page.locator('#sidebar').getByRole('heading', { level: 2 })
  expect(await parts.allTextContents()).toEqual(['Guide', 'Topics', 'Reference'])
  await page.locator('#sidebar').getByRole('link', { name: 'Stores' }).click()
  await title(page, 'Stores')
  await page.locator('pre .keyword').first().waitFor()
})

test('the search works from the keyboard, and tries again after a failure', async ({ open }) => {
  const page = await open('/docs/router/', DESKTOP)
  await page.route('**/search.json', (route) => route.fulfill({ status: 503 }), { times: 1 })
  await page.keyboard.press('/')
  await page.getByText('The search could not be loaded.').waitFor()
  await page.keyboard.press('Escape')

  await page.keyboard.press('Control+k')
  await page.keyboard.type('<zzzzqq/>')
  await page.getByText('Nothing matches “<zzzzqq/>”.').waitFor()
  await page.getByRole('combobox').fill('snapshot')
  const second = await page
    .getByRole('option')
    .nth(1)
    .evaluate(({ href }) => href)
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await page.waitForURL(second)
})

test('the theme lasts, and is the playground’s too', SLOW, async ({ open }) => {
  const page = await open('/docs/', DESKTOP)
  const light = await background(page)
  await page.getByRole('button', { name: 'Switch between light and dark' }).click()
  const dark = await background(page)
  expect(dark).not.toBe(light)
  // It holds before the page's module has run.
  await page.route(/assets\/manual\.js|generated\/language\.js/, (route) => route.abort())
  await page.getByRole('link', { name: 'Get started' }).click()
  await title(page, 'Getting started')
  expect(await background(page)).toBe(dark)
  await page
    .getByRole('navigation', { name: 'Site' })
    .getByRole('link', { name: 'Playground' })
    .click()
  await partsOf(page).editor.waitFor(SLOW)
  expect(await page.evaluate(() => document.documentElement.style.colorScheme)).toBe('dark')
})

test('a sample is copied, and the outline follows the reader', async ({ open }) => {
  const page = await open('/docs/guide/#add-routes', {
    ...DESKTOP,
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  await expect
    .poll(() => page.locator('.outline [aria-current]').allTextContents())
    .toEqual(['Add routes'])
  const sample = page.locator('.sample', { hasText: 'src/main.ts' })
  await sample.getByRole('button', { name: 'Copy' }).click()
  await sample.getByText('Copied').waitFor()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^import .*\nimport .*\n\nmount\(App\(\), '#app'\)$/,
  )
})

// A sample that cannot run there opens with ```ts no-playground.
test('each sample that is offered runs in the playground', SLOW, async ({ open }) => {
  const page = await open('/docs/')
  const offers = []
  for (const url of await pagesOf(page)) {
    const markup = await (await page.request.get(url)).text()
    const links = markup.match(/(?<=href=")[./]+#code=[^"]+/g) ?? []
    offers.push(
      ...links.map((link, index) => [`${url}, offer ${index + 1}`, new URL(link, url).href]),
    )
  }
  expect(offers.length).toBeGreaterThan(20)

  await page.route('**/generated/language.js', (route) => route.abort())
  const { preview, logs } = partsOf(page)
  const faults = page.locator('.console-row:is(.error, .warn)')
  for (const [name, link] of offers) {
    const last = await page.$('iframe')
    await page.goto(link)
    await last?.waitForElementState('hidden')
    await page.locator('iframe[title="Preview"]').or(faults).first().waitFor()
    expect(await faults.allTextContents(), name).toEqual([])
    const output = async () => (await preview.locator('#app > *').count()) + (await logs()).length
    await expect.poll(output, { message: name }).toBeGreaterThan(0)
    expect(await faults.allTextContents(), name).toEqual([])
  }
})
