import { afterAll, expect, test } from 'vitest'
import { createApp } from './support/app.js'
import { createEditor } from './support/editor.js'

const app = createApp()
const editor = createEditor(app)
afterAll(app.remove)

const START = `
import { BUTTON, component, DIV, INPUT, observable, operation, resource } from 'rubellite'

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
  [`Base.param('n', Number, { § })`, ['default', 'allow_nil']],
])('%s offers what fits', (code, offers) => {
  expect(editor.completions(START + code)).toEqual(expect.arrayContaining(offers))
})
