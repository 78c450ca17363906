import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as R from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { afterEach, expect, test } from 'vitest'
import { flush, takeWarnings, unmount } from '../support/page.js'
import { createApp } from './fixtures/format-1-app.js'

function arrive(showsNews) {
  document.body.innerHTML = readFileSync(join(import.meta.dirname, 'fixtures/format-1.txt'), 'utf8')
  const main = document.querySelector('main')
  const nodes = [...main.querySelectorAll('*')]
  const { page, session } = createApp(R, async (value) => value, showsNews)
  hydrate(page, main)
  return { main, nodes, session }
}

afterEach(() => unmount(document.querySelector('main')))

test('a page in format 1 comes up in place, and follows its state', async () => {
  const { main, nodes, session } = arrive(true)
  expect(main.textContent).toBe('newsuser 1row 7')
  await flush()
  expect(nodes.filter((node) => !main.contains(node))).toEqual([])
  session.id++
  await flush()
  expect(main.textContent).toBe('newsuser 2row 7')
})

test('it comes up right when the browser takes another branch', async () => {
  const { main } = arrive(false)
  await flush()
  expect(main.textContent).toBe('user 1row 7')
  expect(takeWarnings()).toEqual([expect.stringContaining('mismatch')])
})
