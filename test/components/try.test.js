import { h } from 'preact'
import {
  BUTTON,
  component,
  computed,
  DIV,
  H1,
  INPUT,
  LI,
  mount,
  observable,
  operation,
  P,
  Portal,
  quiet,
  resource,
  SPAN,
  TD,
  TR,
  Try,
} from 'rubellite'
import { describe, expect, test, vi } from 'vitest'
import {
  deferred,
  flush,
  show,
  takeUncaught,
  takeWarnings,
  unmount,
  visibleText,
} from '../support/page.js'

function pending(options) {
  const runs = []
  const data = resource(() => runs[runs.push(deferred()) - 1].promise, options)
  const finish = (how) => (value) => {
    runs.at(-1)[how](value)
    return flush()
  }
  return { data, runs, resolve: finish('resolve'), reject: finish('reject') }
}

const raise = (error) => () => {
  throw error
}
const withRetry = (error, retry) => BUTTON(`${error}`).on('click', retry)

async function clickRetry(page) {
  page.querySelector('button').click()
  await flush()
}

describe('loading', () => {
  test('the fallback shows at once, and the content is hidden in place with no wrapper', async () => {
    const { data, resolve } = pending()
    const page = show(
      TR(
        Try('bare', TD({ style: { display: 'flex' } }, 'a'), TD('b'), () =>
          TD(data.value),
        ).while_loading(() => TD('…')),
      ),
    )
    expect(visibleText(page)).toBe('…')
    await resolve('c')
    expect(page.innerHTML).toBe(
      '<tr>bare<td style="display: flex;">a</td><td>b</td><td>c</td></tr>',
    )
  })

  test('hidden content keeps its state, and what it renders meanwhile stays hidden', async () => {
    const state = observable({ id: 1, note: 'a' })
    const runs = []
    const data = resource(() => runs[runs.push({ ...deferred(), id: state.id }) - 1].promise)
    const page = show(
      Try(
        () => state.note,
        () => state.note === 'b' && P('new'),
        () => DIV(data.value, INPUT()),
      ).while_loading('…'),
    )
    runs[0].resolve('1')
    await flush()
    const input = page.querySelector('input')
    state.id = 2
    await flush()
    state.note = 'b'
    await flush()
    expect(visibleText(page)).toBe('…')
    runs[1].resolve('2')
    await flush()
    expect([visibleText(page), page.querySelector('input') === input]).toEqual(['bnew2', true])
  })

  test('loads with placeholders start side by side, and the placeholders never show', async () => {
    const [one, two] = [pending({ placeholder: 'x' }), pending({ placeholder: 'y' })]
    const page = show(Try(() => P(one.data.value, two.data.value)).while_loading('…'))
    expect([one.runs.length, two.runs.length, visibleText(page)]).toEqual([1, 1, '…'])
    await one.resolve('a')
    expect(visibleText(page)).toBe('…')
    await two.resolve('b')
    expect(visibleText(page)).toBe('ab')
  })

  test('only the nearest Try with a fallback reacts, also when two share a node', async () => {
    const [outer, inner] = [pending(), pending()]
    const page = show(
      Try(
        () => outer.data.value,
        Try(P('shared'), Try(() => inner.data.value).rescue(String)).while_loading('inner'),
      ).while_loading('outer'),
    )
    expect(visibleText(page)).toBe('outer')
    await outer.resolve('a ')
    expect(visibleText(page)).toBe('a inner')
    await inner.resolve(' b')
    expect(visibleText(page)).toBe('a shared b')
  })

  test('a fallback that loads tells the Try outside', async () => {
    const [content, spinner] = [pending(), pending()]
    const page = show(
      Try(Try(() => content.data.value).while_loading(() => spinner.data.value)).while_loading(
        'outer',
      ),
    )
    expect(visibleText(page)).toBe('outer')
    await content.resolve('done')
    expect(visibleText(page)).toBe('done')
    await spinner.resolve()
  })

  test('every reader of a computed hears of the load behind it', async () => {
    const { data, resolve } = pending({ placeholder: [] })
    const count = computed(() => data.value.length)
    const page = show([1, 2].map(() => Try(() => count.value).while_loading('…')))
    expect(visibleText(page)).toBe('……')
    await resolve([])
    expect(visibleText(page)).toBe('00')
  })

  test('loading, error and reload tell no Try', async () => {
    const { data, resolve } = pending()
    const page = show(
      Try(() => (data.loading ? 'busy' : (data.error ?? data.value))).while_loading('…'),
    )
    expect(visibleText(page)).toBe('busy')
    await resolve('a')
    mount(Try(() => data.value).while_loading('…'), page)
    data.reload()
    await flush()
    expect(visibleText(page)).toBe('a')
    await resolve('b')
    expect(visibleText(page)).toBe('b')
  })

  test('with a delay, a fast load shows no fallback, and a first load no placeholder', async () => {
    vi.useFakeTimers()
    const [fast, slow] = [pending({ placeholder: 'x' }), pending({ placeholder: 'x' })]
    const page = show(
      [fast, slow].map(({ data }) => Try(() => data.value).while_loading('…', { delay: 100 })),
    )
    expect(visibleText(page)).toBe('')
    await fast.resolve('a')
    await vi.advanceTimersByTimeAsync(100)
    expect(visibleText(page)).toBe('a…')
    await slow.resolve('b')
    expect(visibleText(page)).toBe('ab')
  })

  test('during a delay, old content stays in sight, but never a placeholder', async () => {
    vi.useFakeTimers()
    const state = observable({ id: 1 })
    const load = () => (state.id === 1 ? 'one ' : new Promise(() => {}))
    const page = show(
      [resource(load), resource(load, { placeholder: 'x' })].map((data) =>
        Try(() => data.value).while_loading('…', { delay: 100 }),
      ),
    )
    await flush()
    state.id = 2
    await flush()
    expect(visibleText(page)).toBe('one ')
  })

  test('what a hidden portal renders later is hidden too', async () => {
    const state = observable({ isOn: false })
    const layer = show(null)
    const { data, resolve } = pending()
    show(
      Try(
        () => data.value,
        Portal({ to: layer }, () => state.isOn && P('far')),
      ).while_loading('…'),
    )
    state.isOn = true
    await flush()
    expect([layer.textContent, visibleText(layer)]).toEqual(['far', ''])
    await resolve('here')
    expect(visibleText(layer)).toBe('far')
  })

  test('first state is never made from a placeholder', async () => {
    const { data, resolve } = pending({ placeholder: 'x' })
    const page = show(
      component('Draft')
        .state('name', () => data.value)
        .while_loading(() => '…')
        .render(({ state }) => state.name)(),
    )
    await resolve('Ada')
    expect(page.innerHTML).toBe('Ada')
  })

  test('a render that makes a resource each time stops with an error', async () => {
    const page = show(
      Try(component('Maker').render(() => resource(async () => 'x').value)())
        .while_loading('…')
        .rescue(String),
    )
    await flush()
    expect(page.textContent).toContain('Maker makes a new resource')
  })

  test('with no Try above it, a load appears when it arrives, and logs a hint', async () => {
    const { data, resolve } = pending()
    const page = show(component('Profile').render(() => H1(data.value).while_loading('…'))())
    await resolve('Ada')
    expect(page.innerHTML).toBe('<h1>Ada</h1>')
    expect(takeWarnings()).toEqual([expect.stringMatching(/Profile is waiting.*in a block/)])
  })

  test('the fallback clears when a child that never finishes is removed', async () => {
    const never = new Promise(() => {})
    for (const Stuck of [
      raise(never),
      component('Stuck')
        .load('x', () => never)
        .render(({ state }) => state.x),
    ]) {
      const state = observable({ isOn: true })
      const page = show(Try('rest', () => state.isOn && h(Stuck)).while_loading('…'))
      await flush()
      expect([visibleText(page), quiet()]).toEqual(['…', false])
      state.isOn = false
      await flush()
      expect([visibleText(page), quiet()]).toEqual(['rest', true])
    }
  })

  test("another library's component may throw a promise", async () => {
    const { lazy } = await import('preact/compat')
    const [good, bad] = [deferred(), deferred()]
    const page = show(
      [good, bad].map(({ promise }) =>
        Try(DIV(h(lazy(() => promise))))
          .while_loading('…')
          .rescue(String),
      ),
    )
    expect(visibleText(page)).toBe('……')
    good.resolve({ default: () => 'here ' })
    bad.reject('gone')
    await flush()
    expect(visibleText(page)).toBe('here gone')
  })

  test('a node that arrives while such a component waits again goes after it', async () => {
    const next = deferred()
    const state = observable({ id: 1 })
    const names = { 1: 'Ann' }
    const Name = ({ id }) => {
      if (!names[id]) throw next.promise
      return h('b', null, names[id])
    }
    const content = () => DIV(h(Name, { id: state.id }), state.id === 2 && BUTTON(' edit'))
    const page = show(Try(content).while_loading('…'))
    state.id = 2
    await flush()
    names[2] = 'Bo'
    next.resolve()
    await flush()
    expect(visibleText(page)).toBe('Bo edit')
  })

  test('on any element, one Try takes over the key, and .on and .bind still reach the element', async () => {
    const clicked = vi.fn()
    const state = observable({ text: 'a' })
    const element = LI({ key: 'k' }, 'x').while_loading('…').rescue(String).on('click', clicked)
    const page = show([element, INPUT().rescue(String).bind(state, 'text')])
    page.firstChild.click()
    expect([
      element.key,
      element.props.children.type,
      clicked.mock.calls.length,
      page.lastChild.value,
    ]).toEqual(['k', 'li', 1, 'a'])
  })

  test('on a Try, loading and exception are events', async () => {
    const { data, reject } = pending()
    const page = show(
      Try(() => data.value)
        .on('loading', () => '…')
        .on('exception', String),
    )
    expect(visibleText(page)).toBe('…')
    await reject('down')
    expect(visibleText(page)).toBe('down')
    expect(() => Try().on('click', String)).toThrow('"click"')
  })
})

