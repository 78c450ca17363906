import { afterAll, describe, expect, test } from 'vitest'
import { createApp } from './support/app.js'
import { createEditor } from './support/editor.js'

const app = createApp()
const editor = createEditor(app)
afterAll(app.remove)

const START = `
import { BUTTON, component, DIV, INPUT, observable, operation, resource } from 'rubellite'
import { route, router } from 'rubellite/router'

const Base = component('Counter')
  .param('label', String)
  .param('size', String, { values: ['s', 'm'], default: 's' })
  .state('count', 0)
  .computed('double', ({ state }) => state.count * 2)
  .fires('change', Number)
const Counter = Base.render(() => null)
const Add = operation('Add').param('sku', String).step(async () => 1)
const form = observable({ name: '', address: { city: '' } })
`

test.each([
  [
    '§Counter',
    'Component<{ label: string; size?: "s" | "m" | undefined; }, { change: [number]; }, {}, false>',
  ],
  ['Base.render(({ §params }) => null)', '{ readonly label: string; readonly size: "s" | "m"; }'],
  ['Base.render(({ §state }) => null)', '{ count: number; readonly double: number; }'],
  ['Add.on_dispatch((§params) => {})', '{ readonly sku: string; }'],
  ['const §user = resource(async () => 1, { placeholder: null })', 'Resource<number | null>'],
  ['const §Card = DIV.card', 'Tag<"div">'],
  ['const §field = INPUT()', 'FieldElement<HTMLInputElement>'],
  [`BUTTON().on('key_down', (§event) => {})`, 'On<KeyboardEvent, HTMLButtonElement>'],
])('the hover in %s is plain', (code, type) => {
  expect(editor.hover(START + code).replace(/^.*?: /, '')).toBe(type)
})

test.each([
  ['Counter({})', `Property 'label' is missing`],
  [`Counter({ label: '', sise: 's' })`, `'sise' does not exist`],
  [`Counter({ label: '' }).on('chnage', () => {})`, `parameter of type '"change" |`],
  [`DIV({ className: '' })`, `'className' does not exist in type 'TagProps<"div">'`],
  [`BUTTON.on('click', () => {})`, 'CallTheTagFirst'],
  [`INPUT().bind(form, 'nmae')`, `parameter of type '"name"'`],
  ['Base.render(({ state }) => state.cuont)', `Did you mean 'count'?`],
  ['Base.render(() => { DIV() })', `Type 'void' is not assignable to type 'Child'`],
  [`Base.render(DIV, { clas: '' }, () => null)`, `Did you mean to write 'class'?`],
  ['Base.afterMount(() => {})', `Did you mean 'after_mount'?`],
  [`Base.param('n', Number, { default: 1, mni: 1 })`, 'NoSuchOption<"mni">'],
  [`Base.param('n', Number, { values: [1, 2], default: 3 })`, 'DefaultMustBeOneOf<1 | 2>'],
])('%s gets one error, which names the cause', (code, cause) => {
  expect(editor.errors(START + code)).toEqual([expect.stringContaining(cause)])
})

test.each([
  [`BUTTON().on('§')`, ['click', 'double_click', 'enter']],
  ['INPUT({ § })', ['placeholder', 'class']],
  ['Counter({ § })', ['label', 'size']],
  [`Counter({ label: '' }).on('§')`, ['change']],
  [`INPUT().bind(form, '§')`, ['name']],
  [`Base.params({ n: { type: Number, § } })`, ['default', 'allow_nil']],
  [`Base.render(INPUT, { § }, () => null)`, ['placeholder']],
  [`component('Open').others().fires('pick').render(() => null)().on('§')`, ['pick', 'click']],
  [`router(route('about')).navigate('§')`, ['/about']],
  [`router(route('/'), route('about')).navigate('/§')`, ['/about']],
  [`router(route('about')).navigate('/ab§')`, ['/about']],
  [`router(route('users/:id')).navigate({ path: '/us§' })`, ['/users/:id']],
  [`router(route('users/:id')).navigate({ path: '§' })`, ['/users/:id']],
  [`Base.param('n', Number, { § })`, ['default', 'allow_nil']],
])('%s offers what fits', (code, offers) => {
  expect(editor.completions(START + code)).toEqual(expect.arrayContaining(offers))
})

const NAMED = `
import { component, operation } from 'rubellite'
import { model } from 'rubellite/data'

const Card = component('Card')
  .params({
    /** About title. */
    title: String,
    /** About stride. */
    stride: { type: Number, default: 1 },
  })
  .param('other', String, { optional: true })
  .state({
    /** About count. */
    count: 0,
    /** About draft. */
    draft: ({ params }) => params.title,
  })
  .computed('next', ({ state, params }) => state.count + params.stride)
  .render(({ params, state }) => [params.title, state.draft, state.count])
Card({ title: '', stride: 2 })

const Add = operation('Add')
  .params({
    /** About sku. */
    sku: String,
  })
  .step(({ params }) => params.sku)
Add.run({ sku: '' })

class Todo extends model('todos').attributes({
  /** About caption. */
  caption: String,
}) {}
new Todo({ caption: '' }).caption
Todo.where({ caption: '' })
`

describe.each(['title', 'stride', 'count', 'draft', 'sku', 'caption'])('the name %s', (name) => {
  const word = new RegExp(`(?<!About )\\b${name}\\b`, 'g')
  const [declared, ...uses] = Array.from(NAMED.matchAll(word), ({ index }) => index)
  const at = (position) => `${NAMED.slice(0, position)}§${NAMED.slice(position)}`

  test('leads to its declaration, and shows its comment, at each use', () => {
    expect(uses).not.toEqual([])
    for (const use of uses) {
      expect(editor.definitions(at(use))).toEqual([declared])
      expect(editor.docs(at(use))).toBe(`About ${name}.`)
    }
  })

  test('is renamed everywhere, from anywhere', () => {
    for (const position of [declared, ...uses]) {
      expect(editor.rename(at(position), 'renamed')).toBe(NAMED.replace(word, 'renamed'))
    }
  })
})
