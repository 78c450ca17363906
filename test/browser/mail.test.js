import { createRequire } from 'node:module'
import { expect } from 'vitest'
import { test } from '../support/browser.js'

const BASE = '/examples/mail'
const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js')

const url = (page) => expect.poll(() => page.url().split(BASE)[1])
const link = (page, name) => page.getByRole('link', { name, exact: typeof name === 'string' })
const heading = (page, name) => page.getByRole('heading', { name }).waitFor()

async function signedIn(open, path = '/', options) {
  const page = await open(BASE + path, options)
  await page.getByLabel('Name').fill('Reader')
  await page.keyboard.press('Enter')
  await page.getByRole('button', { name: 'Sign out' }).waitFor()
  return page
}

async function violations(page) {
  await page.addScriptTag({ path: AXE })
  const { violations } = await page.evaluate(() => axe.run())
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)
}

test('a deep link leads through sign-in, and survives a reload', async ({ open }) => {
  const page = await signedIn(open, '/folders/inbox/9?page=2')
  await url(page).toBe('/folders/inbox/9?page=2')
  await page.reload()
  await heading(page, 'Re: Field trip on Saturday')
  expect(await page.title()).toBe('Re: Field trip on Saturday · Mail')
  expect(await page.textContent('.toolbar')).toContain('Page 2 of 3')
})

test('?next= cannot lead out of the app', async ({ open }) => {
  const page = await signedIn(open, `/sign-in?next=${encodeURIComponent('javascript:alert(1)')}`)
  await heading(page, 'Nothing here')
  expect(new URL(page.url()).pathname).toMatch(/^\/examples\/mail\//)
})

test('pages by a typed query, and reads and archives a message', async ({ open }) => {
  const page = await signedIn(open, '/?page=nonsense')
  await url(page).toBe('/folders/inbox?page=nonsense')
  expect(await page.textContent('.toolbar')).toContain('Page 1 of 3')
  await link(page, '3').click()
  await url(page).toBe('/folders/inbox?page=3')
  expect(await page.textContent(':focus')).toBe('3')
  await page.locator('.list a').first().click()
  await page.waitForSelector('.reader h2:focus')
  await page.getByRole('button', { name: 'Archive' }).click()
  await url(page).toBe('/folders/inbox')
})

test('the old page stays, with an indicator, while a lazy one loads', async ({ open }) => {
  const page = await signedIn(open)
  const held = []
  await page.route('**/contacts.ts*', (route) => held.push(route))
  await link(page, 'Contacts').click()
  await page.getByRole('progressbar').waitFor()
  await expect.poll(() => held.length).toBe(1)
  expect(await page.textContent('h1')).toBe('Inbox')
  await held[0].continue()
  await heading(page, 'Contacts')
  expect(await page.getByRole('progressbar').count()).toBe(0)
})

test('an unsent message asks before a link, Back or closing the tab', async ({ open }) => {
  const page = await signedIn(open)
  const asked = []
  let isAgreed = false
  page.on('dialog', async (dialog) => {
    await (isAgreed ? dialog.accept() : dialog.dismiss())
    asked.push(dialog.type())
  })
  await link(page, 'Compose').click()
  await page.waitForSelector('input:focus')
  await page.keyboard.type('Workshop')

  await link(page, 'Sent').click()
  await page.evaluate(() => history.back())
  await expect.poll(() => asked).toEqual(['confirm', 'confirm'])
  await url(page).toBe('/compose')
  await page.close({ runBeforeUnload: true })
  await expect.poll(() => asked[2]).toBe('beforeunload')
  expect(await page.getByLabel('To').inputValue()).toBe('Workshop')

  isAgreed = true
  await page.evaluate(() => history.back())
  await heading(page, 'Inbox')
})

test('a reply is sent without a question', async ({ open }) => {
  const page = await signedIn(open, '/folders/inbox/5')
  await link(page, 'Reply').click()
  await page.waitForSelector('textarea:focus')
  await page.keyboard.type('Six, please.')
  await page.getByRole('button', { name: 'Send' }).click()
  await url(page).toBe('/folders/sent/29')
  expect(await page.textContent('.body')).toBe('Six, please.')
})

test('after signing out, Back meets the guard', async ({ open }) => {
  const page = await signedIn(open)
  await page.getByRole('button', { name: 'Sign out' }).click()
  await url(page).toBe('/sign-in')
  await page.evaluate(() => history.back())
  await url(page).toBe('/sign-in?next=%2Ffolders%2Finbox')
})

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no violation on any page, in the ${colorScheme}`, async ({ open }) => {
    const page = await signedIn(open, '/', { colorScheme })
    for (const [path, title] of [
      ['/folders/inbox', 'Inbox'],
      ['/folders/inbox/1', 'Your stones are ready'],
      ['/compose', 'New message'],
      ['/contacts', 'Contacts'],
      ['/sign-in', 'Sign in'],
      ['/folders/spam', 'Nothing here'],
    ]) {
      await page.goto(BASE + path)
      await heading(page, title)
      expect(await violations(page), path).toEqual([])
    }
  })
}
