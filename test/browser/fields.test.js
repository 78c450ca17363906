import { expect } from 'vitest'
import { test } from '../support/browser.js'

test('typing into the middle of a bound field keeps the caret', async ({ open }) => {
  const page = await open()
  await page.evaluate(() => {
    window.state = R.observable({ text: 'ac' })
    R.mount(R.INPUT().bind(state, 'text'), '#app')
  })
  await page.locator('input').press('Home')
  await page.keyboard.press('ArrowRight')
  await page.keyboard.type('b')
  expect(await page.$eval('input', (node) => [state.text, node.value, node.selectionEnd])).toEqual([
    'abc',
    'abc',
    2,
  ])
})
