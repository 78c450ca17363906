import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { expect } from 'vitest'
import { test } from '../support/engines.js'
import { RESET_PROGRAM, RESET_RESULTS } from '../support/store-reset.js'

const PAGE = '/test/browser/ssr.html'
const SVG_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>'

/** Serves `tree(false)`, waits for what it loads, and hydrates `tree(true)`. */
async function arrive(page, tree) {
  await page.evaluate(`(async () => {
    window.tree = ${tree}
    window.heard = []
    app.innerHTML = render_to_string(tree(false))
    const loading = app.querySelectorAll('img, iframe, video')
    await Promise.all(Array.from(loading, (node) => new Promise((done) => {
      node.addEventListener('load', done)
      node.addEventListener('error', done)
    })))
    window.served = [...app.querySelectorAll('*')]
    window.takeOver = async () => {
      await hydrate(tree(true), app)
      await new Promise((done) => setTimeout(done))
    }
  })()`)
}

async function hydrated(open, tree) {
  const page = await open(PAGE)
  await arrive(page, tree)
  await page.evaluate('takeOver()')
  return page
}

test('every attribute is the browser’s, and development names the difference', async ({
  open,
  problems,
}) => {
  const page = await hydrated(open, (user) =>
    R.DIV(
      { title: user ? null : 'guest' },
      user && R.A({ href: '/account' }, 'Account'),
      R.A({ href: '/help' }, 'Help'),
    ),
  )
  expect(await page.evaluate('[app.innerHTML, served.every((node) => node.isConnected)]')).toEqual([
    '<div><a href="/account">Account</a><a href="/help">Help</a></div>',
    true,
  ])
  expect(problems.splice(0)).toEqual([
    expect.stringMatching(/title of <div> is "guest" on the server.*only the browser has <a>/s),
  ])
})

test.for([
  ['another root', (user) => (user ? R.MAIN('x') : R.DIV('x')), '<main>x</main>'],
  ['markup that the parser rearranges', () => R.P(R.DIV('x')), '<p><div>x</div></p>'],
  ['other raw markup', (user) => R.unsafe_html(`<p><b>${user}</b></p>`), '<p><b>true</b></p>'],
])('%s shows once', async ([, tree, expected], { open, problems }) => {
  const page = await hydrated(open, tree)
  expect(await page.innerHTML('#app')).toBe(expected)
  expect(problems.splice(0)).toEqual([expect.stringContaining('mismatch')])
})

test('properties, handlers and refs reach the server’s nodes, with no warning', async ({
  open,
}) => {
  const page = await hydrated(open, () => {
    const ref = (node) => {
      heard.push(served.includes(node))
      return () => heard.push('released')
    }
    return R.FORM(
      { style: { margin_top: 4 }, ref },
      R.INPUT({ type: 'checkbox', indeterminate: true, name: 'children' }),
      R.AUDIO({ muted: true, volume: 0.5 }),
      R.BUTTON({ type: 'button', name: 'attributes' }, 'Go ', 1).on('click', () =>
        heard.push('click'),
      ),
    )
  })
  await page.click('button')
  const state = await page.evaluate(() => {
    const [, box, audio] = served
    const state = [
      box.indeterminate,
      audio.muted,
      audio.volume,
      served.every((one) => one.isConnected),
    ]
    R.mount(null, app)
    return [state, heard, app.innerHTML]
  })
  expect(state).toEqual([[true, true, 0.5, true], [true, 'click', 'released'], ''])
})

