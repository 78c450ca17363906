import { createRef, h, isValidElement, render } from 'preact'
import { renderToString } from 'preact-render-to-string'
import {
  A,
  BR,
  BUTTON,
  DIV,
  FOREIGNOBJECT,
  FRAGMENT,
  html,
  IFRAME,
  INPUT,
  LI,
  MATH,
  MI,
  OBJECT,
  observable,
  P,
  SPAN,
  SVG,
  TBODY,
  tag,
  UL,
  unsafe_html,
} from 'rubellite'
import { describe, expect, test } from 'vitest'
import { flush, show, takeWarnings } from '../support/page.js'

const markup = (content) => show(content).innerHTML

describe('props', () => {
  test.each([
    [DIV({ class: ['a', [false, 'b', { c: true, d: 0 }], null] }), '<div class="a b c"></div>'],
    [DIV({ style: false, class: false }, false, null, 0), '<div>0</div>'],
    [DIV({ class: [], title: false, id: null }), '<div></div>'],
    [
      DIV({ data: { user_id: 7, isOpen: false, gone: null } }),
      '<div data-user-id="7" data-is-open="false"></div>',
    ],
    [
      DIV({ aria: { checked: false, label: 'x' } }),
      '<div aria-checked="false" aria-label="x"></div>',
    ],
    [DIV({ 'data-n': 1, data: { n: 2 } }), '<div data-n="1"></div>'],
    [DIV({ data: { n: 2 }, 'data-n': 1 }), '<div data-n="1"></div>'],
    [
      DIV({ contenteditable: false, translate: false }),
      '<div contenteditable="false" translate="no"></div>',
    ],
    [SVG({ 'clip-path': false }), '<svg></svg>'],
    [A({ download: true }), '<a download=""></a>'],
    [INPUT({ readonly: false }), '<input>'],
    [INPUT({ readonly: true }), '<input readonly="">'],
    [OBJECT({ data: '/a.pdf' }), '<object data="/a.pdf"></object>'],
    [tag('my-widget')({ mode: 'a' }), '<my-widget mode="a"></my-widget>'],
  ])('case %#', (element, expected) => expect(markup(element)).toBe(expected))

  test('numbers in a style get px only where CSS needs a unit', () => {
    const style = {
      width: 5,
      marginTop: 0,
      font_size: 2,
      lineHeight: 1.5,
      'z-index': 3,
      flex: 1,
      border: 1,
      order: 2,
      flexBasis: 4,
      '--myGap': 4,
      color: false,
    }
    expect(DIV({ style }).props.style).toEqual({
      width: '5px',
      'margin-top': '0',
      'font-size': '2px',
      'line-height': '1.5',
      'z-index': '3',
      flex: '1',
      border: '1px',
      order: '2',
      'flex-basis': '4px',
      '--myGap': '4',
    })
  })

  test('the given object is left as it was', () => {
    const props = Object.freeze({ class: 'a', key: 1, style: Object.freeze({ top: 1 }) })
    expect(markup(DIV.b(props, 'x'))).toBe('<div class="b a" style="top: 1px;">x</div>')
  })

  test('an object is a key by identity, as its proxy or itself', async () => {
    const [one, two] = [{}, {}]
    const state = observable({ isFlipped: false })
    const page = show(() =>
      (state.isFlipped ? [observable(two), one] : [one, two]).map((key) => LI({ key })),
    )
    const [first, second] = page.children
    state.isFlipped = true
    await flush()
    expect(page.children[0] === second && page.children[1] === first).toBe(true)
  })

  test('SVG and MathML get their namespaces', () => {
    const page = show([SVG({ viewBox: '0 0 1 1' }, FOREIGNOBJECT(DIV('x'))), MATH(MI('y'))])
    const namespaces = [...page.querySelectorAll('*')].map(
      (node) => `${node.localName} ${node.namespaceURI.split('/').at(-1)}`,
    )
    expect(namespaces).toEqual([
      'svg svg',
      'foreignObject svg',
      'div xhtml',
      'math MathML',
      'mi MathML',
    ])
  })
})

