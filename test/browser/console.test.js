import { expect } from 'vitest'
import { partsOf, violationsIn } from '../playground/drive.js'
import { test } from '../support/browser.js'

const START = `import('/src/devtools/index.ts').then(({ open_console }) => {
  const counter = R.observable({ count: 0 })
  R.mount(() => R.H1(counter.count), '#app')
  window.originalLog = console.log
  window.keys = 0
  addEventListener('keydown', () => keys++)
  open_console()
  window.closeConsole = open_console({ context: { counter }, title: 'Shop' })
})`

test('the console works on the running app, and remembers its inputs', async ({ open }) => {
  const { page, enter, logs } = partsOf(await open())
  const input = page.getByLabel('Console input')
  await page.evaluate(START)
  expect(await page.getByRole('region').count()).toBe(1)

  await enter('const step = await Promise.resolve(4)')
  await expect.poll(logs).toHaveLength(2)
  await enter('for (const n of [1]) {')
  await page.keyboard.type('console.log("<i>", counter.count += step) }')
  await page.keyboard.press('Enter')
  await page.getByRole('heading', { name: '4' }).waitFor()
  await expect.poll(async () => (await logs()).slice(3)).toEqual(['<i> 4', '‹ undefined'])
  expect(await page.evaluate('keys')).toBe(0)
  expect(await violationsIn(page, 'rubellite-console')).toEqual([])

  await page.keyboard.press('Escape')
  await page.getByRole('region', { name: 'Shop' }).waitFor({ state: 'detached' })
  expect(await page.evaluate('closeConsole(), console.log === originalLog')).toBe(true)

  await page.reload()
  await page.evaluate(START)
  await page.keyboard.press('ArrowUp')
  await expect.poll(() => input.inputValue()).toMatch(/^for .*\{\nconsole\.log/)
})
