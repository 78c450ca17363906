import { component, operation, typed } from 'rubellite'
import { server_op } from 'rubellite/data'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { flush, show, takeWarnings } from '../support/page.js'

test('.params declares types, schemas and options, as .param does', () => {
  const Card = component('Card')
    .param('step', String)
    .params({ type: v.string(), tags: [String], any: typed(), step: { type: Number, default: 1 } })
    .render(({ params }) => JSON.stringify(params))
  const shown = show(Card({ type: 'a', tags: [], any: 0 })).textContent
  expect(JSON.parse(shown)).toEqual({ type: 'a', tags: [], any: 0, step: 1 })
  show(Card({ type: 1, tags: [], any: 0 }))
  expect(takeWarnings()).toEqual([expect.stringContaining('param "type"')])
})

test('.state copies data for each instance, calls callbacks, and can be shared', async () => {
  const states = []
  const Card = component('Card')
    .params({ title: String })
    .state({ items: [], draft: ({ params }) => params.title })
    .state({ total: 0 }, { scope: 'shared' })
    .before_mount(({ state }) => states.push(state))
    .render(({ state }) => `${state.draft}${state.items}${state.total};`)
  const page = show([Card({ title: 'a' }), Card({ title: 'b' })])
  states[0].items.push('x')
  Card.state.total++
  await flush()
  expect(page.textContent).toBe('ax1;b1;')
})

test('operations take .params too', async () => {
  const declarations = { sku: String, count: { type: Number, default: 1, min: 1 } }
  const Add = operation('Add')
    .params(declarations)
    .step(({ params }) => ({ ...params }))
  expect(await Add.run({ sku: 'a', count: '2' })).toEqual({ sku: 'a', count: 2 })
  await expect(Add.run({ count: 0 })).rejects.toThrow(/sku.*count/s)
  expect(server_op('Add').params(declarations).definition.params).toEqual(Add.definition.params)
})

test.each([
  [() => component('Card').params('title', String), 'Card: .params needs an object'],
  [() => component('Card').params({ key: String }), 'cannot be named "key"'],
  [() => component('Card').params({ title: 'string' }), 'param "title" has "string" for its type'],
  [() => component('Card').params({ n: { type: Number, defualt: 1 } }), 'unknown option "defualt"'],
  [() => component('Card').params({ user: { name: String } }), 'unknown option "name"'],
  [
    () => component('Card').state({ n: 0 }, { scope: 'all' }),
    "The only one is { scope: 'shared' }",
  ],
  [() => component('Card').params({ user: undefined }), '"user" has undefined for its type'],
  [() => component('Card').params({ n: Number }, { optional: true }), 'takes one object'],
  [
    () =>
      component('Card').state({
        n: 1,
        get double() {
          return this.n * 2
        },
      }),
    "Write .computed('double'",
  ],
  [() => operation('Add').params({ n: { type: Number, mni: 1 } }), 'unknown option "mni"'],
])('a wrong declaration is named (%#)', (declare, message) => {
  expect(declare).toThrow(message)
})
