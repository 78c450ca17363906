import { DIV, each, LI, Try, UL } from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { prerender } from 'rubellite/ssr'
import { expect, test } from 'vitest'
import { flush, unmount, visibleText } from '../support/page.js'
import { memoryServer } from './support/memory.js'
import { Todo } from './support/models.js'

const app = () =>
  DIV(
    Try(UL(each(Todo.active(), (todo) => LI(`${todo.title}:${todo.owner?.name} `))), () =>
      Todo.count(),
    ).while_loading(() => 'Loading'),
  )

test('each prerender loads its own records', async () => {
  const server = memoryServer()
  expect((await prerender(app())).html).toContain('milk:Ann')
  server.row('users', 1).name = 'Anna'
  expect((await prerender(app())).html).toContain('milk:Anna')
})

test('hydrate adopts the records without loading, and they stay current', async () => {
  const server = memoryServer()
  const { html, data } = await prerender(app())
  document.body.innerHTML = `<div id="app">${html}</div>${data}`
  const page = document.querySelector('#app')
  server.log.length = 0
  await hydrate(app(), page)
  await flush()
  expect([visibleText(page), server.log]).toEqual(['milk:Ann eggs:Bob 3', []])
  server.commit('destroy', 'todos', { id: 1 })
  await flush()
  expect(visibleText(page)).toBe('eggs:Bob 2')
  unmount(page)
})
