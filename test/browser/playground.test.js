import { expect } from 'vitest'
import { openWithoutTypes, partsOf, violationsIn } from '../playground/drive.js'
import { LINK_VERSION_1, SHARED_CODE } from '../playground/samples.js'
import { engine, test } from '../support/engines.js'

const SLOW = { timeout: 180_000 }
const showing = (text) => `import { mount } from 'rubellite'\nmount(${text}, '#app')\n`

test('the editor knows the types', SLOW, async ({ open }) => {
  const { page, preview, write, code, editor } = partsOf(await open('/#step=router'))
  await page.getByText('No type errors').waitFor({ timeout: 120_000 })

  await write(`import { BUTTON, mount } from 'rubellite'\nconst count = 1\nBUTTON({ hreff: '' })\n`)
  await page.getByText('1 type error').waitFor()
  expect(await page.locator('.cm-lintRange-error').allTextContents()).toEqual(['hreff'])
  await page.getByText('1 type error').click()
  expect(await page.locator('.cm-diagnosticText').textContent()).toMatch(/^Object literal.*'hreff'/)
  await page.keyboard.press('Escape')

  await page.locator('.cm-tag').first().hover()
  await page.getByText('TagElement<HTMLButtonElement>').waitFor()

  await editor.pressSequentially(`BUTTON().on('double_c`)
  await page.getByRole('option', { name: 'double_click' }).click()
  expect(await code()).toContain(`BUTTON().on('double_click')`)

  await write(`import { mount } from 'rubellite'\n`)
  await editor.pressSequentially('mount(STRON')
  await page.getByRole('option', { name: /^STRONG/ }).click()
  await expect.poll(code).toContain('import { mount, STRONG }')
  await page.keyboard.insertText(`('Typed'), '#app'`)
  await preview.getByText('Typed').waitFor()
})

test(
  'code imports every entry, apart from the playground and its storage',
  SLOW,
  async ({ open }) => {
    const { page, preview, write, editor } = await openWithoutTypes(open)
    await write(`import { A, component, DIV, INPUT, mount } from 'rubellite'
import { model } from 'rubellite/data'
import { open_console } from 'rubellite/devtools'
import { define_element } from 'rubellite/embed'
import { Link, route, router } from 'rubellite/router'
import { h } from 'preact'
import { useState } from 'preact/hooks'
const kinds = await Promise.resolve([model, open_console, define_element].map((f) => typeof f))
const reach = (read: () => unknown) => { try { return read() } catch { return 'refused' } }
localStorage.runs = Number(localStorage.getItem('runs')) + 1
const Home = component('Home').render(() => DIV(
  h('p', null, useState(kinds.join())[0]),
  h('p', null, [reach(() => parent.localStorage), Object.keys(localStorage), localStorage.runs].join()),
  Link('/next', 'Onward'), INPUT({ ref: (field) => field?.focus() })))
const Next = component('Next').render(() => A({ href: '/shop/' }, 'Plain link'))
mount(router({ base: '/shop' }, route('/', { mounts: Home }), route('next', { mounts: Next }))(), '#app')`)
    await preview.getByText('function,function,function').waitFor()
    await preview.getByText('refused,runs,1').waitFor()
    await editor.press('ControlOrMeta+Enter')
    await expect.poll(() => preview.getByText('refused').textContent()).toBe('refused,runs,2')
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Code')

    await preview.getByText('Onward').click()
    await expect.poll(() => page.getByLabel('Address').inputValue()).toBe('/shop/next')
    await preview.getByText('Plain link').click()
    await preview.getByText('Onward').waitFor()
  },
)

test('faults show at their line, and the last good preview stays', SLOW, async ({ open }) => {
  const { page, preview, write, logs, button, enter } = await openWithoutTypes(open)
  await write(`import { BUTTON, mount } from 'rubellite'
interface Unused {
  a: number
}
console.log('<b>%s</b>', 'text')
mount(BUTTON({ className: 'a' }, 'Good').on('click', () => {
  throw new Error('clicked')
}), '#app')
Promise.reject(new Error('later'))`)
  await preview.getByText('Good').click()
  await expect
    .poll(logs)
    .toEqual([
      '<b>text</b> line 5',
      expect.stringMatching(/write class in place of className. line 6$/),
      'Uncaught (in promise) Error: later line 9',
      'Uncaught Error: clicked line 7',
    ])
  await button('line 7').click()
  await expect.poll(() => page.locator('.cm-focused .cm-activeLine').innerText()).toContain('throw')

  for (const [code, message] of [
    ['\nconst a = (', /^SyntaxError.* line 2$/],
    [`\n\nimport { DIVV } from 'rubellite'\nDIVV()`, /export named 'DIVV' line 3$/],
    ['\nmissing()', /(missing is not defined|variable: missing) line 2$/],
    [`\nthrow 'text'`, /"text" line 2$/],
    ['\n\n\nfor (;;) {}', /endless loop\? line 4$/],
    ['while (true) await null', /endless loop\? line 1$/],
  ]) {
    await write(code)
    await expect.poll(logs).toEqual([expect.stringMatching(message)])
    await page.getByText('This is its last good run.').waitFor()
    expect(await preview.getByText('Good').count()).toBe(1)
  }

  await page.reload()
  await expect.poll(logs).toEqual([expect.stringContaining('endless loop')])
  await write(showing(`'Back again'`))
  await preview.getByText('Back again').waitFor()
  await enter('while (true);')
  await expect.poll(logs).toContainEqual(expect.stringContaining('endless loop'))
})