test('frames, media and images stay, unmoved, among siblings that differ', async ({
  open,
  problems,
}) => {
  const page = await open(PAGE)
  const headers = { 'cache-control': 'no-store' }
  page.route('/asset/**', (route) =>
    route.fulfill({ headers, contentType: 'image/svg+xml', body: SVG_IMAGE }),
  )
  // What WebKit makes of a file that is no video depends on the codecs that are installed.
  page.route('/asset/video', (route) => route.fulfill({ headers, status: 404, body: '' }))
  await arrive(page, (user) => [
    !user && R.P('Sign in'),
    user && R.DIV('Welcome'),
    R.DIV(
      { class: user ? 'dark' : 'light' },
      user && R.IFRAME({ srcdoc: R.unsafe_html('own') }),
      R.IFRAME({ src: '/asset/frame', width: 50, sandbox: 'allow-same-origin' }),
      R.IMG({ src: '/asset/image', alt: `${user}` }),
      R.VIDEO({ src: '/asset/video', poster: '/asset/poster' }),
      R.unsafe_html('<p><iframe src="/asset/raw"></iframe></p>'),
    ),
    !user && R.DIV('Cookies'),
  ])
  const assets = () => page.requests.filter((path) => /frame|image|video|raw/.test(path))
  const before = assets()
  const kept = await page.evaluate(async () => {
    const nodes = [...app.querySelectorAll('iframe, img, video')]
    const documents = nodes.map((node) => node.contentDocument)
    await takeOver()
    await fetch('/asset/last')
    return nodes.map((node, index) => node.isConnected && node.contentDocument === documents[index])
  })
  expect([kept, assets()]).toEqual([[true, true, true, true], before])
  expect(problems.splice(0)).toHaveLength(1)
})

test('images and media that loaded or failed early say so, once', async ({ open }) => {
  const page = await open(PAGE)
  page.route('/good', (route) => route.fulfill({ contentType: 'image/svg+xml', body: SVG_IMAGE }))
  page.route('/bad', (route) => route.fulfill({ status: 404, body: '' }))
  await arrive(page, () =>
    [R.IMG({ src: '/good' }), R.IMG({ src: '/bad' }), R.VIDEO({ src: '/bad' })].map((one, index) =>
      one.on(['load', 'error'], ({ type }) => heard.push(`${index} ${type}`)),
    ),
  )
  await page.evaluate('takeOver()')
  await page.waitForFunction('heard.length >= 3')
  await page.evaluate(`fetch('/good').then(() => {})`)
  expect(await page.evaluate('heard.sort()')).toEqual(['0 load', '1 error', '2 error'])
})

test('text that was typed stays in its own field', async ({ open, problems }) => {
  const page = await open(PAGE)
  await arrive(page, (user) =>
    R.FORM(user && R.P(R.INPUT({ name: 'card' })), R.P(R.INPUT({ name: 'note' }))),
  )
  await page.fill('input', 'typed')
  await page.evaluate('takeOver()')
  const values = 'Array.from(app.firstChild.elements, ({ value }) => value)'
  expect(await page.evaluate(`[${values}, document.activeElement.name]`)).toEqual([
    ['', 'typed'],
    'note',
  ])
  expect(problems.splice(0)).toHaveLength(1)
})

test.for([
  ['an id', (name) => R.P(R.INPUT({ id: name })), true],
  ['a label', (name) => R.P(R.LABEL(R.B(name), R.INPUT())), true],
  ['a placeholder', (name) => R.P(R.INPUT({ placeholder: name })), false],
])('a field without a name is known by %s', async ([, field, isStrict], { open, problems }) => {
  const page = await open(PAGE)
  await page.evaluate(`void (window.field = ${field})`)
  await arrive(page, (user) => [
    R.DIV(user && field('card'), field('note'), user && field('code')),
    R.MAIN(field(user ? 'city' : 'search')),
  ])
  await page.fill('#app div input', 'mine')
  await page.fill('main input', 'other')
  await page.evaluate('takeOver()')
  const values = await page.$$eval('input', (all) => all.map(({ value }) => value))
  expect(values).toEqual(['', 'mine', '', isStrict ? '' : 'other'])
  expect(problems.splice(0)).toHaveLength(1)
})

test('an early choice stays with its option, or goes with it', async ({ open, problems }) => {
  const page = await open(PAGE)
  await arrive(page, (user) =>
    [user ? 'axyb' : 'abc', user ? 'axy' : 'abc'].map((names) =>
      R.SELECT([...names].map((value) => R.OPTION({ value }))).on('change', ({ target }) =>
        heard.push(target.value),
      ),
    ),
  )
  const result = await page.evaluate(async () => {
    for (const select of app.children) select.value = 'b'
    await takeOver()
    return [Array.from(app.children, ({ value }) => value), heard]
  })
  expect(result).toEqual([['b', 'a'], ['b']])
  expect(problems.splice(0)).toHaveLength(1)
})

