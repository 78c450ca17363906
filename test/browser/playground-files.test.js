import { strFromU8, unzipSync } from 'fflate'
import { expect } from 'vitest'
import { openWithoutTypes, partsOf } from '../playground/drive.js'
import released from '../playground/released.json'
import { LINK_VERSION_2, SHARED_FILES } from '../playground/samples.js'
import { test } from '../support/engines.js'

const SLOW = { timeout: 180_000 }

test('files import each other, and faults name their file and line', SLOW, async ({ open }) => {
  const parts = await openWithoutTypes(open)
  const { page, preview, write, logs, button, code, enter, editor } = parts
  await parts.addFile(
    './views/café',
    `import { BUTTON } from 'rubellite'
import { label } from '../main.js'
import '../look.css'
const hidden = 7
export const Card = () => BUTTON(label).on('click', () => {
  throw new Error('clicked')
})`,
  )
  await parts.addFile('look.css', 'button { width: 123px; box-sizing: border-box }')
  await parts.addFile('late.ts', `\nconsole.log('late')`)
  await button('main.ts').click()
  await write(`import { mount } from 'rubellite'
import { Card } from './views/café.js'
export const label = 'Card'
mount(Card(), '#app')
await import('./late')`)
  await expect.poll(logs).toEqual(['late late.ts:2'])
  await preview.getByText('Card').click()
  expect((await preview.getByText('Card').boundingBox()).width).toBe(123)
  await button('views/café.ts:6').click()
  await expect.poll(() => page.locator('.cm-focused .cm-activeLine').innerText()).toContain('throw')
  await enter('label + hidden')
  await expect.poll(logs).toContain('‹ "Card7"')

  // Each file has its own undo history.
  await button('late.ts').click()
  await write('\n\nfor (;;) {}')
  await expect.poll(logs).toEqual([expect.stringMatching(/endless loop\? late.ts:3$/)])
  await button('main.ts').click()
  await button('late.ts').click()
  await editor.press('ControlOrMeta+z')
  await expect.poll(code).toBe(`\nconsole.log('late')`)

  await button('Rename or delete this file').click()
  await page.getByLabel('File name').fill('Main')
  await button('Rename').click()
  await page.getByText('already a file called main.ts').waitFor()
  await button('Delete').click()
  await button('Delete for good?').click()
  await expect.poll(logs).toEqual([expect.stringMatching(/^Cannot import '.\/late'.* main.ts:5$/)])

  await button('Share').click()
  await page.goto(await page.getByLabel('Link').inputValue())
  await page.reload()
  await expect
    .poll(() => page.locator('.file-bar nav button').allTextContents())
    .toEqual(['main.ts', 'views/café.ts', 'look.css'])
})

test('a type error is found in a file that is out of sight', SLOW, async ({ open }) => {
  const { page, write, button } = partsOf(await open('/#step=files'))
  await page.getByText('No type errors').waitFor({ timeout: 120_000 })
  await button('badge.ts').click()
  await write('export const Badge = (params: { label: number }) => params.label')
  await page.getByText('2 type errors').click()
  expect(await page.locator('.file-bar [aria-current=true]').textContent()).toBe('main.ts')
  await expect
    .poll(() => page.locator('.cm-lintRange-error').allTextContents())
    .toEqual(['label', 'label'])
})

test('format and find load when they are wanted', SLOW, async ({ open }) => {
  const { page, write, code, button, editor } = await openWithoutTypes(open)
  const messy = 'const gem="ruby";console.log( gem )'
  expect(page.requests.filter((url) => /prettier|search|fflate/.test(url))).toEqual([])
  await write(messy)
  await button('Format').click()
  await expect.poll(code).toBe("const gem = 'ruby'\nconsole.log(gem)\n")
  await editor.press('ControlOrMeta+z')
  await expect.poll(code).toBe(messy)

  await editor.press('ControlOrMeta+Home')
  await editor.press('ControlOrMeta+f')
  await page.locator('[name=search]').pressSequentially('gem')
  await expect.poll(() => page.locator('.cm-searchMatch').count()).toBe(2)
  await page.locator('[name=replace]').pressSequentially('a b')
  await button('replace all').click()
  await button('Format').click()
  await page
    .getByRole('alert')
    .getByText(/main.ts was not formatted.*\(1:\d+\)/)
    .waitFor()
  expect(await code()).toBe(messy.replaceAll('gem', 'a b'))
})