describe('.load', () => {
  function loadingUsers(finish = (builder) => builder) {
    const runs = []
    const base = component('User')
      .param('id', Number)
      .param('tone', String, { default: '' })
      .load(
        'name',
        ({ params }, signal) =>
          runs[runs.push({ ...deferred(), id: params.id, signal }) - 1].promise,
      )
    const User = finish(base.while_loading(({ params }) => `(${params.id})`)).render(
      ({ state, params }) => SPAN(state.name, params.tone),
    )
    return { runs, User }
  }

  test('each instance clears on its own data, empty or not', async () => {
    const { runs, User } = loadingUsers()
    const page = show([User({ id: 1 }), User({ id: 2 })])
    runs[1].resolve('')
    await flush()
    expect(visibleText(page)).toBe('(1)')
    runs[0].resolve('a')
    await flush()
    expect(visibleText(page)).toBe('a')
  })

  test('starts again for the params that it read; older runs and unmounting abort', async () => {
    const { runs, User } = loadingUsers()
    const page = show(User({ id: 1 }))
    mount(User({ id: 2 }), page)
    mount(User({ id: 2, tone: '!' }), page)
    runs[1].resolve('two')
    runs[0].resolve('one')
    await flush()
    expect(visibleText(page)).toBe('two!')
    mount(User({ id: 3 }), page)
    expect(visibleText(page)).toBe('(3)')
    unmount(page)
    runs[2].reject(runs[2].signal.reason)
    await flush()
    expect([runs.map(({ signal }) => signal.aborted), quiet()]).toEqual([[true, false, true], true])
  })

  test('after_mount waits for the first whole render, which is in sight by then', async () => {
    const seen = []
    const { runs, User } = loadingUsers((builder) =>
      builder
        .after_mount(({ dom_node }) => seen.push(visibleText(dom_node())))
        .after_update(() => seen.push('update')),
    )
    show(User({ id: 1 }))
    runs[0].resolve('a')
    await flush()
    expect(seen).toEqual(['a'])
  })

  test('its own rescue can retry, and clears when the load starts again', async () => {
    const { runs, User } = loadingUsers((builder) =>
      builder.rescue((_, error, retry) => withRetry(error, retry)),
    )
    const page = show(User({ id: 1 }))
    runs[0].reject('down')
    await flush()
    await clickRetry(page)
    expect(visibleText(page)).toBe('(1)')
    runs[1].reject('still down')
    await flush()
    expect(visibleText(page)).toBe('still down')
    mount(User({ id: 2 }), page)
    await flush()
    runs[2].resolve('two')
    await flush()
    expect(page.innerHTML).toBe('<span>two</span>')
  })

  test('reload and loading go by name', async () => {
    let count = 0
    const Clock = component('Clock')
      .load('n', async () => ++count)
      .while_loading(() => '…')
      .render(({ state, reload, loading }) =>
        BUTTON(state.n, loading('n') && '?').on('click', () => reload('n')),
      )
    const page = show(Clock())
    await flush()
    page.firstChild.click()
    await Promise.resolve()
    expect(visibleText(page)).toBe('1?')
    await flush()
    expect(visibleText(page)).toBe('2')
  })
})