test('details stay as the user left them, and their handlers are told', async ({ open }) => {
  const page = await open(PAGE)
  const result = await page.evaluate(async () => {
    const state = R.observable([true, false, true, false])
    const panel = (open, index) =>
      R.DETAILS({ title: 'not open ', open }).on('toggle', ({ target }) => {
        state[index] = target.open
      })
    const tree = () => [R.TEMPLATE(R.DETAILS()), state.map(panel)]
    const { html, data } = await prerender(tree)
    app.innerHTML = html + data
    const panels = [...app.querySelectorAll('details')]
    const toggles = panels.slice(0, 2).map((node) => {
      node.open = !node.open
      return new Promise((done) => node.addEventListener('toggle', done))
    })
    await Promise.all(toggles)
    await hydrate(tree, app)
    return [panels.map(({ open }) => open), [...state]]
  })
  const expected = [false, true, true, false]
  expect(result).toEqual([expected, expected])
})

test('a source that failed early says so, and one that is still loading does not', async ({
  open,
}) => {
  const page = await open(PAGE)
  page.route('/bad', (route) => route.fulfill({ status: 404, body: '' }))
  page.route('/slow', () => {})
  await page.evaluate(async () => {
    window.heard = []
    const video = (src) => R.VIDEO(R.SOURCE({ src }).on('error', () => heard.push(src)))
    app.innerHTML = render_to_string(video('/bad'))
    await new Promise((done) => app.addEventListener('error', done, true))
    app.insertAdjacentHTML('afterbegin', render_to_string(video('/slow')))
    await hydrate([video('/slow'), video('/bad')], app)
  })
  await page.waitForFunction('heard.length')
  expect(await page.evaluate('heard')).toEqual(['/bad'])
})

test('raw text and first line breaks survive the parser, and a noscript stays inert', async ({
  open,
}) => {
  const page = await open(PAGE)
  await arrive(page, () =>
    R.FORM(
      R.SCRIPT(
        { type: 'application/ld+json' },
        JSON.stringify({ a: 'b & c </script><!--<script>' }),
      ),
      R.TEXTAREA({ defaultValue: '\nx' }),
      R.PRE('\ny'),
      R.NOSCRIPT(R.INPUT({ name: 'plain' })),
    ),
  )
  const read = () => {
    const [form, script, area, pre] = served
    return [JSON.parse(script.text).a, area.value, pre.textContent, form.elements.length]
  }
  const expected = ['b & c </script><!--<script>', '\nx', '\ny', 1]
  expect(await page.evaluate(read)).toEqual(expected)
  await page.evaluate('takeOver()')
  expect(await page.evaluate(read)).toEqual(expected)
})

test('a custom element gets its properties, and keeps what it gave itself', async ({
  open,
  problems,
}) => {
  const page = await open(PAGE)
  const result = await page.evaluate(async () => {
    customElements.define(
      'x-list',
      class extends HTMLElement {
        items = []
        connectedCallback() {
          this.role = 'list'
          this.append('own')
        }
      },
    )
    const List = R.tag('x-list')
    const tree = (user) => [
      List({ items: [1], title: user ? null : 'guest' }),
      R.DETAILS(R.SUMMARY('More')),
      user && R.P(List({ items: [2] })),
    ]
    const { html, data } = await prerender(tree(false))
    app.innerHTML = html + data
    const [first, details] = app.children
    details.open = true
    await hydrate(tree(true), app)
    const lists = [...app.querySelectorAll('x-list')]
    return [lists[0] === first, details.open, lists.map((one) => [one.outerHTML, [...one.items]])]
  })
  const html = '<x-list role="list">own</x-list>'
  expect(result).toEqual([
    true,
    true,
    [
      [html, [1]],
      [html, [2]],
    ],
  ])
  expect(problems.splice(0)).toHaveLength(1)
})

