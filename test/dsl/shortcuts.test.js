import fc from 'fast-check'
import { h, options } from 'preact'
import { lazy, Suspense } from 'preact/compat'
import { A, B, component, DIV, each, LI, observable, P, Try, UL } from 'rubellite'
import { expect, test } from 'vitest'
import { programs } from '../browser/shortcuts/programs.js'
import { trace, WITH_SHORTCUTS, WITHOUT_SHORTCUTS } from '../browser/shortcuts/trace.js'
import { deferred, flush, show, visibleText } from '../support/page.js'

/** The names of the tags and of our components that Preact diffs during a change. */
async function diffedBy(change) {
  const names = []
  const { diffed } = options
  options.diffed = (vnode) => {
    const name = typeof vnode.type === 'string' ? vnode.type : vnode.type?.definition?.name
    if (name) names.push(name)
    diffed?.(vnode)
  }
  change()
  await flush()
  options.diffed = diffed
  return names
}

test('shortcuts give the same DOM, focus, refs, hooks and events as rendering without them', async () => {
  await fc.assert(
    fc.asyncProperty(programs, async (program) => {
      const wanted = await trace(program, WITHOUT_SHORTCUTS, flush)
      expect(await trace(program, WITH_SHORTCUTS, flush)).toEqual(wanted)
    }),
    { seed: 18, numRuns: 400 },
  )
})

test('Preact diffs only the way to what changed', async () => {
  const state = observable({ count: 0 })
  const content = () => DIV(UL(LI('a'), LI({ style: { top: 1 } }, 'b')), P(B(state.count), A('x')))
  const page = show([content, Try(content).while_loading('…')])
  expect(await diffedBy(() => state.count++)).toEqual(['b', 'p', 'div', 'b', 'p', 'div'])
  expect(page.textContent).toBe('ab1xab1x')
})

test('of rows that all run again, only those that changed are diffed, and all get new handlers', async () => {
  const state = observable({ selected: 1 })
  const clicks = []
  const Item = component('Item')
    .param('is_on', Boolean)
    .fires('pick')
    .render(({ params, fire }) => A(`${params.is_on}`).on('click', () => fire('pick')))
  const report = (id, selected) => () => clicks.push(`${id} at ${selected}`)
  const ids = [1, 2, 3, 4]
  const page = show([
    each(ids, (id) =>
      LI({ class: { on: state.selected === id } }, B(id).on('click', report(id, state.selected))),
    ),
    each(ids, (id) =>
      Item({ is_on: state.selected === id }).on('pick', report(id, state.selected)),
    ),
  ])
  const diffed = await diffedBy(() => Object.assign(state, { selected: 2 }))
  expect(diffed).toEqual(['li', 'li', 'a', 'Item', 'a', 'Item'])
  for (const node of page.querySelectorAll('b, a')) node.click()
  expect(clicks).toEqual([...ids, ...ids].map((id) => `${id} at 2`))
})

test.each([
  ['moving', (ids) => ids.push(ids.shift())],
  ['removing', (ids) => ids.splice(40, 1)],
])('%s one row diffs none of the others', async (_, change) => {
  const ids = observable(Array.from({ length: 100 }, (_, id) => id))
  const page = show(UL(each(ids, (id) => LI(id))))
  expect(await diffedBy(() => change(ids))).toEqual([])
  expect(page.textContent).toBe(ids.join(''))
})

test('rows that a Suspense has set aside come back with their nodes and refs', async () => {
  const module = deferred()
  const Late = lazy(() => module.promise)
  const state = observable({ ids: [1, 2], isLate: false })
  const attached = new Set()
  const ref = (node) => {
    attached.add(node)
    return () => attached.delete(node)
  }
  const list = each(
    () => state.ids,
    (id) => LI(B({ ref }, id)),
  )
  const late = DIV(() => state.isLate && h(Late))
  const page = show(h(Suspense, { fallback: '…' }, list, late))
  const nodes = [...page.querySelectorAll('b')]
  state.isLate = true
  await flush()
  expect(visibleText(page)).toBe('…')
  module.resolve({ default: () => '!' })
  await flush()
  expect([...attached]).toEqual(nodes)
  state.ids = [2, 3, 1]
  await flush()
  expect(page.textContent).toBe('231!')
  expect(page.querySelector('b')).toBe(nodes[1])
})
