import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createApp } from './support/app.js'
import { compilers } from './support/compilers.js'

const app = createApp()
afterAll(app.remove)

const START = `import { BUTTON, component, DIV, INPUT, native, observable, operation, tag } from 'rubellite'
import { Link, route, router } from 'rubellite/router'
const Base = component('Card')
  .params({
    title: String,
    step: { type: Number, default: 1 },
    size: { type: String, values: ['s', 'm'], default: 's' },
  })
  .param('tags', [String], { optional: true })
  .state({ count: 0, open: false })
  .fires('change', Number)
const Card = Base.render(() => null)
const Badge = component('Badge').param('tone', String, { default: '' }).render(() => null)
const Field = component('Field').others().fires('pick').render(() => null)
const { Modal, Tabs } = native({
  Modal: (_: { title: string; onClose?: () => void }) => null,
  Tabs: (_: { at?: number }) => null,
})
const form = observable({ name: '', address: { city: '' } })
const App = router(route('about'), route('users/:id', route('posts/:post')))
declare module 'rubellite/router' { interface Register { router: typeof App } }
declare global { interface HTMLElementTagNameMap { 'x-dial': HTMLElement & { angle: number } } }`

/** Each mistake, with a § where its underline starts, and what its message must say. */
const MISTAKES = [
  ['Card(§{})', `'title' is missing`],
  ['Card(§{ step: 2 })', `'title' is missing`],
  [`Card(§'Hello')`, '{ title: string; }'],
  [`Card({ §titel: '' })`, `'titel' does not exist`],
  [`Card({ title: '', §stpe: 1 }, 'Child')`, `'stpe' does not exist`],
  ['Card({ §title: 1 })', `'number' is not assignable to type 'string'`],
  [`Card({ title: '', §size: 'xl' })`, '"xl"'],
  [
    `component('Open').params({ label: String }).others().render(() => null)(§{})`,
    `'label' is missing`,
  ],
  [`Badge({ §toen: '' })`, `'toen' does not exist`],
  ['Badge({ §tone: 1 })', `'number' is not assignable to type 'string'`],
  [`Base.params({ n: { type: Number, §defualt: 1 } })`, 'NoSuchOption<"defualt">'],
  [
    `Base.params({ n: { type: Number, §default: '1' } })`,
    `'string' is not assignable to type 'number'`,
  ],
  ['Base.render(({ params }) => params.§titel)', `Did you mean 'title'?`],
  [`operation('Add').params({ sku: String }).run(§{})`, `'sku' is missing`],
  ['Modal(§{})', `'title' is missing`],
  [`Modal({ §titel: '' }, 'Child')`, `'titel' does not exist`],
  ['Modal({ §title: 1 })', `'number' is not assignable to type 'string'`],
  [`Tabs({ at: 1, §type: '' })`, `'type' does not exist`],
  [`Tabs({ §at: '1' })`, `'string' is not assignable to type 'number'`],
  [`DIV({ §clas: '' })`, `'clas' does not exist in type 'TagProps<"div">'`],
  [`DIV({ §href: '' }, 'Child')`, `'href' does not exist`],
  [`DIV({ §type: '' })`, `'type' does not exist`],
  ['BUTTON({ §onClick: () => {} })', `'onClick' does not exist`],
  [`BUTTON({ §disabled: 'yes' })`, `'string' is not assignable to type 'boolean`],
  [`INPUT({ §type: 'chekbox' })`, '"chekbox"'],
  [`DIV({ style: { §colour: 'red' } })`, `Did you mean to write 'color'?`],
  [`DIV({ aria: { §lable: '' } })`, `Did you mean to write 'label'?`],
  [`DIV('Child', { §class: 'a' })`, `'class' does not exist`],
  [`tag('x-dial')({ §angle: 'wide' })`, `'string' is not assignable to type 'number`],
  [`BUTTON().on(§'clik', () => {})`, 'NoSuchEvent<"clik">'],
  [`BUTTON().on(§'onclick', () => {})`, 'NoSuchEvent<"onclick">'],
  [`BUTTON().on('click', (event) => event.§key)`, `'key' does not exist`],
  [`BUTTON().on('click', §console.log())`, `'void' is not assignable`],
  [`BUTTON.§on('click', () => {})`, 'CallTheTagFirst'],
  [`Card({ title: '' }).on(§'chnage', () => {})`, '"chnage"'],
  [
    `Card({ title: '' }).on('change', §(to: string) => to)`,
    `'number' is not assignable to type 'string'`,
  ],
  [`Field().on(§'pik', () => {})`, 'NoSuchEvent<"pik">'],
  [`Base.def('add', ({ fire }) => fire(§'chnage', 1))`, '"chnage"'],
  ['Base.render(({ state }) => state.§cuont)', `Did you mean 'count'?`],
  [
    `Base.def('add', ({ state }) => (§state.count = ''))`,
    `'string' is not assignable to type 'number'`,
  ],
  [`INPUT().bind(form, §'nmae')`, '"nmae"'],
  [`INPUT().bind(form, §'address')`, '"address"'],
  [`route('card', { §mount: Badge })`, `Did you mean to write 'mounts'?`],
  [`Link(§'/abuot', 'About')`, 'NoSuchRoute<"/abuot">'],
  [`App.navigate(§'/abuot')`, 'NoSuchRoute<"/abuot">'],
  [`Link('/about', { §active_clas: 'on' }, 'About')`, `'active_clas' does not exist`],
  [`Link({ §path: '/user/:id', params: { id: 1 } })`, 'NoSuchRoute<"/user/:id">'],
  [`Link(§{ path: '/users/:id' })`, `'params' is missing`],
  [`Link({ path: '/users/:id/posts/:post', §params: { id: 1 } })`, `'post' is missing`],
  [`Link({ path: '/users/:id', params: { §idd: 1 } })`, `'idd' does not exist`],
  [`Link({ path: '/users/:id', params: { §id: {} } })`, `'{}' is not assignable`],
]

const FIRST_LINE = START.split('\n').length + 1

describe.each(Object.entries(compilers))('%s', (_, compile) => {
  let errors

  beforeAll(() => {
    const lines = MISTAKES.map(([code]) => code.replace('§', ''))
    app.write('mistakes.ts', [START, ...lines].join('\n'))
    errors = compile(app, ['mistakes.ts'], { types: [] })
  })

  test('the set-up has no mistake', () => {
    expect(errors.filter(({ line }) => !(line >= FIRST_LINE))).toEqual([])
  })

  test.each(MISTAKES.map((row, index) => [...row, FIRST_LINE + index]))(
    '%s gets one short message, in its place',
    (code, cause, line) => {
      const found = errors.filter((error) => error.line === line)
      expect(found).toMatchObject([
        { column: code.indexOf('§') + 1, message: expect.stringContaining(cause) },
      ])
      expect(found[0].message.length).toBeLessThanOrEqual(300)
    },
  )
})
