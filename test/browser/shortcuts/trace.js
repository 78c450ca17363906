// Runs a program, and records all that a user or a hook could notice.
import { Component, h } from 'preact'
import { B, component, each, FRAGMENT, I, INPUT, mount, observable, Portal, Try } from 'rubellite'
import { toChild } from '../../../src/dsl/children.js'
import { DIALS } from './programs.js'

const ORDERS = ['abc', 'cba', '', 'bdac', 'a', 'abc', 'ef', 'dcab'].map((ids) => [...ids])

/** No shortcut looks inside another library's component. */
const Plain = ({ children }) => children

class PlainRow extends Component {
  shouldComponentUpdate({ draw }) {
    return draw !== this.props.draw
  }

  render({ draw, id }) {
    return FRAGMENT(() => draw(id))
  }
}

export const WITH_SHORTCUTS = { output: (content) => content, each }

export const WITHOUT_SHORTCUTS = {
  output: (content) => h(Plain, null, toChild(content)),
  each: (list, draw) => h(Plain, null, h(PlainList, { list, draw })),
}

function PlainList({ list, draw }) {
  return FRAGMENT(() =>
    h(
      Plain,
      null,
      list().map((id) => h(PlainRow, { key: id, id, draw })),
    ),
  )
}

function interpreter({ output, each }, dials, log, elsewhere) {
  const kept = new Map()
  const once = (name, make) => kept.get(name) ?? kept.set(name, make()).get(name)
  const say = (text) => () => void log.push(text)
  const refFor = (path) => (node) => void log.push(`ref ${path} ${node?.localName}`)
  const read = (dial) => (dial === undefined ? 0 : dials[dial])
  const all = (nodes, path) => nodes.map((node, index) => draw(node, `${path}.${index}`))

  const Part = component('Part')
    .param('path', String)
    .param('value', Number)
    .param('body', Function)
    .fires('poke')
    .after_mount(({ params }) => say(`mount ${params.path}`)())
    .after_update(({ params }) => say(`update ${params.path}`)())
    .before_unmount(({ params }) => say(`unmount ${params.path}`)())
    .render(({ params, fire }) =>
      output([B(params.value).on('click', () => fire('poke')), params.body()]),
    )

  function Foreign({ path, children }) {
    log.push(`foreign ${path}`)
    return children
  }

  const KINDS = {
    text: ({ dial }) => `t${read(dial) % 2}`,
    field: () => INPUT(),
    constant: ({ dial }, path) => {
      const name = `${path} constant ${read(dial) % 2}`
      return once(name, () => B(I('c').on('click', say(name))))
    },
    tag(node, path) {
      const value = read(node.dial)
      const props = {
        title: read(node.title) % 3 ? `${read(node.title) % 3}` : undefined,
        style: node.style === undefined ? undefined : { order: read(node.style) % 2 },
        key: node.key === undefined ? undefined : read(node.key) > 5,
      }
      if (node.ref === 'inline') props.ref = refFor(path)
      if (node.ref === 'stable') props.ref = once(`${path} ref`, () => refFor(path))
      const element = (node.name === 'b' ? B : I)(props, ...all(node.children, path))
      if (node.handler === 'inline') return element.on('click', say(`${path} saw ${value}`))
      const name = `${path} named ${value % 2}`
      const named = once(name, () => say(name))
      return node.handler === 'named' ? element.on('click', named) : element
    },
    choice: ({ dial, one, other }, path) =>
      read(dial) % 2 ? other && draw(other, `${path}?`) : draw(one, `${path}!`),
    array: ({ children }, path) => all(children, path),
    fragment: ({ children }, path) => FRAGMENT(...all(children, path)),
    opens({ dial, isPart, body }, path) {
      const head = isPart ? Part({ path, value: 0, body: INPUT }) : I(INPUT())
      return read(dial) % 2 ? [head, draw(body, `${path}+`)] : head
    },
    block:
      ({ body }, path) =>
      () =>
        output(draw(body, `${path}/`)),
    try: ({ body }, path) => Try(output([draw(body, `${path}/`)])).while_loading('…'),
    foreign: ({ body }, path) => h(Foreign, { path }, FRAGMENT(draw(body, `${path}/`))),
    portal: ({ body }, path) => Portal({ to: elsewhere }, I(draw(body, `${path}/`))),
    component({ dial, body }, path) {
      const stable = once(`${path} body`, () => () => draw(body, `${path}/`))
      const seen = dials[0]
      return Part({ path, value: read(dial) % 2, body: stable }).on(
        'poke',
        say(`${path} poked at ${seen}`),
      )
    },
    'constant-component'({ dial }, path) {
      const name = `${path} part ${read(dial) % 2}`
      return once(name, () => Part({ path, value: 0, body: String }).on('poke', say(name)))
    },
    each({ dial, isInline, body }, path) {
      const row = (id) => output(draw(body, `${path}[${id}]`))
      return each(() => ORDERS[read(dial)], isInline ? row : once(`${path} row`, () => row))
    },
    map: ({ dial, body }, path) =>
      ORDERS[read(dial)].map((id) => I({ key: id }, draw(body, `${path}[${id}]`))),
  }
  const draw = (node, path) => KINDS[node.kind](node, path)
  return (tree) => () => output(all(tree, ''))
}

export async function trace({ tree, steps }, way, flush) {
  const [container, elsewhere] = [0, 1].map(() =>
    document.body.appendChild(document.createElement('div')),
  )
  const dials = observable(Array(DIALS).fill(0))
  const log = []
  const serials = new Map()
  const serialOf = (node) => serials.get(node) ?? serials.set(node, serials.size + 1).get(node)
  const frames = []
  const app = mount(interpreter(way, dials, log, elsewhere)(tree), container)

  function record() {
    // Rows that change together are one commit, where separate views make several.
    const calls = log.splice(0).sort()
    const nodes = [...container.querySelectorAll('*')]
    for (const node of nodes) node.dispatchEvent(new Event('click'))
    frames.push({
      html: container.innerHTML,
      portals: [...elsewhere.children].map(({ outerHTML }) => outerHTML).sort(),
      nodes: nodes.map(serialOf).join(),
      focus: nodes.indexOf(document.activeElement),
      calls,
      clicks: log.splice(0),
    })
  }

  await flush()
  record()
  for (const { turns, focus } of steps) {
    const fields = container.querySelectorAll('input')
    fields[focus % fields.length]?.focus()
    for (const [dial, value] of turns) dials[dial] = value
    await flush()
    record()
  }
  app.unmount()
  record()
  container.remove()
  elsewhere.remove()
  return frames
}
