import { createRequire } from 'node:module'
import { expect } from 'vitest'
import { test } from '../support/browser.js'

const PAGE = '/examples/contacts/'
const names = (page) => page.locator('.person .name').allInnerTexts()
const button = (page, name) => page.getByRole('button', { name, exact: true })
const stored = async (page, path) => (await page.request.get(`/contacts-api/${path}`)).json()

async function choose(page, name) {
  await page.getByLabel('Search').fill(name)
  await page.locator('.person', { hasText: name }).click()
}

test('lists, pages and searches', async ({ open }) => {
  const page = await open(PAGE)
  await expect.poll(() => page.locator('.person').first().innerText()).toMatch(/Ada.*Garnet Press/s)
  expect(await names(page)).toHaveLength(8)
  await button(page, 'Next').click()
  await expect.poll(async () => (await names(page))[0]).toBe('Ines Berg')
  await page.getByLabel('Search').fill('COSTA')
  await expect.poll(() => names(page)).toEqual(['Chloe Costa', 'Jonas Costa', 'Quinn Costa'])
  await page.getByLabel('Search').fill('(.*')
  await page.getByText('Nobody by that name.').waitFor()
})

test('edits, validates, reverts and saves', async ({ open }) => {
  const page = await open(PAGE)
  await choose(page, 'Bruno')
  await page.locator('[name=name]').fill('Bruno Brandt')
  await expect.poll(() => names(page)).toEqual(['Bruno Brandt'])
  await page.locator('[name=email]').fill('nope')
  await button(page, 'Save').click()
  await page.getByText('Email is not an address').waitFor()
  await button(page, 'Revert').click()
  await expect.poll(() => names(page)).toEqual(['Bruno Berg'])
  expect(await page.locator('[name=email]').inputValue()).toBe('bruno@example.com')

  await page.locator('[name=company]').selectOption('3')
  await expect.poll(() => page.locator('.person small').innerText()).toBe('Onyx Freight')
  expect(await page.locator('option:checked').innerText()).toBe('Onyx Freight (5)')
  await button(page, 'Save').click()
  await expect.poll(() => stored(page, 'contacts/2')).toMatchObject({ company_id: 3 })
})

test('creates a contact with a note, and deletes both', async ({ open }) => {
  const page = await open(PAGE)
  page.on('dialog', (dialog) => dialog.accept())
  await page.getByLabel('Search').fill('Zed')
  await button(page, 'New').click()
  await page.locator('[name=name]').fill('Zed <b>')
  await page.locator('[name=email]').fill('zed@example.com')
  await button(page, 'Save').dblclick()
  await expect.poll(() => names(page)).toEqual(['Zed <b>'])
  await page.getByLabel('Note', { exact: true }).fill('Call back')
  await page.keyboard.press('Enter')
  await page.getByText('Notes (1)').waitFor()
  expect(await stored(page, 'contacts?name_like=Zed')).toHaveLength(1)
  await button(page, 'Remove Call back').click()
  await page.getByText('Notes (0)').waitFor()
  await button(page, 'Delete').click()
  await page.getByText('Nobody by that name.').waitFor()
  expect(await stored(page, 'contacts?name_like=Zed')).toEqual([])
})

test('keeps an edit while offline, and saves it afterwards', async ({ open }) => {
  const page = await open(PAGE)
  await choose(page, 'Dev')
  await page.getByText('Notes (0)').waitFor()
  await page.locator('[name=email]').fill('dev@example.org')
  await page.context().setOffline(true)
  await button(page, 'Save').click()
  await page.getByText('could not reach the server').waitFor()
  await page.context().setOffline(false)
  await button(page, 'Save').click()
  await expect.poll(() => stored(page, 'contacts/4')).toMatchObject({ email: 'dev@example.org' })
})

test('has no accessibility faults', async ({ open }) => {
  const page = await open(PAGE)
  await choose(page, 'Ada')
  await page.getByText('Notes (2)').waitFor()
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') })
  const { violations } = await page.evaluate(() => axe.run())
  expect(violations.map(({ id }) => id)).toEqual([])
})

test('on a phone, a chosen contact scrolls into view', async ({ open }) => {
  const page = await open(PAGE, { viewport: { width: 375, height: 667 } })
  await page.locator('.person').first().click()
  await expect
    .poll(async () => (await page.locator('[name=name]').boundingBox()).y)
    .toBeLessThan(300)
})
