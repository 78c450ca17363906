// Only Chromium, driven by Playwright, gives the preview a thread of its own.
import { partsOf } from '../playground/drive.js'
import { test } from '../support/browser.js'

test('a hang that no guard sees is stopped', { timeout: 180_000 }, async ({ open }) => {
  const { page, preview, write } = partsOf(await open('/examples/'))
  await page.context().route('**/generated/language.js', (route) => route.abort())
  await page.goto('/')
  await write(`/(a+)+b/.test('a'.repeat(60))`)
  await page.getByText('did not answer').waitFor({ timeout: 60_000 })
  await write(`import { mount } from 'rubellite'\nmount('Thawed', '#app')`)
  await preview.getByText('Thawed').waitFor()
})
