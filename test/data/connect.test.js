// @vitest-environment node
import { DIV, Try } from 'rubellite'
import { connect, load, model, rest } from 'rubellite/data'
import { prerender } from 'rubellite/ssr'
import { expect, test } from 'vitest'
import { cleanup } from '../../src/testing/cleanup.js'
import { reply, serve, start } from './support/http.js'

class Note extends model('notes').attribute('text', String) {}

const App = () => Try(DIV(() => Note.find(1).text)).while_loading('…')
const echoCookie = (request, response) =>
  reply(response, 200, { id: 1, text: request.headers.cookie ?? 'nobody' })

function renderAs(base, cookie) {
  return prerender(() => {
    connect(rest(base, { headers: { cookie } }))
    return App()
  })
}

test('concurrent renders each use their own credentials', async () => {
  const held = []
  const { base, requests } = await serve((request, response) => {
    held.unshift(() => echoCookie(request, response))
    if (held.length === 3) for (const answer of held) answer()
  })
  const names = ['ann', 'bob', 'cy']
  const pages = await Promise.all(names.map((name) => renderAs(base, name)))
  expect(pages.map(({ html }) => html)).toEqual(names.map((name) => `<div>${name}</div>`))
  expect(pages.map(({ data }) => names.filter((name) => data.includes(`"${name}`)))).toEqual(
    names.map((name) => [name]),
  )
  expect(requests).toHaveLength(3)
})

test('a connect inside a render leaves later renders to the one at module level', async () => {
  const { base } = await start(echoCookie)
  expect((await renderAs(base, 'ann')).html).toBe('<div>ann</div>')
  expect((await prerender(App())).html).toBe('<div>nobody</div>')
  expect(await load(() => Note.find(1).text)).toBe('nobody')
})

test('a connect that runs in every pass of a render loads once', async () => {
  const { base, requests } = await serve(echoCookie)
  const { html } = await prerender(() => {
    connect(rest(base, { headers: { cookie: 'ann' } }))
    return Note.find(1).text
  })
  expect([html, requests.length]).toEqual(['ann', 1])
})

test('one connect serves later tests, and pushes reach only the latest', async () => {
  const { api } = await start(echoCookie)
  const first = await load(() => Note.find(1))
  cleanup()
  const second = await load(() => Note.find(1))
  await prerender(App())
  api.receive({ action: 'update', model: 'notes', record: { id: 1, text: 'pushed' } })
  expect([first.text, second.text]).toEqual(['nobody', 'pushed'])
})
