import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, onTestFinished } from 'vitest'
import { root } from '../../scripts/project.js'
import { test } from '../support/browser.js'

test('the index lists every example, with its title and description', async ({ open }) => {
  const folders = readdirSync(join(root, 'examples')).filter((name) =>
    existsSync(join(root, 'examples', name, 'index.html')),
  )
  const page = await open('/examples/')
  const cards = await page.$$eval('nav a', (links) =>
    links.map((link) => [link.pathname, link.querySelector('p').textContent]),
  )
  expect(cards).toEqual(folders.map((name) => [`/examples/${name}/`, expect.stringMatching(/\w/)]))

  await page.getByRole('heading', { name: 'Forms', exact: true }).click()
  await page.getByText('Order coffee').waitFor()
})

test('a database file is not served', async () => {
  const path = '/examples/chat/not-served.db'
  writeFileSync(join(root, path), 'private')
  onTestFinished(() => rmSync(join(root, path)))
  expect((await fetch(inject('origin') + path)).status).toBe(403)
})
