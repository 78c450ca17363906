// @vitest-environment node
import { h, options } from 'preact'
import {
  component,
  DIV,
  each,
  IFRAME,
  INPUT,
  LI,
  OPTION,
  observable,
  P,
  Portal,
  PRE,
  resource,
  SCRIPT,
  SELECT,
  STYLE,
  SVG,
  TEXTAREA,
  Try,
  UL,
  unsafe_html,
} from 'rubellite'
import { island, render_to_string } from 'rubellite/ssr'
import { expect, test, vi } from 'vitest'

const raise = (error) => () => {
  throw error
}

test('renders blocks, lists and components, with text as text', () => {
  const Item = component('Item')
    .param('name', String)
    .render(({ params }) => LI({ title: params.name }, () => params.name))
  expect(
    render_to_string(
      UL(
        each(['<b>"'], (name) => Item({ name })),
        Portal({ to: 'body' }, 'x'),
      ),
    ),
  ).toBe('<ul><li title="&lt;b>&quot;">&lt;b>&quot;</li></ul>')
})

test('fields show their values', () => {
  const state = observable({ text: 'a', on: true, tags: ['a', 'c'] })
  const choices = ['a', 'b', 'c'].map((name) => OPTION(name))
  const fields = [
    INPUT().bind(state, 'text'),
    TEXTAREA().bind(state, 'text'),
    INPUT({ type: 'checkbox' }).bind(state, 'on'),
    SELECT({ multiple: true }, choices).bind(state, 'tags'),
    SELECT({ value: 'b' }, choices),
  ]
  expect(render_to_string(fields)).toBe(
    '<input value="a"/><textarea>a</textarea><input type="checkbox" checked/>' +
      '<select multiple><option selected>a</option><option>b</option><option selected>c</option></select>' +
      '<select><option>a</option><option selected>b</option><option>c</option></select>',
  )
})

test('starts no load and no timer, and shows the fallback in place of the content', () => {
  vi.useFakeTimers()
  const load = vi.fn()
  const data = resource(load, { placeholder: 'x' })
  const Own = component('Own')
    .load('x', load)
    .before_mount(({ every }) => every(5, load))
    .while_loading(() => 'own')
    .render(({ state }) => state.x)
  const page = [
    Try(P('content'), () => data.value).while_loading('…'),
    Own(),
    Try(h(raise(new Promise(() => {})))).while_loading('foreign'),
  ]
  expect([render_to_string(page), load.mock.calls, vi.getTimerCount()]).toEqual([
    '…ownforeign',
    [],
    0,
  ])
})

test('an error goes to its rescue, or to the caller, and Preact is left as it was', () => {
  const before = { ...options }
  expect(
    render_to_string(
      DIV(
        Try(
          'content',
          Try(raise('text')).rescue(Error, () => 'inner'),
        ).rescue(String),
      ),
    ),
  ).toBe('<div>text</div>')
  expect(() => render_to_string(DIV(raise(new Error('boom'))))).toThrow('boom')
  expect(options).toEqual(before)
})

test('an element that is rendered twice starts afresh, shared state included', () => {
  const element = component('Count')
    .state('own', 0)
    .state('all', 0, { scope: 'shared' })
    .render(({ state }) => [++state.own, ++state.all])()
  expect([render_to_string(element), render_to_string(element)]).toEqual(['11', '11'])
})

test('island writes the component, its params and its markup', () => {
  const Note = component('Note')
    .param('text', String)
    .param('at', Date, { optional: true })
    .render(({ params }) => P(params.text))
  expect(island(Note, { text: `'"<&`, at: new Date(0) }, { when: 'idle' })).toBe(
    `<div data-component="Note" data-params="{&quot;text&quot;:&quot;'\\&quot;&lt;&amp;&quot;,&quot;at&quot;:&quot;1970-01-01T00:00:00.000Z&quot;}" data-when="idle"><p>'&quot;&lt;&amp;</p></div>`,
  )
  expect(() => island(Note, { text: new Set() })).toThrow('island(Note): "text" is a Set')
  expect(() => island(Note({ text: 'x' }))).toThrow('island needs a component')
})

test.each([
  [SCRIPT('a < b && "c"', () => ' &amp;'), '<script>a < b && "c" &amp;</script>'],
  [STYLE('a > b::after { content: "&" }'), '<style>a > b::after { content: "&" }</style>'],
  [SCRIPT(unsafe_html('"&amp;&lt;"')), '<script>"&amp;&lt;"</script>'],
  [SCRIPT('"</ScRipt><!--<script>"'), '<script>"</\\u0053cRipt><!--<\\u0073cript>"</script>'],
  [SCRIPT('"</scr', 'ipt>"'), '<script>"</\\u0073cript>"</script>'],
  [STYLE('"</style></noscript>"'), '<style>"</\\73 tyle></\\6e oscript>"</style>'],
  [
    SCRIPT('<textarea></textarea><style></style>'),
    '<script><textarea></textarea><style></style></script>',
  ],
  [SCRIPT('"<script>"'), '<script>"<script>"</script>'],
  [STYLE('"<title></script>"'), '<style>"<title></script>"</style>'],
  [IFRAME(STYLE('</iframe>')), '<iframe><style>&lt;/iframe></style></iframe>'],
  [SVG(STYLE('<img>')), '<svg><style>&lt;img></style></svg>'],
  [P('<rubellite-newline>\n'), '<p>&lt;rubellite-newline>\n</p>'],
  [TEXTAREA({ defaultValue: '\nx' }), '<textarea>\n\nx</textarea>'],
  [PRE(() => '\nx'), '<pre>\n\nx</pre>'],
  [PRE('x\n'), '<pre>x\n</pre>'],
])('writes text as the parser reads it: %#', (element, expected) => {
  expect([render_to_string(element), render_to_string(element)]).toEqual([expected, expected])
})

test('a select marks the options that a browser would choose, and no others', () => {
  const [ada, bo] = [{ id: 1 }, { id: 2 }]
  const options = (...values) => values.map((value) => OPTION({ value }))
  const marks = (select) =>
    render_to_string(select)
      .match(/<option.*?>/g)
      .map((tag) => tag.includes(' selected'))
  expect(marks(SELECT(OPTION('a'), OPTION('b')))).toEqual([false, false])
  expect(marks(SELECT(OPTION({ selected: true }, 'a'), OPTION('b')))).toEqual([true, false])
  expect(marks(SELECT({ value: 0 }, options(0, null)))).toEqual([true, false])
  expect(marks(SELECT({ value: ada }, options(ada, bo)))).toEqual([true, false])
  expect(marks(SELECT({ value: 'a' }, OPTION('a'), OPTION({ selected: true })))).toEqual([
    true,
    false,
  ])
})

test('a render inside another is the same as alone', () => {
  const inner = () => render_to_string([SCRIPT('"&amp;"'), TEXTAREA({ defaultValue: '\nx' })])
  expect(render_to_string(() => unsafe_html(inner()))).toBe(inner())
})
