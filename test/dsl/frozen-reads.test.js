import {
  BUTTON,
  component,
  computed,
  context,
  DIV,
  INPUT,
  LI,
  observable,
  P,
  Store,
  UL,
  watch,
} from 'rubellite'
import { expect, test } from 'vitest'
import { flush, show, takeWarnings } from '../support/page.js'

const Label = component('Label')
  .param('of')
  .render(() => null)
const makeState = () =>
  observable({
    count: 0,
    name: 'A (b)',
    open: true,
    debt: -1234.567,
    tags: ['x'],
    rows: [{ id: 7 }],
    user: null,
    todos: [],
    prices: new Map([['tea', 4]]),
  })

test.each([
  ['"count"', (state) => DIV(state.count)],
  ['"count"', (state) => BUTTON(`Count: ${state.count}`).on('click', () => state.count++)],
  ['"name"', (state) => [P(), DIV(INPUT({ placeholder: state.name }))]],
  ['"name"', (state) => Label({ of: state.name })],
  ['"count"', (state) => DIV(P('Next'), P(state.count + 1))],
  ['"name"', (state) => DIV(state.name.toUpperCase())],
  ['"open"', (state) => DIV(state.open ? 'Open' : 'Shut')],
  ['"id"', (state) => LI(state.rows[0].id)],
  ['a list', (state) => UL(state.rows.map((row) => LI(row.id)))],
  ['a list', (state) => DIV(state.tags.map((tag) => `#${tag}`).join())],
  ['a list', (state) => UL(state.tags.map((tag) => LI(tag)))],
  ['"count"', (state) => DIV(state.count * 2 + 1)],
  ['"count"', (state) => DIV({ style: { width: state.count } })],
  ['"count"', (state) => DIV({ style: { width: `${state.count}px` } })],
  ['"debt"', (state) => P(`$${state.debt.toFixed(2)}`)],
  ['"debt"', (state) => P(state.debt.toLocaleString('en', { maximumFractionDigits: 0 }))],
  ['"name"', (state) => Label({ of: { name: state.name } })],
  ['"user"', (state) => DIV(state.user?.name ?? 'Guest')],
  ['a list', (state) => UL(state.todos.map((todo) => LI(todo)))],
  ['a list', (state) => UL(state.rows.map((row) => Label({ of: row })))],
  ['a list', (state) => DIV(state.tags.join())],
  ['a Map or Set', (state) => DIV(state.prices.get('tea'))],
  ['a Map or Set', (state) => DIV(state.prices.size)],
  ['a computed value', (state) => DIV(computed(() => state.count + 1).value)],
  ['a context', () => DIV(context('light').value)],
  [
    '"total"',
    () =>
      DIV(
        new (class extends Store {
          total = 3
        })().total,
      ),
  ],
])('a read of %s outside any block is reported once, with the fix (%#)', (what, make) => {
  show(make(makeState()))
  show(make(makeState()))
  const warnings = takeWarnings()
  expect(warnings).toEqual([expect.stringContaining(what)])
  expect(warnings[0]).toContain('never update. Read it in a block: mount(() =>')
})

test.each([
  (state) => () => DIV(state.count),
  (state) => DIV(() => state.count, INPUT().bind(state, 'name')),
  (state) => Label({ of: state.rows }),
  (state) => state.open && Label({ of: state }),
  (state) => state.name && DIV('Level 10', () => state.name),
  (state) => [state.count++].map(() => DIV('From 0')),
  (state) => [state.count].map(() => DIV('Level 10')),
  (state) => [state.count].map(() => DIV({ class: 'p0' }, 'Version 0.5')),
  (state) => state.todos.map(String) && DIV(Label({ of: 'all' })),
  (state) => state.rows.map(String) && DIV(P('Rows'), Label({ of: state.rows })),
  (state) => state.name && Label({ of: { state } }),
  (state) => {
    const ring = { next: [] }
    ring.next.push(ring, ring.next)
    return state.name && Label({ of: ring })
  },
])('elements that can update, or show no state, are left alone (%#)', (make) => {
  show(make(makeState()))
  expect(takeWarnings()).toEqual([])
})

test('a mount that a watch repeats is left alone, and so is a read in an earlier tick', async () => {
  const state = makeState()
  watch(() => show(DIV(state.count)))()
  const { count } = state
  await flush()
  show(DIV(count))
  expect(takeWarnings()).toEqual([])
})
