import { expect, inject } from 'vitest'
import { test } from '../support/engines.js'

const panel = (page, name) => page.getByRole('region', { name })
const skeletons = (within) => expect.poll(() => within.locator('.skeleton').visible().count())
const customers = (page) =>
  expect.poll(() => panel(page, 'Customers').locator('td:first-child').visible().allTextContents())

/** Opens the dashboard, and holds each request until the test lets it through to the server. */
async function openHeld(open) {
  const page = await open(null)
  const held = new Map()
  const aborted = []
  page.route('**/dashboard/api/**', (route) => {
    held.set(route.url.split('/api/')[1].replace(/\?$/, ''), route)
    route.cancelled.then(() => aborted.push(new URL(route.url, page.origin).search))
  })
  await page.goto('/examples/dashboard/')
  const arrived = (name) => expect.poll(() => held.has(name)).toBe(true)
  async function release(name) {
    await arrived(name)
    await held.get(name).continue()
  }
  return { page, arrived, release, aborted }
}

test('the page waits for its figures, and then each panel for its own data', async ({ open }) => {
  const { page, arrived, release } = await openHeld(open)
  for (const name of ['summary', 'sales', 'deliveries', 'customers?q=']) await arrived(name)
  await skeletons(page).toBe(1)
  expect(await panel(page, 'Customers').isVisible()).toBe(false)

  await release('summary')
  await page.getByText('€48,210').waitFor()
  await skeletons(page).toBe(3)

  await release('sales')
  await skeletons(page).toBe(2)
  expect(await panel(page, 'Orders this week').getByRole('listitem').count()).toBe(7)
})

test('a failure stays in its panel, and a retry clears it', async ({ open }) => {
  const page = await open(null)
  const outcomes = [false, true]
  // The server fails every other request, and other engines' tests make requests too.
  page.route('**/api/deliveries', async ({ url, fulfill }) => {
    const isOk = outcomes.shift()
    let response
    do response = await fetch(inject('origin') + url)
    while (response.ok !== isOk)
    const { status } = response
    await fulfill({ status, body: await response.text(), contentType: 'application/json' })
  })
  await page.goto('/examples/dashboard/')
  const deliveries = panel(page, 'Deliveries')
  await page.getByText('Nothing is loading.').waitFor()

  expect(await deliveries.getByRole('alert').textContent()).toContain('courier did not answer')
  await customers(page).toHaveLength(6)
  await deliveries.getByRole('button', { name: 'Try again' }).click()
  await deliveries.getByText('in 15 min').waitFor()
  expect(await page.getByRole('alert').count()).toBe(0)
})

test('a search keeps the old rows and the focus, and aborts what it overtakes', async ({
  open,
}) => {
  const { page, arrived, release, aborted } = await openHeld(open)
  await release('summary')
  await release('customers?q=')
  await page.getByRole('searchbox').press('l')
  await arrived('customers?q=l')
  await page.keyboard.type('y')
  await arrived('customers?q=ly')
  await customers(page).toHaveLength(6)
  await skeletons(panel(page, 'Customers')).toBe(0)

  await release('customers?q=ly')
  await customers(page).toEqual(['The Night Owl'])
  await expect.poll(() => aborted).toEqual(['?q=l'])

  await page.keyboard.type('x')
  await release('customers?q=lyx')
  await page.getByText('Nobody matches.').waitFor()
})
