import { Component, Fragment, h, render } from 'preact'
import { renderToString } from 'preact-render-to-string'
import { B, each, html, INPUT, LI, UL, unsafe_html } from 'rubellite'
import { expect, test, vi } from 'vitest'
import { UiElement } from '../../src/dsl/element.js'
import {
  catchPromises,
  firstNodeIn,
  isRenderingToString,
  lineageOf,
  parentNodeOf,
  raiseFrom,
  spyOnVnodes,
  walkNodes,
} from '../../src/dsl/preact-internals.js'
import { replaceHandler, standIn } from '../../src/dsl/stand-in.js'
import { flush, show } from '../support/page.js'

/** Renders one instance inside another, with plain Preact. */
function nested(content, setUp = () => {}) {
  const instances = []
  class Probe extends Component {
    render() {
      if (instances.push(this) === 1) setUp(this)
      return this.props.children
    }
  }
  const container = document.createElement('div')
  render(h(Probe, null, h('p', null, h(Probe, null, content))), container)
  const [outer, inner] = instances
  return { outer, inner, container }
}

test("our vnodes have the fields of Preact's, with the same first values", () => {
  const [ours, theirs] = [new UiElement('p', {}), h('p')]
  expect(Object.keys(ours)).toEqual(Object.keys(theirs))
  expect(Object.values({ ...ours, __v: 0 })).toEqual(Object.values({ ...theirs, __v: 0 }))
})

test('a spread copy of an element is a vnode too', () => {
  const item = LI('x')
  const copy = { ...item, props: { ...item.props, title: 't' } }
  expect(show(UL(copy)).innerHTML).toBe('<ul><li title="t">x</li></ul>')
})

test("beside Preact's own vnodes, ours are of one class, which keeps the diff fast", () => {
  const prototypes = new Set()
  const content = [INPUT(), unsafe_html('<b>x</b>'), each([1], (n) => LI(n)), html`<p />`]
  spyOnVnodes(
    () => show(content),
    (vnode) => prototypes.add(Object.getPrototypeOf(vnode)),
  )
  expect([...prototypes]).toEqual([Object.prototype, UiElement.prototype])
})

test('Preact passes over the stand-in for an element, which keeps its node', () => {
  const container = document.createElement('div')
  const item = LI('x')
  render([item], container)
  const diffed = []
  spyOnVnodes(
    () => render([B('new'), standIn(item)], container),
    ({ type }) => diffed.push(type),
  )
  expect(diffed).not.toContain('li')
  expect(container.innerHTML).toBe('<b>new</b><li>x</li>')
})

test("a node's handler can be replaced without a diff, and without a change to the element", () => {
  const container = document.createElement('div')
  const [first, second] = [vi.fn(), vi.fn()]
  const item = LI('x').on('click', first)
  render([item], container)
  expect(replaceHandler([item], 0, 'onclick', second)).toBe(true)
  container.firstChild.click()
  expect([first.mock.calls.length, second.mock.calls.length]).toEqual([0, 1])
  expect(item.props.onclick).toBe(first)
})

test('the rendered tree can be walked up and down', () => {
  const { outer, inner, container } = nested([
    'text',
    h(Fragment, null, h('b', { id: 'x' }, 'inside')),
  ])
  const visited = []
  walkNodes(inner, (node) => void visited.push(node.nodeName))
  expect(visited).toEqual(['#text', 'B'])
  expect([...lineageOf(inner)].slice(0, 2)).toEqual([inner, outer])
  expect([parentNodeOf(inner), firstNodeIn(container)]).toEqual([
    container.firstChild,
    container.firstChild,
  ])
})

test('an error can be raised from an instance, with details', () => {
  const { outer, inner } = nested('x')
  expect(() => raiseFrom(inner, new Error('boom'), {})).toThrow('boom')
  outer.componentDidCatch = vi.fn(() => outer.forceUpdate())
  raiseFrom(inner, 'boom', { detail: 1 })
  expect(outer.componentDidCatch).toHaveBeenCalledWith('boom', { detail: 1 })
})

test('a thrown promise reaches the catcher above it', () => {
  const [promise, handle] = [Promise.resolve(), vi.fn()]
  const Thrower = () => {
    throw promise
  }
  nested(h(Thrower), (outer) => catchPromises(outer, handle))
  expect(handle.mock.calls).toEqual([[promise, expect.objectContaining({ constructor: Thrower })]])
})

test('a component that throws a promise keeps its place, also below a Suspense', async () => {
  let isWaiting = false
  const Thrower = () => {
    if (isWaiting) throw Promise.resolve()
    return 'a'
  }
  let parent
  function Parent() {
    parent = this
    return [h(Thrower), isWaiting && 'b']
  }
  const { outer, inner, container } = nested(h(Parent))
  catchPromises(outer, () => {})
  // The nearer catcher is not ours.
  inner.__c = () => {}
  isWaiting = true
  parent.forceUpdate()
  await flush()
  expect(container.textContent).toBe('ab')
})

test('rendering to a string can be told from rendering to the DOM', () => {
  const Where = () => String(isRenderingToString())
  expect([renderToString(h(Where)), nested(h(Where)).container.textContent]).toEqual([
    'true',
    'false',
  ])
})
