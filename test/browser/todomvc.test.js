import { expect } from 'vitest'
import { test } from '../support/browser.js'

const STORAGE_KEY = 'todos-rubellite-v1'

async function openWith(open, ...titles) {
  const page = await open('/examples/todomvc/')
  for (const title of titles) {
    await page.fill('.new-todo', title)
    await page.keyboard.press('Enter')
  }
  return page
}

const titles = (page, kind = '') =>
  expect.poll(() => page.locator(`.todo-list li${kind} label`).allTextContents())
const count = (page) => expect.poll(() => page.textContent('.todo-count'))

async function edit(page, title, text) {
  await page.getByText(title, { exact: true }).dblclick()
  await page.waitForSelector('.editing .edit:focus')
  expect(await page.inputValue('.edit')).toBe(title)
  await page.fill('.edit', text)
}

test('starts empty, with the field focused', async ({ open }) => {
  const page = await openWith(open)
  await page.waitForSelector('.new-todo:focus')
  expect(await page.locator('.main, .footer').count()).toBe(0)
})

test('adds trimmed todos as text, and ignores blank ones', async ({ open }) => {
  const page = await openWith(open, '  milk ', '   ', '<b>eggs</b>', 'milk')
  await titles(page).toEqual(['milk', '<b>eggs</b>', 'milk'])
  await count(page).toBe('3 items left')
  expect(await page.inputValue('.new-todo')).toBe('')
})

test('toggles one and all, deletes, and clears the completed', async ({ open }) => {
  const page = await openWith(open, 'a', 'b', 'c')
  await page.click('label[for=toggle-all]')
  await titles(page, '.completed').toEqual(['a', 'b', 'c'])
  await count(page).toBe('0 items left')

  await page.getByRole('checkbox', { name: 'b', exact: true }).uncheck()
  await count(page).toBe('1 item left')
  expect(await page.isChecked('.toggle-all')).toBe(false)

  await page.click('.clear-completed')
  await titles(page).toEqual(['b'])
  expect(await page.locator('.clear-completed').count()).toBe(0)

  await page.hover('.todo-list li')
  await page.click('.destroy')
  await page.waitForSelector('.footer', { state: 'detached' })
})

test('an edit is saved by Enter or blur, undone by Escape, and deletes if blank', async ({
  open,
}) => {
  const page = await openWith(open, 'a', 'b', 'c', 'd')
  await edit(page, 'a', ' entered ')
  await page.keyboard.press('Enter')
  await edit(page, 'b', 'blurred')
  await page.click('h1')
  await edit(page, 'c', 'escaped')
  await page.keyboard.press('Escape')
  await edit(page, 'd', '  ')
  await page.keyboard.press('Enter')
  await titles(page).toEqual(['entered', 'blurred', 'c'])
  expect(await page.locator('.editing').count()).toBe(0)
})

test('filters follow the URL, also on Back and after a reload', async ({ open }) => {
  const page = await openWith(open, 'a', 'b')
  await page.locator('.toggle').first().check()
  await page.getByRole('link', { name: 'Active' }).click()
  await titles(page).toEqual(['b'])
  await page.getByRole('link', { name: 'Completed' }).click()
  await titles(page).toEqual(['a'])
  await page.goBack()
  await titles(page).toEqual(['b'])
  await page.reload()
  await titles(page).toEqual(['b'])
  expect(await page.locator('.filters .selected').allTextContents()).toEqual(['Active'])
  await count(page).toBe('1 item left')
})

test('a filter focuses the list, with a ring only when chosen by keyboard', async ({ open }) => {
  const page = await openWith(open, 'a')
  const ring = () =>
    page.locator('.main:focus').evaluate((list) => getComputedStyle(list).boxShadow)
  await page.getByRole('link', { name: 'Active' }).click()
  expect(await ring()).toBe('none')
  await page.getByRole('link', { name: 'All' }).press('Enter')
  expect(await ring()).not.toBe('none')
})

test('a filter can be typed into the URL, and an unknown one shows all', async ({ open }) => {
  const page = await openWith(open, 'a', 'b')
  await page.locator('.toggle').first().check()
  await page.goto('/examples/todomvc/#/completed')
  await titles(page).toEqual(['a'])
  await page.goto('/examples/todomvc/#/nonsense')
  await titles(page).toEqual(['a', 'b'])
  expect(new URL(page.url()).hash).toBe('#/')
})

test('corrupt storage does not stop it, and what is sound is kept', async ({ open }) => {
  const page = await openWith(open)
  for (const [saved, kept] of [
    ['{"title":', []],
    ['null', []],
    ['{"title":"a"}', []],
    ['[null, 1, {"title": {}}, {"title": "a"}]', ['a']],
  ]) {
    await page.evaluate((item) => localStorage.setItem(...item), [STORAGE_KEY, saved])
    await page.reload()
    await page.fill('.new-todo', 'new')
    await page.keyboard.press('Enter')
    await titles(page).toEqual([...kept, 'new'])
  }
})
