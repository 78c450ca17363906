import { createContext, h, render } from 'preact'
import { useContext, useEffect, useErrorBoundary, useState } from 'preact/hooks'
import { renderToString } from 'preact-render-to-string'
import {
  BUTTON,
  component,
  DIV,
  FRAGMENT,
  html,
  INPUT,
  mount,
  native,
  observable,
  operation,
  P,
  Portal,
  SPAN,
  snapshot,
  Try,
} from 'rubellite'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { flush, show, takeUncaught, takeWarnings, unmount } from '../support/page.js'

/** Ends a builder, and keeps each instance's `self` and the number of renders. */
function probe(builder, block = () => null) {
  const selves = []
  const result = { selves, renders: 0 }
  result.Probe = builder
    .before_mount((self) => selves.push(self))
    .render((self) => {
      result.renders++
      return block(self)
    })
  return result
}

describe('params', () => {
  test('have defaults, made once for each instance', () => {
    let made = 0
    const builder = component('A')
      .param('tags', [String], { default: [] })
      .param('id', Number, { default_from: () => ++made })
      .param('note', String, { optional: true })
    const subject = probe(builder)
    const page = show([subject.Probe(), subject.Probe({ id: undefined })])
    mount([subject.Probe(), subject.Probe()], page)
    const [one, two] = subject.selves.map(({ params }) => params)
    expect([{ ...one }, two.id, subject.renders]).toEqual([
      { tags: [], id: 1, note: undefined },
      2,
      2,
    ])
    expect(one.tags).not.toBe(two.tags)
  })

  test('are read-only, and current in an old closure', () => {
    const { Probe, selves } = probe(component('A').param('n', Number))
    const page = show(Probe({ n: 1 }))
    const { params } = selves[0]
    mount(Probe({ n: 2 }), page)
    expect(params.n).toBe(2)
    expect(() => params.n++).toThrow('A: param "n" is read-only')
  })

  test.each([
    [{}, 'Card: param "n" is required, but got undefined'],
    [{ n: '1' }, 'Card: param "n" must be a number, but got "1"'],
    [{ n: 1, size: 'xl' }, 'param "size" must be one of "s", "m", but got "xl"'],
    [{ n: 1, mail: 'x' }, 'Card: param "mail"'],
    [{ n: 1, colour: 'red' }, 'Card: param "colour" is not declared, but got "red"'],
  ])('%o logs one warning, and still renders', (params, warning) => {
    const Card = component('Card')
      .param('n', Number)
      .param('size', String, { values: ['s', 'm'], default: 's' })
      .param('mail', z.email(), { optional: true })
      .render(() => 'shown')
    const page = show([Card(params), Card(params)])
    mount(Card(params), page)
    expect(page.textContent).toBe('shown')
    expect(takeWarnings()).toEqual([expect.stringContaining(warning)])
  })
})

describe('rendering again', () => {
  test('only for changed params or children, never for a new handler', () => {
    const subject = probe(component('A').param('n', Number).fires('pick'))
    const draw = (n, child, answer) => subject.Probe({ n }, child).on('pick', () => answer)
    const page = show(draw(1, 'a', 'old'))
    mount(draw(1, 'a', 'new'), page)
    expect([subject.renders, subject.selves[0].fire('pick')]).toEqual([1, 'new'])
    mount(draw(2, 'a'), page)
    mount(draw(2, 'b'), page)
    expect(subject.renders).toBe(3)
  })

  test('a child that reads a store updates without its parent, once for many writes', async () => {
    const store = observable({ n: 0 })
    const child = probe(component('Child'), () => store.n)
    const parent = probe(component('Parent'), () => DIV(child.Probe()))
    const page = show(parent.Probe())
    store.n++
    store.n++
    await flush()
    expect([page.textContent, parent.renders, child.renders]).toEqual(['2', 1, 2])
  })

  test('new params and new state together are one render', async () => {
    const store = observable({ n: 0 })
    const child = probe(component('Child').param('n', Number), ({ params }) => params.n + store.n)
    const page = show(() => child.Probe({ n: store.n }))
    store.n++
    await flush()
    expect([page.textContent, child.renders]).toEqual(['2', 2])
  })

  test.each([
    ['a render', (builder) => builder.render(({ state }) => state.n++)],
    ['a block', (builder) => builder.render(({ state }) => DIV(() => state.n++))],
    [
      'a hook',
      (builder) =>
        builder
          .after_mount(({ state }) => state.n++)
          .after_update(({ state }) => state.n++)
          .render(({ state }) => state.n),
    ],
  ])('%s that keeps changing what it reads stops with an error', async (_, finish) => {
    show(finish(component('Restless').state('n', 0))())
    await flush()
    expect(takeUncaught().map(String)).toEqual([expect.stringContaining('Restless keeps changing')])
  })
})

