import fc from 'fast-check'
import { h, options } from 'preact'
import { lazy, Suspense } from 'preact/compat'
import { A, B, BUTTON, component, DIV, each, LI, observable, P, resource, Try, UL } from 'rubellite'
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

test('without moveBefore, a keyed child of a row keeps its focus as it moves', async () => {
  const ids = observable(['a', 'b', 'c'])
  const page = show(each([1], () => P(ids.map((id) => BUTTON({ key: id })))))
  for (const node of page.querySelectorAll('button')) {
    node.focus()
    await flush()
    ids.reverse()
    await flush()
    expect(document.activeElement).toBe(node)
  }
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

test('a list that a Suspense has set aside can change meanwhile, and afterwards', async () => {
  const ids = fc.shuffledSubarray([1, 2, 3, 4])
  const Item = component('Item')
    .param('id', Number)
    .render(({ params }) => LI(params.id))
  const rows = fc.constantFrom(
    (id) => LI(id),
    (id) => Item({ id }),
    (id) => [LI(id), B()],
  )
  const changes = fc.asyncProperty(ids, ids, ids, rows, async (first, meanwhile, last, row) => {
    const module = deferred()
    const Late = lazy(() => module.promise)
    const state = observable({ ids: first, isLate: false })
    const late = DIV(() => state.isLate && h(Late))
    const list = each(() => state.ids, row)
    const page = show(h(Suspense, { fallback: '…' }, P('<'), list, late))
    for (const change of [{ isLate: true }, { ids: meanwhile }]) {
      Object.assign(state, change)
      await flush()
    }
    module.resolve({ default: () => '>' })
    await flush()
    expect(page.textContent).toBe(`<${meanwhile.join('')}>`)
    state.ids = last
    await flush()
    expect(page.textContent).toBe(`<${last.join('')}>`)
  })
  await fc.assert(changes, { seed: 18, numRuns: 100 })
})

test('a block that waits for data comes back whole from a Suspense', async () => {
  const [module, data] = [deferred(), deferred()]
  const Late = lazy(() => module.promise)
  const state = observable({ count: 0, isLate: false })
  const word = resource(() => data.promise)
  const block = () => ['<', [B('same'), A(state.count)], state.count > 1 && word.value]
  const late = DIV(() => state.isLate && h(Late))
  const page = show(Try(h(Suspense, null, P(block), late)).while_loading('…'))
  for (const change of [{ count: 1 }, { count: 2 }, { isLate: true }]) {
    Object.assign(state, change)
    await flush()
  }
  module.resolve({ default: () => '!' })
  await flush()
  data.resolve('>')
  await flush()
  expect(visibleText(page)).toBe('<same2>!')
})

test.each([
  ['alone', (item) => [item]],
  ['with a sibling', (item) => [item, B('+')]],
])('a component keeps working when its row turns into an array, %s', async (_, toArray) => {
  const state = observable({ isOpen: false, tag: 'li' })
  const Item = component('Item').render(() => (state.tag === 'li' ? LI('li') : P('p')))
  const ids = observable([1])
  const page = show(UL(each(ids, (id) => (id > 1 ? id : state.isOpen ? toArray(Item()) : Item()))))
  const node = page.querySelector('li')
  state.isOpen = true
  await flush()
  expect(page.querySelector('li')).toBe(node)
  state.tag = 'p'
  await flush()
  ids.unshift(2)
  await flush()
  expect(page.textContent).toBe(`2p${toArray().length > 1 ? '+' : ''}`)
})

test.each([
  ['has changed', (item) => item],
  ['has turned into an array', (item) => [item]],
])('in a row that %s, a parent still renders before its child', async (_, wrap) => {
  const state = observable({ turn: 0, isShown: true, user: { name: 'Ada' } })
  const Name = component('Name').render(() => state.user.name)
  const Account = component('Account').render(() => state.isShown && Name())
  const Item = component('Item')
    .param('turn', Number)
    .render(() => Account())
  const page = show(each([1], () => (state.turn ? wrap(Item({ turn: 1 })) : Item({ turn: 0 }))))
  state.turn++
  await flush()
  state.user = null
  state.isShown = false
  await flush()
  expect(page.textContent).toBe('')
})

test.each([
  ['a row', 'li', [3, 4, 1, 2], '342|.'],
  ['the node after the list', 'b', [2, 3, 1, 4], '2314.'],
])('rows move and come though another script has removed %s', async (_, selector, ids, text) => {
  const state = observable({ ids: [1, 2, 3] })
  const page = show(
    UL(
      each(
        () => state.ids,
        (id) => LI(id),
      ),
      B('|'),
      P('.'),
    ),
  )
  page.querySelector(selector).remove()
  state.ids = ids
  await flush()
  expect(page.textContent).toBe(text)
})
