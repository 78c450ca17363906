import { expect } from 'vitest'
import { STEPS } from '../../playground/tour/tour.js'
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
  async files({ preview }) {
    const colour = await preview
      .getByText('Garnet')
      .evaluate((node) => getComputedStyle(node).color)
    expect(colour).toBe('rgb(255, 255, 255)')
  },
  async models({ see, items }) {
    await see('2 of 3 to do')
    await expect.poll(items).toEqual(['Cut the garnet', 'Polish the ruby', 'Weigh the opal'])
  },
  async saving({ preview, see, logs }) {
    const field = preview.getByPlaceholder('Type')
    await field.click()
    await field.pressSequentially('a\n')
    await see(/^The title .*3/)
    await field.pressSequentially('bc\n')
    await see('3 left')
    await preview.locator('[title=Done]').first().click()
    await see('4 left')
    await expect
      .poll(logs)
      .toContainEqual(expect.stringMatching(/^PATCH \/api\/todos\/1 {"done":false}/))
  },
  async associations({ items, logs }) {
    await expect.poll(items).toEqual(['Cut the garnet', 'Weigh the opal', 'Polish the ruby'])
    expect(await logs()).toHaveLength(2)
  },
}

/** What each solution does that its step does not. */
const SOLVED = {
  tags: ({ preview }) => preview.locator('em').waitFor(),
  state: ({ see }) => see('Its square is 0.'),
  params: ({ press }) => press('Rate 10'),
  forms: ({ preview }) => preview.locator('textarea').waitFor(),
  async lists({ press, items }) {
    await press('Remove')
    await expect.poll(items).toEqual([])
  },
  lifecycle: ({ logs }) => expect.poll(logs).toContainEqual(expect.stringContaining('Timer')),
  stores: ({ see }) => see('€0 for 0'),
  async loading({ see, enter }) {
    await see('Rubellite')
    // The fallback stays for as long as the timer does not fire.
    await enter(
      `setTimeout = () => {}; mount(Gems(), document.body.appendChild(document.createElement('p')))`,
    )
    await see('Loading gem 0…')
  },
  async operations({ press, see }) {
    await press('Book three')
    await see(/at most 2/)
  },
  async router({ preview, see }) {
    await preview.getByText('About').click()
    await see('About the shop')
  },
  files: ({ see }) => see('12 × Garnet'),
  models: ({ items }) => expect.poll(items).toEqual(['Weigh the opal', 'Polish the ruby']),
  async saving({ press, items }) {
    await press('Delete')
    await expect.poll(items).toHaveLength(2)
  },
  async associations({ see, logs }) {
    await see('Polish the ruby, by Ben')
    expect(await logs()).toHaveLength(2)
  },
}

test('every step of the tour runs, and has a solution and a full example', {
  timeout: 300_000,
}, async ({ open }) => {
  const opened = await openWithoutTypes(open)
  const { page, preview } = opened
  const parts = {
    ...opened,
    press: (name) => preview.getByRole('button', { name }).click(),
    see: (text) => preview.locator('body').getByText(text).waitFor(),
    items: () => preview.locator('li').allTextContents(),
  }

  for (const { id, topic } of STEPS) {
    if (id !== 'tags') await page.getByRole('link', { name: 'Next', exact: true }).click()
    await page.waitForURL(`**/#step=${id}`)
    await CHECKS[id](parts)
    const example = await page.locator('.lesson > p a[href^=examples]').getAttribute('href')
    expect(await page.locator(`footer a[href="${example}"]`).count()).toBe(1)
    expect(await page.locator(`.lesson a[href="docs/${topic[0]}"]`).count()).toBe(1)
    if (id !== 'operations') expect(await page.locator('.console-row.error').count()).toBe(0)

    await page.getByText('Show the solution').click()
    await page.getByText('Back to the task').waitFor()
    await SOLVED[id](parts)
    expect(await page.locator('.console-row:is(.error, .warn)').count()).toBe(0)
  }
})
