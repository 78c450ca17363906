import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { root } from '../../scripts/project.js'
import { openWithoutTypes } from '../playground/drive.js'
import { test } from '../support/engines.js'

const CHECKS = {
  async tags({ press, logs }) {
    await press('Say hello')
    await expect.poll(logs).toEqual([expect.stringMatching(/^Hello! \["Rubellite".* line 10$/)])
  },
  async state({ press, see }) {
    await press('Add one')
    await see('Twice that is 2.')
  },
  async params({ press, see }) {
    await press('Rate 5')
    await see('You gave it 5.')
  },
  async forms({ preview, see }) {
    // The preview lets no script take the focus, until the user has gone there.
    await preview.getByLabel('Cups').click()
    await preview.getByLabel('Cups').fill('3')
    await preview.getByLabel('Milk').check()
    await see('3 for Ada, with milk')
  },
  async lists({ preview, see }) {
    await preview.getByPlaceholder('Type').click()
    await preview.getByPlaceholder('Type').fill('Buy tea')
    await preview.getByPlaceholder('Type').press('Enter')
    await see('1 left')
  },
  async lifecycle({ press, see, logs }) {
    await see(/^[1-9]\d* s$/)
    await press('Stop')
    await expect.poll(logs).toContainEqual(expect.stringMatching(/^Stopped at [1-9]/))
  },
  async stores({ press, see, enter }) {
    await press('Tea, €3')
    await enter('cart.add(100)')
    await see('Total: €103')
  },
  async loading({ press, see }) {
    await see('Rubellite')
    await press('Next gem')
    await see('Garnet')
    await press('Next gem')
    await press('Try again')
    await see('Spinel')
  },
  async operations({ press, see, enter, logs }) {
    await press('Book three')
    await see('Booked 3, which leaves 2.')
    await press('Book three')
    await see('sold out')
    await enter('await Book.run({ seats: 0 })')
    await expect.poll(logs).toContainEqual(expect.stringContaining('ValidationError'))
  },
  async router({ page, preview, editor, button, see }) {
    const address = page.getByLabel('Address')
    await preview.getByText('First gem').click()
    await expect.poll(() => address.inputValue()).toBe('/gems/1')
    await address.fill('gems/abc')
    await address.press('Enter')
    await see('Nothing here')
    await button('Back').click()
    await see('Gem number 1')

    // An edit keeps the place, and the way forward.
    await editor.press('ControlOrMeta+End')
    await page.keyboard.insertText(`document.body.append('Edited')`)
    await preview.getByText('Edited').waitFor()
    await see('Gem number 1')
    await button('Forward').click()
    await see('Nothing here')
    await expect.poll(() => button('Forward').isDisabled()).toBe(true)
  },
}

test('every step of the tour runs, and links to a full example', { timeout: 180_000 }, async ({
  open,
}) => {
  const parts = await openWithoutTypes(open)
  const { page, preview } = parts
  const steps = readdirSync(join(root, 'playground/tour/steps')).filter((name) =>
    /\.ts$/.test(name),
  )
  expect(
    Object.keys(CHECKS)
      .map((id) => `${id}.ts`)
      .sort(),
  ).toEqual(steps)

  for (const [id, check] of Object.entries(CHECKS)) {
    if (id !== 'tags') await page.getByRole('link', { name: 'Next', exact: true }).click()
    await page.waitForURL(`**/#step=${id}`)
    await check({
      ...parts,
      press: (name) => preview.getByRole('button', { name }).click(),
      see: (text) => preview.locator('#app').getByText(text).waitFor(),
    })
    const example = await page.locator('.lesson p a').getAttribute('href')
    expect(await page.locator(`footer a[href="${example}"]`).count()).toBe(1)
    if (id !== 'operations') expect(await page.locator('.console-row.error').count()).toBe(0)
  }
})