test('an empty page gets a hint, and rubellite/ssr works or says why', SLOW, async ({ open }) => {
  const { page, preview, write, logs, enter } = await openWithoutTypes(open)
  await write(`import { component, H1, mount } from 'rubellite'
import { prerender, render_to_string } from 'rubellite/ssr'
const Gem = component('Gem').load('name', async () => 'Opal').render(({ state }) => H1(state.name))
console.log(render_to_string(H1('a')))
prerender(Gem()).catch((error) => console.log(error.message))`)
  await expect
    .poll(logs)
    .toEqual(['<h1>a</h1> line 4', expect.stringContaining('prerender needs a server')])
  await page.getByText('The page is empty').waitFor()
  await enter(`mount(Gem(), '#app')`)
  await preview.getByText('Opal').waitFor()
  await page.getByText('The page is empty').waitFor({ state: 'detached' })
})

test('a live connection says that the preview has no server', SLOW, async ({ open }) => {
  const { write, logs } = await openWithoutTypes(open)
  await write(`import { live } from 'rubellite/data'
live('/own', { fetch: async () => new Response() })
live()`)
  await expect.poll(logs).toEqual([expect.stringMatching(/^live needs a .*server.* line 3$/)])
})

test('a program can open a console of its own', SLOW, async ({ open }) => {
  const { preview, write } = await openWithoutTypes(open)
  await write(`const { open_console } = await import('rubellite/devtools')\nopen_console()`)
  await preview.getByLabel('Console input').click()
  await preview.getByLabel('Console input').pressSequentially('6 * 7\n')
  await preview.getByText('42').waitFor()
})

test('the download is a zip of the project', SLOW, async ({ open }) => {
  const { page, button } = await openWithoutTypes(open, LINK_VERSION_2)
  // Packing is slow. The package's tests install a project with the real one.
  page.route('**/package.bin', (route) =>
    route.fulfill({ body: 'packed', contentType: 'text/plain' }),
  )
  await page.evaluate(() => {
    HTMLAnchorElement.prototype.click = async function () {
      const bytes = await (await fetch(this.href)).arrayBuffer()
      window.saved = { name: this.download, bytes: [...new Uint8Array(bytes)] }
    }
  })
  await button('Download as a project').click()
  await page.waitForFunction(() => window.saved)
  const { name, bytes } = await page.evaluate(() => window.saved)
  const zip = unzipSync(Uint8Array.from(bytes))
  const read = (path) => strFromU8(zip[`shared-code/${path}`])
  expect(name).toBe('shared-code.zip')
  for (const [path, text] of Object.entries(SHARED_FILES)) expect(read(`src/${path}`)).toBe(text)
  expect(read(JSON.parse(read('package.json')).dependencies.rubellite.slice('file:'.length))).toBe(
    'packed',
  )
})

test('the drafts, settings and console history of 0.1.0 open', SLOW, async ({ open }) => {
  const { page, code } = await openWithoutTypes(open, 'examples/')
  await page.evaluate((items) => void Object.assign(localStorage, items), released.storage)
  await page.goto('/')
  await expect.poll(code).toBe(released.programs.at(-1).code)
  expect(await page.evaluate(() => document.documentElement.style.colorScheme)).toBe('dark')
  expect(await page.getByLabel('Width of the editor').getAttribute('aria-valuenow')).toBe('58')
  await page.getByLabel('Console input').press('ArrowUp')
  await expect.poll(() => page.getByLabel('Console input').inputValue()).toBe("'日本' + 1")
})