test('a wrong param is blamed on the line that gives it', SLOW, async ({ open }) => {
  const { write, logs } = await openWithoutTypes(open)
  await write(`import { component, DIV, mount } from 'rubellite'
const Gem = component('Gem').param('size', Number).render(() => 'gem')
const Box = component('Box').render(() => DIV(
  Gem({ size: 'big' }).rescue(String),
  Gem({ size: 1, hue: 2 }),
))
mount(Box(), '#app')`)
  await expect
    .poll(logs)
    .toEqual([expect.stringMatching(/"size".* line 4$/), expect.stringMatching(/"hue".* line 5$/)])
})

test('an endless loop in a timer is stopped for good', SLOW, async ({ open }) => {
  const { preview, write, logs, enter } = await openWithoutTypes(open)
  await write(`let turns = 0
document.body.append('Spinning')
const spin = () => { turns++; for (;;); }
const draw = () => { requestAnimationFrame(draw); if (turns) turns++ }
setInterval(spin, 10)
draw()`)
  await preview.getByText('Spinning').waitFor()
  await expect.poll(logs).toEqual([expect.stringContaining('endless loop')])
  await enter('await new Promise((resolve) => setTimeout(resolve, 100)); turns')
  await expect.poll(async () => (await logs()).at(-1)).toMatch(/^‹ [12]$/)
})

test('code that froze the page waits', SLOW, async ({ open }) => {
  const { page, preview, write, button } = await openWithoutTypes(open)
  const code = showing(`'Thawed'`)
  await write(code)
  await preview.getByText('Thawed').waitFor()

  // As a tab that was killed while frozen leaves things.
  await page.goto('/examples/')
  const mark = JSON.stringify({ version: 1, code })
  await page.evaluate((mark) => localStorage.setItem('rubellite-playground:starting', mark), mark)
  await page.goto('/')
  await button('Run it anyway').waitFor()
  expect(await page.locator('iframe').count()).toBe(0)
  await button('Run it anyway').click()
  await preview.getByText('Thawed').waitFor()
})

test('links carry code, and drafts outlive reloads, links and steps', SLOW, async ({ open }) => {
  const { page, preview, write, code, button } = await openWithoutTypes(open, LINK_VERSION_1)
  await preview.getByText('日本🙂').waitFor()
  expect(await code()).toBe(SHARED_CODE)

  const mine = showing(`'Mine 🙂'`)
  await write(mine)
  await page.waitForURL(/#draft=/)
  await page.reload()
  await expect.poll(code).toBe(mine)
  await button('Share').click()
  const link = await page.getByLabel('Link').inputValue()
  await page.keyboard.press('Escape')

  await page.getByRole('link', { name: 'Stores' }).click()
  await preview.getByText('Total').waitFor()
  await page.goto(link.slice(0, -12))
  await page.getByRole('alert').getByText('damaged').waitFor()
  await button('Drafts').click()
  await page.getByRole('link', { name: 'Shared code' }).click()
  await expect.poll(code).toBe(mine)

  await button('Drafts').click()
  await button('Delete').click()
  await button('Delete for good?').click()
  await expect.poll(() => page.locator('.drafts li').count()).toBe(0)
  await page.keyboard.press('Escape')
  await page.goto(link)
  await expect.poll(code).toBe(mine)
})

test('it suits keyboards, both themes and phones', SLOW, async ({ open }) => {
  const { page, preview, editor, button, enter } = await openWithoutTypes(open, '#step=router')
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel)
  await preview.getByText('Pick a gem').waitFor()
  await enter('missing')
  await page.locator('.console-row.error').waitFor()
  expect(await violationsIn(page)).toEqual([])

  await editor.press('Escape')
  await page.keyboard.press('Tab')
  expect(await focused()).toBe('Width of the editor')
  const width = async () => (await page.locator('.code-pane').boundingBox()).width
  const before = await width()
  await page.keyboard.press('ArrowLeft')
  await expect.poll(width).toBeLessThan(before)
  await page.getByLabel('Width of the editor').dragTo(page.getByLabel('Address'))
  await expect.poll(width).toBeGreaterThan(before)

  await button('Switch between light and dark').click()
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
  await expect.poll(ground).toBe('rgb(24, 20, 22)')
  expect(await violationsIn(page)).toEqual([])
  for (const name of ['Paste HTML', 'Drafts', 'Share']) {
    await button(name).press('Enter')
    await page.locator('dialog').waitFor()
    expect(await violationsIn(page, 'dialog')).toEqual([])
    await page.keyboard.press('Escape')
    await expect.poll(() => page.evaluate(() => document.activeElement.textContent)).toBe(name)
  }

  // WebKitGTK's window goes no narrower.
  const phone = engine === 'webkit' ? 460 : 340
  await page.setViewportSize({ width: phone, height: 640 })
  await expect.poll(() => page.evaluate('innerWidth')).toBe(phone)
  for (const [pane, region] of [
    ['Tour', 'Tour'],
    ['Code', 'Editor'],
    [/^Result/, 'Result'],
  ]) {
    await page.getByRole('button', { name: pane }).click()
    expect((await page.getByRole('region', { name: region }).boundingBox()).width).toBe(phone - 16)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(phone)
  }
  expect(await violationsIn(page)).toEqual([])
  for (const width of [phone, phone + 35, phone + 50]) {
    await page.setViewportSize({ width, height: 640 })
    await expect.poll(() => page.evaluate('innerWidth')).toBe(width)
    const share = await button('Share').boundingBox()
    expect(share.x + share.width).toBeCloseTo(width - 8, 0)
  }
})