describe('class shorthand', () => {
  test.each([
    [SPAN.todo_count.big(3), 'todo-count big'],
    [SPAN.card__title({ class: 'x' }), 'card_title x'],
    [SPAN.name.length.constructor(), 'name length constructor'],
  ])('case %#', (element, expected) => expect(element.props.class).toBe(expected))

  test("a function's own methods are not classes", async () => {
    expect(await DIV).toBe(DIV)
    expect(markup([P.call(null, 'a'), P.apply(null, ['b']), P.bind(null, 'c')()])).toBe(
      '<p>a</p><p>b</p><p>c</p>',
    )
  })

  test('an uncalled tag has no .on or .bind', () => {
    expect(() => BUTTON.primary.on('click', () => {})).toThrow('Call the tag first: BUTTON().on(…)')
    expect(() => INPUT.bind({}, 'name')).toThrow('INPUT().bind(…)')
  })
})

describe('children', () => {
  test.each([
    [DIV(0), '0'],
    [DIV(null, 'x'), 'x'],
    [DIV(true, undefined, 1n, ''), '1'],
    [DIV(new Set(['a', ['b', () => 'c']]), new Map([[1, 'd']]).values()), 'abcd'],
    [DIV(h('b', null, 'x')), '<b>x</b>'],
    [DIV(BR), '<br>'],
    [DIV({ children: 'x' }), 'x'],
    [DIV(FRAGMENT({ key: 1 }, 'a', () => 'b')), 'ab'],
    [DIV('<b>&'), '&lt;b&gt;&amp;'],
  ])('case %#', (element, expected) => expect(markup(element)).toBe(`<div>${expected}</div>`))

  test('an element is a vnode, and can be used twice', () => {
    const element = SPAN('x')
    const page = document.createElement('div')
    render(h('p', null, element, element), page)
    expect([isValidElement(element), page.innerHTML]).toEqual([
      true,
      '<p><span>x</span><span>x</span></p>',
    ])
  })

  test('100,000 in one array', () => {
    const children = Array.from({ length: 100_000 }, () => BR())
    expect(renderToString(DIV(children))).toHaveLength(
      100_000 * '<br/>'.length + '<div></div>'.length,
    )
  })

  test('a block runs again without its parent', async () => {
    const state = observable({ n: 0 })
    let outerRuns = 0
    const page = show(() => DIV(++outerRuns, ':', () => state.n))
    state.n++
    await flush()
    expect(page.textContent).toBe('1:1')
  })

  test('a generator is a block', async () => {
    const items = observable([])
    const page = show(
      UL(function* () {
        if (!items.length) yield 'none'
        for (const item of items) yield LI(item)
      }),
    )
    expect(page.textContent).toBe('none')
    items.push('a', 'b')
    await flush()
    expect(page.innerHTML).toBe('<ul><li>a</li><li>b</li></ul>')
  })

  test('data that cannot be shown is left alone, with a warning', () => {
    const user = { name: 'Ada' }
    expect(markup(P('Hi', user, new Date(0), Promise.resolve()))).toBe('<p>Hi</p>')
    expect(user).toEqual({ name: 'Ada' })
    expect(takeWarnings()).toEqual([
      expect.stringContaining('P: cannot show {"name":"Ada"} as a child'),
      expect.stringContaining('a Date'),
      expect.stringContaining('resource('),
    ])
  })
})