describe('state', () => {
  test('plain data is copied deeply, and what a block makes is not', () => {
    const kept = { n: 1 }
    const { Probe, selves } = probe(
      component('A')
        .param('n', Number)
        .state('form', { items: [] })
        .state('kept', () => kept)
        .state('double', ({ params }) => params.n * 2),
    )
    show([Probe({ n: 1 }), Probe({ n: 2 })])
    selves[0].state.form.items.push('x')
    selves[0].state.kept.n++
    expect(snapshot(selves[1].state)).toEqual({ form: { items: [] }, kept: { n: 2 }, double: 4 })
  })

  test('shared state is one value, also on the component', async () => {
    const { Probe, selves } = probe(
      component('A').state('n', 0, { scope: 'shared' }),
      ({ state }) => state.n,
    )
    Probe.state.n = 5
    const page = show([Probe(), Probe()])
    selves[0].state.n++
    await flush()
    expect([page.textContent, Probe.state.n]).toEqual(['66', 6])
  })

  test('a computed is cached and read-only, and follows params', () => {
    const work = vi.fn(({ params }) => params.n * 2)
    const { Probe, selves } = probe(
      component('A').param('n', Number).param('other', Number).computed('double', work),
      ({ state }) => [state.double, state.double],
    )
    const page = show(Probe({ n: 1, other: 1 }))
    mount(Probe({ n: 1, other: 2 }), page)
    mount(Probe({ n: 2, other: 2 }), page)
    expect([page.textContent, work.mock.calls.length]).toEqual(['44', 2])
    expect(() => selves[0].state.double++).toThrow('A: state "double" is read-only')
  })

  test('a computed follows the children, and a getter in first state stays one', async () => {
    const form = {
      n: 1,
      get double() {
        return this.n * 2
      },
    }
    const { Probe, selves } = probe(
      component('A')
        .state('form', form)
        .computed('count', ({ children }) => children.length),
      ({ state }) => [state.count, state.form.double],
    )
    const page = show(Probe('a'))
    selves[0].state.form.n = 4
    mount(Probe('a', 'b'), page)
    expect(page.textContent).toBe('28')
  })

  test('undeclared state throws', () => {
    const Typo = component('Typo')
      .state('count', 0)
      .render(({ state }) => state.cuont)
    expect(() => show(Typo())).toThrow(
      `Typo: state "cuont" is not declared. Add .state('cuont', initial). Its state: count.`,
    )
  })
})

describe('hooks', () => {
  test('run in order: the base first, and a child mounts before its parent', () => {
    const log = []
    const HOOKS = ['before_mount', 'after_mount', 'before_update', 'after_update', 'before_unmount']
    const logging = (name, base = component(name)) =>
      HOOKS.reduce((builder, hook) => builder[hook](() => void log.push(`${name} ${hook}`)), base)
    const Child = logging('child').render(() => 'x')
    const Parent = logging('parent')
      .param('n', Number)
      .after_mount(() => () => log.push('clean-up'))
      .before_new_params(({ params }, next) => log.push(`${params.n} to ${next.n}`))
      .after_update(() => log.push('derived after_update'))
      .render(() => Child())
    const page = show(Parent({ n: 1 }))
    mount(Parent({ n: 2 }), page)
    unmount(page)
    expect(log).toEqual([
      'parent before_mount',
      'child before_mount',
      'child after_mount',
      'parent after_mount',
      '1 to 2',
      'parent before_update',
      'parent after_update',
      'derived after_update',
      'parent before_unmount',
      'clean-up',
      'child before_unmount',
    ])
  })

  test('what a hook reads causes no render', async () => {
    const store = observable({ n: 0 })
    const subject = probe(
      component('A')
        .before_mount(() => store.n)
        .after_mount(() => store.n),
    )
    show(subject.Probe())
    store.n++
    await flush()
    expect(subject.renders).toBe(1)
  })

  test('timers, watches and receivers end at unmount', async () => {
    vi.useFakeTimers()
    const log = []
    const store = observable({ n: 0 })
    const Ping = operation('Ping')
    const { Probe, selves } = probe(
      component('A')
        .receives(Ping, () => log.push('ping'))
        .after_mount((self) => {
          self.after(10, () => log.push('once'))
          self.after(99, () => log.push('late'))
          self.every(20, () => log.push('again'))
          self.watch(() => log.push(store.n))
        }),
    )
    const page = show(Probe())
    const act = async () => {
      vi.advanceTimersByTime(45)
      store.n++
      await Ping.run()
      await flush()
    }
    await act()
    unmount(page)
    selves[0].after(1, () => log.push('after unmount'))
    await act()
    expect(log).toEqual([0, 'once', 'again', 'again', 'ping', 1])
    expect(vi.getTimerCount()).toBe(0)
  })

  test('a watch or load does not run in a component that the same change removes', async () => {
    const store = observable({ user: { name: 'Ada' }, isOpen: true })
    const read = vi.fn(() => store.user.name)
    const Child = component('Child')
      .load('name', read)
      .while_loading(() => '…')
      .before_mount(({ watch }) => watch(read))
      .render(({ state }) => state.name)
    const page = show(() => (store.isOpen ? Child() : 'signed out'))
    await flush()
    Object.assign(store, { user: null, isOpen: false })
    await flush()
    expect([page.textContent, read.mock.calls.length]).toEqual(['signed out', 2])
  })

  test('a timer that is made as the last act of a hook still runs until unmount', () => {
    vi.useFakeTimers()
    const tick = vi.fn()
    show(
      component('A')
        .after_mount(({ every }) => every(10, tick))
        .render(() => null)(),
    )
    vi.advanceTimersByTime(25)
    expect(tick).toHaveBeenCalledTimes(2)
  })
})

