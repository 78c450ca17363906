import { expect } from 'vitest'
import { test } from '../support/browser.js'

const form = (page, name) => page.getByRole('form', { name })
const errorsIn = (within) => expect.poll(() => within.getByRole('alert').allTextContents())
const lines = (page) => expect.poll(() => page.locator('td:first-child').allTextContents())
const total = (page) => expect.poll(() => page.textContent('.figure'))

async function add(page, name, qty) {
  await form(page, name).getByLabel('Quantity').fill(qty)
  await page.keyboard.press('Enter')
}

test('operations fill and empty the cart', async ({ open }) => {
  const page = await open('/examples/cart/')
  await add(page, 'Kenya', '2')
  await add(page, 'Brazil', '1')
  await add(page, 'Kenya', '1')
  await lines(page).toEqual(['3 × Kenya Nyeri', '1 × Brazil Cerrado'])
  await total(page).toBe('€54.50')
  expect(await form(page, 'Kenya').textContent()).toContain('2 left')

  await page.getByRole('button', { name: 'Remove' }).first().click()
  await lines(page).toEqual(['1 × Brazil Cerrado'])
  await total(page).toBe('€11.00')
})

test('a refused quantity is explained beside its field, and adds nothing', async ({ open }) => {
  const page = await open('/examples/cart/')
  for (const [qty, message] of [
    ['0', 'must be at least 1'],
    ['1.5', 'must be whole'],
    ['6', 'is more than we have'],
    ['', 'is required'],
  ]) {
    await add(page, 'Kenya', qty)
    await errorsIn(form(page, 'Kenya')).toEqual([`Quantity ${message}.`])
  }
  await errorsIn(form(page, 'Brazil')).toEqual([])
  await total(page).toBe('€0.00')

  await add(page, 'Kenya', '5')
  await errorsIn(page).toEqual([])
  await total(page).toBe('€72.50')
})

test('checking out shows every error at once, and then empties the cart', async ({ open }) => {
  const page = await open('/examples/cart/')
  await page.getByRole('button', { name: 'Check out' }).click()
  await errorsIn(page).toEqual([
    'Email needs an @.',
    'Card number needs 16 digits.',
    'Your cart is empty.',
  ])

  await add(page, 'Brazil', '2')
  await page.getByLabel('Email').fill('ada@example.com')
  await page.getByLabel('Card number').fill('1234 5678 1234 5678')
  await page.keyboard.press('Enter')
  expect(await page.getByRole('status').textContent()).toBe(
    'Order 1001 is confirmed for ada@example.com.',
  )
  await errorsIn(page).toEqual([])
  await lines(page).toEqual([])
  expect(await page.getByLabel('Card number').inputValue()).toBe('')
})