test('each custom element keeps its own additions, whatever the server gave the others', async ({
  open,
}) => {
  const page = await open(PAGE)
  const [hydrated, mounted] = await page.evaluate(async () => {
    customElements.define(
      'x-tag',
      class extends HTMLElement {
        connectedCallback() {
          if (!this.hasAttribute('size')) this.setAttribute('size', 'medium')
          if (!this.firstChild) this.innerHTML = '<x-tag>own</x-tag>'
          this.classList.add('ready')
          this.style.left = '1px'
        }
      },
    )
    const Tag = R.tag('x-tag')
    const tree = () => [Tag(), Tag({ size: 'small', class: 'a&"b', style: { top: 2 } }, 'given')]
    const { html, data } = await prerender(tree())
    app.innerHTML = html + data
    await hydrate(tree(), app)
    const other = document.body.appendChild(document.createElement('div'))
    R.mount(tree(), other)
    const read = (node) => [
      node.getAttribute('size'),
      node.className,
      node.style.cssText,
      node.textContent,
    ]
    return [app, other].map((root) => Array.from(root.querySelectorAll('*'), read))
  })
  expect(hydrated).toEqual(mounted)
  expect(hydrated).toHaveLength(3)
})

test('media that only the browser has loads its source', async ({ open }) => {
  const page = await open(PAGE)
  page.route('/song', (route) => route.fulfill({ status: 404, body: '' }))
  await arrive(
    page,
    (user) => user && R.AUDIO({ preload: 'auto', playbackRate: 2 }, R.SOURCE({ src: '/song' })),
  )
  await page.evaluate('takeOver()')
  await expect.poll(() => page.requests).toContain('/song')
  expect(await page.evaluate('app.firstChild.playbackRate')).toBe(2)
})

test('a form is taken over although a field hides its `matches`', async ({ open }) => {
  const page = await hydrated(open, () => ['matches', 'b'].map((name) => R.FORM(R.INPUT({ name }))))
  expect(await page.evaluate('served.every((node) => node.isConnected)')).toBe(true)
})

const PROPS = {
  div: { class: ['a', 'b'], hidden: [true], style: [{ color: 'red' }, 'top: 0'], tabindex: [0, 1] },
  p: { id: ['x', 'y'], title: ['', '"&'], data: [{ n: 1 }] },
  a: { href: ['/a', '/b'], download: [true] },
  button: { disabled: [true], type: ['button', 'reset'] },
  details: { open: [true] },
  td: { colspan: [2] },
  label: {},
  pre: {},
  svg: { viewBox: ['0 0 1 1'], class: ['a'] },
  template: {},
  block: {},
  component: {},
}
const LEAVES = {
  input: {
    type: ['text', 'checkbox'],
    name: ['a', 'b'],
    value: ['v', 'w'],
    checked: [true, false],
    defaultChecked: [true],
    indeterminate: [true],
  },
  textarea: { value: ['\na', 'b'], defaultValue: ['\nc'], name: ['a'] },
  select: { value: ['1', '2'], options: ['12', '21', '312'], preset: ['1', '2'], multiple: [true] },
  img: { alt: ['a', 'b'], width: [1, 2] },
  iframe: { name: ['a', 'b'], title: ['t'] },
  audio: { muted: [true, false], volume: [0.5], controls: [true] },
}

const elementOf = (kinds, children) =>
  fc.oneof(
    ...Object.entries(kinds).map(([tag, props]) => {
      const values = Object.entries(props).map(([name, list]) => [name, fc.constantFrom(...list)])
      const given = fc.record(Object.fromEntries(values), { requiredKeys: [] })
      // 0 is on both sides, and 1 and 2 on one.
      const side = fc.constantFrom(0, 0, 0, 1, 2)
      return fc.record({ tag: fc.constant(tag), props: fc.tuple(given, given), children, side })
    }),
  )

const { forest } = fc.letrec((tie) => ({
  forest: fc.array(tie('node'), { maxLength: 4, depthIdentifier: 'tree' }),
  node: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'tree' },
    fc.constantFrom('text', ' ', '', '<&>', '\nline'),
    elementOf(LEAVES, fc.constant([])),
    { weight: 3, arbitrary: elementOf(PROPS, tie('forest')) },
  ),
}))