describe('self', () => {
  test('helpers are bound and stable, and win over built-ins', () => {
    const { Probe, selves } = probe(
      component('A')
        .state('n', 1)
        .def('plus', ({ state }, more) => state.n + more)
        .def('reload', ({ plus }) => plus(1)),
    )
    show(Probe())
    const { plus, reload } = selves[0]
    expect([plus(5), reload(), plus === selves[0].plus]).toEqual([6, 2, true])
  })

  test('dom_node, mounted and force_update', async () => {
    let outside = 'a'
    const early = []
    const { Probe, selves } = probe(
      component('A').before_mount((self) => early.push(self.mounted(), self.dom_node())),
      () => () => P(outside),
    )
    const page = show(Probe())
    const { dom_node, mounted, force_update } = selves[0]
    outside = 'b'
    force_update()
    await flush()
    expect([early, mounted(), dom_node().outerHTML]).toEqual([[false, null], true, '<p>b</p>'])
    unmount(page)
    expect([mounted(), dom_node()]).toEqual([false, null])
  })

  test('children are a flat array, and one that comes and goes leaves its siblings alone', () => {
    const { Probe, selves } = probe(component('A'), ({ children }) => DIV(children))
    const draw = (isOn) =>
      Probe(isOn && INPUT({ id: 'extra' }), [INPUT({ id: 'kept' }), new Set(['x'])])
    const page = show(draw(false))
    const kept = page.querySelector('#kept')
    expect(selves[0].children).toHaveLength(2)
    mount(draw(true), page)
    expect(page.querySelector('#kept')).toBe(kept)
  })

  test('others holds undeclared params and handlers, ready for a tag', () => {
    const log = []
    const subject = probe(
      component('Field').param('label', String).fires('save').others(),
      ({ others }) => INPUT.field(others),
    )
    const draw = (name) =>
      subject
        .Probe({ label: 'x', class: 'wide', placeholder: 'p' })
        .on(['save', 'enter', 'change', 'itemPicked', '<my_event>'], ({ type }) =>
          log.push(`${name} ${type}`),
        )
    const page = show(draw('old'))
    mount(draw('new'), page)
    expect(page.innerHTML).toBe('<input class="field wide" placeholder="p">')
    page.firstChild.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }))
    for (const type of ['save', 'input', 'itemPicked', 'my_event'])
      page.firstChild.dispatchEvent(new Event(type))
    expect([log, subject.renders]).toEqual([
      ['new keydown', 'new input', 'new itemPicked', 'new my_event'],
      1,
    ])
  })

  test('render can wrap the result in a tag', () => {
    const base = component('A')
    expect(
      show([
        base.render(P.a, () => 'x')(),
        base.render(P, { id: 'b' }, function* () {
          yield 'y'
        })(),
      ]).innerHTML,
    ).toBe('<p class="a">x</p><p id="b">y</p>')
  })
})

