// Runs the programs of docs/recipes.md, as they stand there.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import tailwindcss from '@tailwindcss/vite'
import { rubellite } from 'rubellite/vite'
import { afterAll, beforeAll, expect } from 'vitest'
import { root } from '../../scripts/project.js'
import { test } from '../support/browser.js'
import { pageFor, temporaryApp } from '../support/temporary-app.js'

/** A folder for each section. A block is `main.ts`, unless its first line names a file. */
function filesOf(markdown) {
  return markdown.split(/^## /m).flatMap((section) => {
    const folder = section.split('\n')[0].toLowerCase().replaceAll(' ', '-')
    const blocks = Array.from(section.matchAll(/^```\w+\n(.*?)^```/gms), ([, code]) => {
      const [, name = 'main.ts'] = /^\/[/*] (\S+\.\w+)/.exec(code) ?? []
      return [`${folder}/${name}`, code]
    })
    return blocks.length ? [[`${folder}/index.html`, pageFor('./main.ts')], ...blocks] : []
  })
}

let app
let url

beforeAll(async () => {
  const files = Object.fromEntries(filesOf(readFileSync(join(root, 'docs/recipes.md'), 'utf8')))
  files['a-chart/main.ts'] += 'Object.assign(window, { Chart })'
  files['css-modules/main.ts'] += 'Object.assign(window, { shorthand: () => BUTTON[styles.card] })'
  app = temporaryApp(files, [rubellite(), tailwindcss()])
  url = await app.serve()
})
afterAll(() => app.remove())

const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
const texts = (page, selector) => expect.poll(() => page.locator(selector).allTextContents())
const styleOf = (page, selector) =>
  page.locator(selector).evaluate((node) => ({ ...getComputedStyle(node) }))

test('a chart follows its data, and is destroyed when it leaves', async ({ open }) => {
  const page = await open(`${url}a-chart/`)
  const charts = () =>
    page.evaluate(() =>
      Object.values(window.Chart.instances).map(({ id, data }) => [id, ...data.datasets[0].data]),
    )
  await press(page, 'Add a week')
  await expect.poll(charts).toEqual([[0, 3, 5, 4]])
  await press(page, 'Show or hide')
  await expect.poll(charts).toEqual([])
  await press(page, 'Add a week')
  await press(page, 'Show or hide')
  await expect.poll(charts).toEqual([[1, 3, 5, 4, 4]])
})

test('a modal answers, closes on Escape and gives the focus back', async ({ open }) => {
  const page = await open(`${url}a-modal/`)
  for (const [answer, status] of [
    [() => page.keyboard.press('Escape'), 'Kept'],
    [() => press(page, 'No'), 'Kept'],
    [() => press(page, 'Yes'), 'Deleted'],
  ]) {
    await press(page, 'Delete')
    await page.waitForSelector('dialog:modal')
    await answer()
    await texts(page, 'dialog').toEqual([])
    await texts(page, '[role=status], :focus').toEqual([status, 'Delete'])
  }
})

test('a list’s rows are animated as they enter and leave, and end in order', async ({ open }) => {
  const page = await open(`${url}animating-a-list/`)
  await page.waitForSelector('li')
  await page.evaluate(() => {
    const { animate } = Element.prototype
    window.fades = []
    Element.prototype.animate = function (frames, options) {
      if ('opacity' in frames[0]) window.fades.push([this.textContent, frames.at(-1).opacity])
      return animate.call(this, frames, options)
    }
  })
  await press(page, 'Add')
  await press(page, '2')
  // At once, so that the row may still be leaving.
  await page.getByText('Reverse').dispatchEvent('click')
  await texts(page, 'li').toEqual(['4', '3', '1'])
  expect(await page.evaluate('fades')).toEqual([
    ['4', 1],
    ['2', 0],
  ])
})

test('a virtual list renders the rows in view, and follows its data', async ({ open }) => {
  const page = await open(`${url}a-virtual-list/`)
  await texts(page, '.line').toContain('Line 10')
  await page.$eval('.lines', (node) => node.scrollTo(0, 150_000))
  await texts(page, '.line').toContain('Line 5001')
  expect(await page.locator('.line').count()).toBeLessThan(15)
  await press(page, 'Keep three')
  await texts(page, '.line').toEqual(['Line 1', 'Line 2', 'Line 3'])
})

test('a form shows each field’s errors, is busy, and survives a failure', async ({ open }) => {
  const page = await open(`${url}a-form-with-errors-and-a-busy-state/`)
  const requests = []
  await page.route('**/sign-up', (route) => requests.push(route))
  await press(page, 'Sign up')
  await texts(page, '[id$=error]').toEqual(['must have at least 2 characters', 'needs an @'])
  expect(await page.locator('[aria-invalid=true]').count()).toBe(2)

  await page.getByLabel('Name').fill('Ada')
  await page.getByLabel('Email').fill('ada@example.com')
  for (const [status, selector, text] of [
    [500, '[role=alert]', 'That did not work. Please try again.'],
    [200, 'p', 'Welcome, Ada.'],
  ]) {
    await press(page, 'Sign up')
    await texts(page, 'button:disabled').toEqual(['Signing up…'])
    await expect.poll(() => requests.length).toBe(1)
    expect(requests[0].request().postDataJSON()).toEqual({ name: 'Ada', email: 'ada@example.com' })
    await requests.pop().fulfill({ status })
    await texts(page, selector).toEqual([text])
  }
})

test('Tailwind styles shorthand classes', async ({ open }) => {
  const page = await open(`${url}tailwind/`)
  expect(await styleOf(page, '#app div')).toMatchObject({
    display: 'flex',
    alignItems: 'center',
    gap: '16px',
    padding: '32px',
  })
  expect(await styleOf(page, 'text=Saved')).toMatchObject({ fontWeight: '700' })
})

test('a CSS module’s names work in `class`, and warn as shorthand', async ({ open, problems }) => {
  const page = await open(`${url}css-modules/`)
  await press(page, 'Pick me')
  expect(await styleOf(page, 'button')).toMatchObject({ padding: '12px', fontWeight: '700' })
  expect(problems).toEqual([])
  await page.evaluate('void shorthand()')
  await expect.poll(() => problems.join()).toContain('BUTTON({ class: styles.name })')
  problems.length = 0
})