test('whatever the server sent, the page ends as a mount would have made it', async ({ open }) => {
  const page = await open(PAGE)
  const pairs = fc.sample(fc.tuple(forest, fc.option(forest, { freq: 2 })), {
    seed: 13,
    numRuns: 400,
  })
  const failures = await page.evaluate(async (pairs) => {
    console.warn = () => {}
    const Wrap = R.component('Wrap').render(({ children }) => children)
    const selectOf = ({ options = '12', preset, ...props }) =>
      R.SELECT(
        props,
        ...Array.from(options, (text) => R.OPTION({ selected: text === preset }, text)),
      )
    const build = (nodes, side) =>
      nodes.map((node) => {
        if (typeof node === 'string') return node
        if (node.side && node.side !== side) return null
        const [props, children] = [{ ...node.props[side - 1] }, () => build(node.children, side)]
        if (node.tag === 'block') return children
        if (node.tag === 'component') return Wrap(children())
        if (node.tag === 'select') return selectOf(props)
        const element = R.tag(node.tag)(props, ...children())
        return element.on('<ping>', ({ detail }) => detail.push(node.tag))
      })
    const STATE = ['value', 'checked', 'indeterminate', 'muted', 'volume', 'selected']
    function read(node) {
      if (!node.tagName) return node.nodeValue
      const pings = []
      node.dispatchEvent(new CustomEvent('ping', { detail: pings }))
      const names = node
        .getAttributeNames()
        .filter((name) => !/^(value|checked|selected)$/.test(name))
      const inside = node.localName === 'textarea' ? [] : (node.content ?? node).childNodes
      return [
        [node.namespaceURI, node.localName, pings, STATE.map((name) => node[name])],
        names.sort().map((name) => [name, node.getAttribute(name)]),
        Array.from(inside, read),
      ]
    }
    const failures = []
    for (const [nodes, other] of pairs) {
      const [hydrated, mounted] = [1, 2].map(() => app.appendChild(document.createElement('div')))
      const differ = () => JSON.stringify(read(hydrated)) !== JSON.stringify(read(mounted))
      const html = render_to_string(build(other ?? nodes, 1))
      hydrated.innerHTML = html
      await hydrate(build(nodes, 2), hydrated)
      R.mount(build(nodes, 2), mounted)
      if (differ()) failures.push([html, hydrated.innerHTML, mounted.innerHTML])
      // The tree must go on working with the nodes that it has taken over.
      for (const container of [hydrated, mounted])
        R.mount(['new', build(nodes, 2).reverse()], container)
      await null
      if (hydrated.textContent !== mounted.textContent) failures.push(['update', html])
      for (const container of [hydrated, mounted]) R.mount(null, container).unmount()
      if (hydrated.firstChild) failures.push(['unmount', html])
      app.replaceChildren()

      // Alike on both sides, every element is kept, unless the parser has rearranged them.
      app.innerHTML = render_to_string(build(nodes, 2))
      const served = [...app.querySelectorAll('*')]
      R.mount(build(nodes, 2), mounted)
      const outline = (root) =>
        `${Array.from(root.querySelectorAll('*'), (one) => [one.tagName, one.childElementCount])}`
      const isParsedAlike = outline(app) === outline(mounted)
      // Fields show the right thing before any script has run.
      const shownIn = (root) =>
        `${Array.from(root.querySelectorAll('input, textarea, select'), (one) => [one.value, one.checked])}`
      if (isParsedAlike && shownIn(app) !== shownIn(mounted))
        failures.push(['shown', app.innerHTML])
      const taken = hydrate(build(nodes, 2), app)
      if (isParsedAlike && !served.every((node) => node.isConnected))
        failures.push(['kept', app.innerHTML])
      taken.unmount()
      R.mount(null, mounted).unmount()
    }
    return failures.slice(0, 3)
  }, pairs)
  expect(failures).toEqual([])
})

test.for([{}, { minify: true, keepNames: true, target: 'es2020' }])(
  'a store’s reset goes back to what its constructors assigned, built with %j',
  async (options, { open }) => {
    const page = await open()
    const { code } = transformSync(RESET_PROGRAM, options)
    const run = `(({ Store, snapshot }) => { ${code}; return results })(R)`
    expect(await page.evaluate(run)).toEqual(RESET_RESULTS)
  },
)