describe('text stays text', () => {
  test.each([
    [DIV, '{"innerHTML":"<b>x</b>"}'],
    [DIV, '{"OUTERhtml":"<b>x</b>"}'],
    [DIV, '{"dangerouslySetInnerHTML":{"__html":"<b>x</b>"}}'],
    [DIV, '{"__proto__":{"innerHTML":"<b>x</b>"}}'],
    [DIV, '{"ONCLICK":"f()"}'],
    [DIV, '{"onclick":["f()"]}'],
    [IFRAME, '{"srcDOC":"<b>x</b>"}'],
    [IFRAME, '{"srcdoc":{"constructor":null,"props":{"x":"<b>"}}}'],
    [IFRAME, '{"src":"javascript:f()"}'],
    [A, '{"href":" JaVa\\tScript:f()"}'],
    [A, '{"HREF":["\\u0001javascript:f()"]}'],
    [A, '{"xlink:href":"javascript:f()"}'],
    [A, '{"protocol":"javascript"}'],
    [A, '{"search":"?f()"}'],
    [BUTTON, '{"formAction":"javascript:f()"}'],
    [OBJECT, '{"data":"javascript:f()"}'],
  ])('case %#: a dangerous prop is dropped, with a warning', (someTag, json) => {
    const element = someTag(JSON.parse(json))
    expect(renderToString(element)).toBe(`<${element.type}></${element.type}>`)
    // Outside the page, where a frame loads nothing.
    const page = document.createElement('div')
    render(element, page)
    expect(page.innerHTML).toBe(`<${element.type}></${element.type}>`)
    expect(takeWarnings().at(-1)).toContain('dropped the prop')
  })

  test('harmless look-alikes stay', () => {
    expect(markup(A({ href: '/javascript:', 'data-html': 'x', 'data-action': 'go' }))).toBe(
      '<a href="/javascript:" data-html="x" data-action="go"></a>',
    )
    expect(markup(tag('x-y')({ host: 'a', port: 1, hash: 'b' }))).toBe(
      '<x-y host="a" port="1" hash="b"></x-y>',
    )
  })

  test('unsafe_html stands among other children, and follows its string', async () => {
    const state = observable({ markup: '<b title="t">a<i>b</i></b> &amp; c' })
    const page = show(DIV('(', () => unsafe_html(state.markup), ')'))
    expect(page.innerHTML).toBe('<div>(<b title="t">a<i>b</i></b> &amp; c)</div>')
    state.markup = '<input disabled="">'
    await flush()
    expect(page.innerHTML).toBe('<div>(<input disabled="">)</div>')
  })

  test('unsafe_html renders on a server, and may be a srcdoc', () => {
    expect(renderToString(TBODY(unsafe_html('<tr></tr>')))).toBe('<tbody><tr></tr></tbody>')
    expect(IFRAME({ srcdoc: unsafe_html('<b>') }).props.srcdoc).toBe('<b>')
    expect(() => unsafe_html({ __html: 'x' })).toThrow('needs a string')
  })

  test('a tag name cannot hold markup', () => {
    expect(() => tag('a onclick=f()')).toThrow('tag needs a name')
  })
})

describe('html templates', () => {
  test('make the same elements', () => {
    const log = []
    const ref = createRef()
    const element = html`<p class=${['a', { b: true }]} ref=${ref}>${'<i>'}<${SPAN.c} onClick=${() => log.push('inner')} /></p>`
    const page = show(element.on('click', () => log.push('outer')))
    page.querySelector('span').click()
    expect(page.innerHTML).toBe('<p class="a b">&lt;i&gt;<span class="c"></span></p>')
    expect([log, ref.current.localName]).toEqual([['inner', 'outer'], 'p'])
  })

  test('may have several roots, blocks and bound fields', async () => {
    const state = observable({ name: 'a' })
    const page = show([html`<b>${() => state.name}</b><>!</>`, html`<input />`.bind(state, 'name')])
    state.name = 'b'
    await flush()
    expect([page.textContent, page.querySelector('input').value]).toEqual(['b!', 'b'])
  })

  test('keep text as text in spread props', () => {
    expect(
      markup(html`<p ...${JSON.parse('{"__proto__":{"innerHTML":"<b>"},"onclick":"f()"}')} />`),
    ).toBe('<p></p>')
    expect(takeWarnings()).toHaveLength(1)
  })
})

test.each([
  [{ className: 'a' }, 'DIV: write class in place of className'],
  [{ tabIndex: 0 }, 'write tabindex'],
  [{ strokeWidth: 1 }, "write 'stroke-width'"],
  [{ onKeyDown() {} }, "write .on('key_down', handler)"],
  [{ title() {} }, 'Only children can be blocks'],
])('a React habit gets a hint, once: %o', (props, hint) => {
  DIV(props)
  DIV(props)
  expect(takeWarnings()).toEqual([expect.stringContaining(hint)])
})
