import { expect } from 'vitest'
import { test } from '../support/engines.js'

const stateOf = async (page) => JSON.parse(await page.textContent('pre'))
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
const chosenIn = (page) =>
  expect.poll(() => page.$$eval(':checked', (nodes) => nodes.map((node) => node.value)))

test('every kind of field writes a value of its own type', async ({ open }) => {
  const page = await open('/examples/forms/')
  await page.getByLabel('Name').fill('Grace')
  await page.getByLabel('Email').fill('grace@example.com')
  await page.getByLabel('Bags').fill('12')
  await page.getByLabel('First delivery').fill('2030-02-01')
  await page.getByLabel('Roast').fill('5')
  await page.getByLabel('Label colour').fill('#008080')
  await page.getByLabel('Grind').selectOption('Filter')
  await page.getByLabel('1000 g').check()
  await page.getByLabel('Filter papers').check()
  await page.getByLabel('Gift wrap').check()
  await page.getByLabel('Origins').selectOption(['Ethiopia', 'Colombia'])
  await page.locator('textarea').fill('Ring\ntwice')
  await page.getByLabel('Repeat every month').check()
  await expect
    .poll(() => stateOf(page))
    .toEqual({
      name: 'Grace',
      email: 'grace@example.com',
      voucher: '',
      bags: 12,
      starts_on: '2030-02-01',
      roast: 5,
      label_colour: '#008080',
      grams: 1000,
      grind: 'Filter',
      origins: ['Ethiopia', 'Colombia'],
      extras: ['Filter papers', 'Gift wrap'],
      note: 'Ring\ntwice',
      monthly: true,
    })

  await page.getByLabel('Bags').fill('')
  await page.getByLabel('Gift wrap').uncheck()
  await expect.poll(() => stateOf(page)).toMatchObject({ bags: null, extras: ['Filter papers'] })
})

test('the fields follow the state', async ({ open }) => {
  const page = await open('/examples/forms/')
  const initial = await stateOf(page)
  await press(page, 'Fill in')
  await chosenIn(page).toEqual(['Espresso', '500', 'Tasting notes', 'Ethiopia', 'Brazil', 'on'])
  expect(await page.getByLabel('Name').inputValue()).toBe('Ada')

  await press(page, 'Reset')
  await chosenIn(page).toEqual(['Whole bean', '250', 'Kenya'])
  expect(await page.getByLabel('Name').inputValue()).toBe('')
  expect(await stateOf(page)).toEqual(initial)
})

test('the voucher rewrites some edits and refuses others', async ({ open }) => {
  const page = await open('/examples/forms/')
  await page.getByLabel('Voucher').pressSequentially('ro4asted')
  await expect.poll(() => page.getByLabel('Voucher').inputValue()).toBe('ROASTE')
})

test('ordering stays on the page', async ({ open }) => {
  const page = await open('/examples/forms/')
  await press(page, 'Fill in')
  await press(page, 'Order')
  expect(await page.getByRole('status').textContent()).toBe('Thank you, Ada.')
})