describe('with Preact', () => {
  const Stepper = component('Stepper')
    .param('n', Number)
    .fires('value_change', Number)
    .render(({ params, fire, children }) =>
      BUTTON(params.n, children).on('click', () => fire('value_change', params.n + 1)),
    )

  test('a component works in h and htm, with its events as props', () => {
    const onValueChange = vi.fn()
    const page = document.createElement('div')
    render(
      [
        h(Stepper, { n: 1, onValueChange }, 'a', h('b')),
        html`<${Stepper} n=${5} onValueChange=${onValueChange} />`,
      ],
      page,
    )
    for (const button of page.children) button.click()
    expect([page.textContent, onValueChange.mock.calls]).toEqual(['1a5', [[2], [6]]])
    render(null, page)
    expect(renderToString(h(Stepper, { n: 1 }))).toBe('<button>1</button>')
  })

  test('hooks and context work inside render', async () => {
    const Theme = createContext('plain')
    const effect = vi.fn()
    const Hooked = component('Hooked').render(() => {
      const [n, setN] = useState(0)
      useEffect(effect, [])
      return BUTTON(useContext(Theme), n).on('click', () => setN(n + 1))
    })
    const page = show(h(Theme, { value: 'dark' }, Hooked()))
    page.firstChild.click()
    await flush()
    mount(h(Theme, { value: 'light' }, Hooked()), page)
    await flush()
    expect([page.textContent, effect.mock.calls.length]).toEqual(['light1', 1])
  })

  test("Preact's own error boundaries catch our errors", async () => {
    const Catcher = component('Catcher').render(
      () => useErrorBoundary()[0]?.message ?? (() => JSON.parse('{')),
    )
    const page = show(Catcher())
    await flush()
    expect(page.textContent).toMatch(/JSON/)
  })

  test('native passes events as props, and a function child as it is', async () => {
    const row = observable({ name: 'a' })
    const Table = native(({ cell, children, onValueChange }) =>
      h('p', { onClick: () => onValueChange(7) }, cell(row), children('!')),
    )
    const changed = vi.fn()
    const page = show(
      Table({ cell: (one) => SPAN(() => one.name) }, (mark) => mark).on('value_change', changed),
    )
    row.name = 'b'
    page.firstChild.click()
    await flush()
    expect([page.textContent, changed.mock.calls]).toEqual(['b!', [[7]]])
  })

  test('Try, FRAGMENT, Portal and native components work in templates', async () => {
    const layer = show(null)
    const Bold = native(({ children }) => h('b', null, children))
    const page = show(
      html`<${Try}>a<${FRAGMENT}>b<${Bold}>c<//><${Portal} to=${layer}>d<//><//><//>`,
    )
    expect([page.innerHTML, layer.innerHTML]).toEqual(['ab<b>c</b>', 'd'])
  })

  test('Portal renders elsewhere, also into a target from the same render', async () => {
    const page = show(DIV(P(Portal({ to: '#layer' }, SPAN('far'))), DIV({ id: 'layer' })))
    await flush()
    expect(page.innerHTML).toBe('<div><p></p><div id="layer"><span>far</span></div></div>')
    show(Portal({ to: '#nowhere' }, 'x'))
    await flush()
    expect(String(takeUncaught())).toContain('"#nowhere"')
  })
})

test('a builder is immutable, so it can be a base', () => {
  const base = component('Base').state('n', 1)
  const One = base.state('n', 2).render(({ state }) => state.n)
  const Two = base.render(({ state }) => state.n)
  expect(show([One(), Two()]).textContent).toBe('21')
})

test('a base can go on under a new name', () => {
  const Named = component('Named', component('Base').param('n', Number)).render(() => null)
  show(Named())
  expect(takeWarnings()).toEqual([expect.stringContaining('Named: param "n"')])
})

test.each([
  [() => component(), 'component needs a name'],
  [
    () => component('A').afterMount(() => {}),
    'A: there is no step .afterMount. Write .after_mount.',
  ],
  [() => component('A').componentDidMount(() => {}), 'Write .after_mount.'],
  [() => component('A')(), 'A is not finished. End it with .render'],
  [() => component('A').render(DIV('x')), 'A: .render needs a function, but got an element'],
  [() => component('A').param('n', { default: 1 }), 'options come third'],
  [() => component('A').param('n', Number, { defualt: 1 }), 'unknown option "defualt"'],
  [() => component('A').param('key', String), 'cannot be named "key"'],
])('case %#: a wrong declaration names the fix', (declare, message) => {
  expect(declare).toThrow(message)
})