describe('rescue', () => {
  const Ping = operation('Ping')
  const thrower = component('Thrower')
  const shown = (builder) => builder.render(() => 'content')()
  const SOURCES = {
    render: (fail) => thrower.render(fail)(),
    block: (fail) => thrower.render(() => DIV(fail))(),
    'initial state': (fail) => shown(thrower.state('x', fail)),
    before_mount: (fail) => shown(thrower.before_mount(fail)),
    after_mount: (fail) => shown(thrower.after_mount(fail)),
    'async hook': (fail) => shown(thrower.after_mount(async () => fail(await 0))),
    timer: (fail) => shown(thrower.after_mount(({ after }) => void after(1, fail))),
    watch: (fail) => shown(thrower.after_mount(({ watch }) => void watch(fail))),
    receiver: (fail) => shown(thrower.receives(Ping, fail).after_mount(() => void Ping.run())),
    load: (fail) =>
      thrower
        .load('x', async () => fail())
        .while_loading(() => '…')
        .render(({ state }) => state.x)(),
  }
  const cases = Object.keys(SOURCES).flatMap((source) =>
    [() => new Error('boom'), () => 'text', () => undefined].map((make) => [source, make]),
  )

  test.each(cases)('catches whatever %s throws (%#)', async (source, make) => {
    vi.useFakeTimers()
    const error = make()
    const handler = vi.fn(() => 'rescued')
    const page = show(Try('sibling', SOURCES[source](raise(error))).rescue(handler))
    await vi.advanceTimersByTimeAsync(5)
    expect(page.innerHTML).toBe('rescued')
    expect(handler.mock.calls[0][0]).toBe(error)
  })

  test.each(cases)(
    'without one, what %s throws is uncaught, with the name (%#)',
    async (source, make) => {
      vi.useFakeTimers()
      const state = observable({ isOn: false })
      const page = show(() => DIV(state.isOn && SOURCES[source](raise(make())), 'rest'))
      state.isOn = true
      await vi.advanceTimersByTimeAsync(5)
      await flush()
      expect(takeUncaught().map(String)).toEqual([expect.stringContaining('Thrower')])
      state.isOn = false
      await flush()
      expect(page.innerHTML).toBe('<div>rest</div>')
    },
  )

  test("catches errors of other libraries' components", async () => {
    const page = show(Try(h(raise('foreign'))).rescue(String))
    await flush()
    expect(page.innerHTML).toBe('foreign')
  })

  test('the first match wins; no match, or a throw in the handler, goes outward', async () => {
    const attempt = (error) =>
      Try(
        Try(raise(error))
          .rescue(RangeError, () => 'range;')
          .rescue(SyntaxError, raise('handler;'))
          .rescue(Error, () => 'error;'),
      ).rescue((thrown) => `outer ${thrown}`)
    const page = show([new RangeError(), new TypeError(), new SyntaxError(), 'text'].map(attempt))
    await flush()
    expect(page.textContent).toBe('range;error;outer handler;outer text')
  })

  test('retry reloads what failed, and what that depended on', async () => {
    const user = pending()
    const posts = resource(() => `posts of ${user.data.value}`)
    const page = show(
      Try(() => posts.value)
        .while_loading('…')
        .rescue(withRetry),
    )
    await user.reject('down')
    expect(page.textContent).toBe('down')
    await clickRetry(page)
    expect(visibleText(page)).toBe('…')
    await user.resolve('Ada')
    expect([page.innerHTML, user.runs.length]).toEqual(['posts of Ada', 2])
  })

  test('a rescue makes way for other content, but not for a mere render', async () => {
    const [Bad, Good] = [thrower.render(raise('bad')), component('Good').render(() => 'good')]
    const load = vi.fn(async (id) => (id === 1 ? raise('404')() : `user ${id}`))
    const User = component('User')
      .param('id', Number)
      .param('tags', Array)
      .load('name', ({ params }) => load(params.id))
      .render(({ state }) => state.name)
    const Own = component('Own')
      .param('id', Number)
      .rescue((_, error) => error)
      .render(({ params }) => (params.id === 1 ? raise('own')() : 'fine'))
    const draw = (id) => [
      (id === 1 ? Bad : Good)().rescue(String),
      Try(DIV(User({ id, tags: [] })))
        .while_loading('…')
        .rescue(String),
      Own({ id }),
    ]
    const page = show(draw(1))
    for (const [id, text, loads] of [
      [1, 'bad404own', 1],
      [2, 'gooduser 2fine', 2],
    ]) {
      await flush()
      mount(draw(id), page)
      await flush()
      expect([page.textContent, load.mock.calls.length]).toEqual([text, loads])
    }
  })

  test("a rescue clears when state changes that a component's failed load read", async () => {
    const session = observable({ id: 1 })
    const User = component('User')
      .load('name', async () => (session.id === 1 ? raise('404')() : 'Ada'))
      .render(({ state }) => state.name)
    const page = show(Try(User()).while_loading('…').rescue(String))
    await flush()
    expect(page.textContent).toBe('404')
    session.id++
    await flush()
    expect(page.textContent).toBe('Ada')
  })

  test('retry reloads a resource that a load read after an await', async () => {
    const user = pending()
    const posts = resource(async () => (await 'posts of ') + user.data.value)
    const page = show(
      Try(() => posts.value)
        .while_loading('…')
        .rescue(withRetry),
    )
    await flush()
    await user.reject(new Error('down'))
    await clickRetry(page)
    await user.resolve('Ada')
    expect(page.innerHTML).toBe('posts of Ada')
  })

  test.each(['before_mount', 'after_mount'])(
    "a component's own retry runs its failed %s again",
    async (hook) => {
      const fetchName = vi.fn().mockRejectedValueOnce('down').mockResolvedValue('Ada')
      const base = thrower.state('name', '').rescue((_, error, retry) => withRetry(error, retry))
      const page = show(
        base[hook](async ({ state }) => Object.assign(state, { name: await fetchName() })).render(
          ({ state }) => state.name,
        )(),
      )
      await flush()
      await clickRetry(page)
      expect(page.innerHTML).toBe('Ada')
    },
  )

  test('a second error under one rescue is logged', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const page = show(Try(raise('first'), raise('second')).rescue(String))
    await flush()
    expect([page.textContent, logged.mock.calls]).toEqual(['first', [['second']]])
  })

  test('a second failure shows again', async () => {
    let attempts = 0
    const page = show(Try(() => (++attempts < 3 ? raise(attempts)() : 'fine')).rescue(withRetry))
    for (const expected of ['1', '2']) {
      await flush()
      expect(page.textContent).toBe(expected)
      await clickRetry(page)
    }
    expect(page.innerHTML).toBe('fine')
  })

  test('a Try that is leaving takes no error', () => {
    const page = show(Try(shown(thrower.before_unmount(raise(new Error('late'))))).rescue(String))
    expect(() => unmount(page)).toThrow('late')
  })

  test('an error in before_unmount is not lost, and the clean-up still runs', async () => {
    const cleanup = vi.fn()
    const page = show(
      thrower
        .after_mount(() => cleanup)
        .before_unmount(raise(new Error('late')))
        .rescue(() => 'own')
        .render(() => 'x')(),
    )
    expect(() => unmount(page)).toThrow('late')
    expect(cleanup).toHaveBeenCalledOnce()
  })
})
