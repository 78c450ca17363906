import { component, DIALOG, DIV, each, INPUT, observable, tag } from 'rubellite'
import { hydrate } from 'rubellite/embed'
import { prerender } from 'rubellite/ssr'
import { expect, test, vi } from 'vitest'
import { flush, show, takeUncaught, takeWarnings, unmount } from '../support/page.js'

/** Gives callbacks that write what happens to them in `log`. */
function logger() {
  const log = []
  const callback = (name) => (node) => {
    log.push(`+${name} ${node.localName} ${node.isConnected}`)
    return () => log.push(`-${name} ${node.isConnected}`)
  }
  return { log, callback }
}

test.each([
  ['div', DIV],
  ['input', INPUT],
  ['dialog', DIALOG],
  ['x-chart', tag('x-chart')],
])('on a %s, each callback runs once, and cleans up before the node goes', async (name, TAG) => {
  const { log, callback } = logger()
  const app = observable({ count: 0, shows: true })
  const ref = { current: null }
  const page = show(
    () =>
      app.shows &&
      TAG({ ref, id: `n${app.count}` })
        .attach(callback('a'))
        .on('Picked', () => {})
        .while_loading('…')
        .attach(callback('b')),
  )
  app.count++
  await flush()
  expect(log.splice(0)).toEqual([`+a ${name} true`, `+b ${name} true`])
  expect([ref.current, ref.current.id]).toEqual([page.firstChild, 'n1'])
  app.shows = false
  await flush()
  expect([log, ref.current]).toEqual([['-b true', '-a true'], null])
})

test('a new key runs it again, and so does coming back to a node that stayed', async () => {
  const { log, callback } = logger()
  const app = observable({ key: 1, isOn: true })
  show(() => (app.isOn ? DIV({ key: app.key }).attach(callback(app.key)) : DIV({ key: app.key })))
  for (const change of [{ key: 2 }, { isOn: false }, { isOn: true }]) {
    Object.assign(app, change)
    await flush()
  }
  expect(log).toEqual(['+1 div true', '-1 true', '+2 div true', '-2 true', '+2 div true'])
})

test('nodes that a render passes over, or moves, stay attached', async () => {
  const { log, callback } = logger()
  const app = observable({ count: 0, rows: ['a', 'b'] })
  const constant = DIV().attach(callback('constant'))
  const row = (name) => DIV(name).attach(callback(name))
  const page = show(() =>
    DIV(DIV(constant), constant, each(app.rows, row), app.count).on('click', () => app.count++),
  )
  expect(log.splice(0)).toHaveLength(4)
  for (const change of [() => page.firstChild.click(), () => app.rows.reverse()]) {
    change()
    await flush()
  }
  expect([page.textContent, log]).toEqual(['ba1', []])
  app.rows.pop()
  await flush()
  expect(log.splice(0)).toEqual(['-a true'])
  unmount(page)
  await flush()
  expect(log).toEqual(['-constant true', '-constant true', '-b true'])
})

test('it does not run on a server, and gets the server’s node in hydration', async () => {
  const callback = vi.fn()
  const { html, data } = await prerender(DIV().attach(callback))
  document.body.innerHTML = `<main>${html}</main>${data}`
  const node = document.querySelector('div')
  hydrate(DIV().attach(callback), 'main').unmount()
  expect(callback.mock.calls.map(([given]) => given === node)).toEqual([true])
})

test('its error goes to a rescue, and one clean-up’s error does not stop the next', async () => {
  const fail = () => JSON.parse('{')
  const rescued = show(
    DIV()
      .attach(fail)
      .rescue((error) => error.name),
  )
  const cleanup = vi.fn()
  unmount(
    show(
      DIV()
        .attach(() => cleanup)
        .attach(() => fail),
    ),
  )
  await flush()
  expect(rescued.textContent).toBe('SyntaxError')
  expect([cleanup.mock.calls.length, takeUncaught().length]).toEqual([1, 1])
})

test('mistakes are named, and `attach` is still a class', () => {
  expect(() =>
    component('Card')
      .render(() => null)()
      .attach(() => {}),
  ).toThrow('Card: only tags have .attach')
  expect(() => DIV().attach()).toThrow('.attach needs a function')
  DIV().attach(async () => {})
  expect(takeWarnings()).toEqual([expect.stringContaining('an async function')])
  expect(show(DIV.attach()).innerHTML).toBe('<div class="attach"></div>')
})
