import fc from 'fast-check'
import { component, typed } from 'rubellite'
import { islands } from 'rubellite/embed'
import { island } from 'rubellite/ssr'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { readAttribute, readProperty } from '../../src/embed/read-params.js'

/** The params that a component gets from its island's markup, or the error that is logged. */
function paramsFrom(builder, markupOf) {
  let result
  const Probe = builder.render(({ params }) => {
    result = { ...params }
  })
  const log = vi.spyOn(console, 'error').mockImplementation((error) => (result = error.message))
  const root = document.createElement('main')
  root.innerHTML = markupOf(Probe)
  result = undefined
  islands({ Probe }, root)()
  log.mockRestore()
  return result
}

const read = (builder, attribute) =>
  paramsFrom(builder, () => `<div data-component=" Probe " ${attribute}></div>`)

const Stepper = component('Probe').param('step', Number, { default: 1 })

describe('data-params', () => {
  const Order = component('Probe')
    .param('title', String)
    .param('price', Number)
    .param('due', Date)
    .param('note', String, { default: 'none' })
    .param('open', Boolean)

  // The output of Action View 6.1, Django 3.2 and PHP 8.2.
  test.for([
    [
      "Rails' tag helper",
      String.raw`"{&quot;title&quot;:&quot;Tom \u0026 \&quot;Jerry&#39;s\&quot; \u003c/div\u003e é \u0026amp;&quot;,&quot;price&quot;:&quot;12.5&quot;,&quot;due&quot;:&quot;2026-03-01T09:30:00.000Z&quot;,&quot;note&quot;:null,&quot;open&quot;:true}"`,
    ],
    [
      'ERB, escaped twice',
      String.raw`"{&amp;quot;title&amp;quot;:&amp;quot;Tom \u0026 \&amp;quot;Jerry&amp;#39;s\&amp;quot; \u003c/div\u003e é \u0026amp;&amp;quot;,&amp;quot;price&amp;quot;:&amp;quot;12.5&amp;quot;,&amp;quot;due&amp;quot;:&amp;quot;2026-03-01T09:30:00.000Z&amp;quot;,&amp;quot;note&amp;quot;:null,&amp;quot;open&amp;quot;:true}"`,
    ],
    [
      "Django's autoescape",
      String.raw`"{&quot;title&quot;: &quot;Tom &amp; \&quot;Jerry&#x27;s\&quot; &lt;/div&gt; \u00e9 &amp;amp;&quot;, &quot;price&quot;: &quot;12.50&quot;, &quot;due&quot;: &quot;2026-03-01T09:30:00Z&quot;, &quot;note&quot;: null, &quot;open&quot;: true}"`,
    ],
    [
      "PHP's htmlspecialchars",
      String.raw`"{&quot;title&quot;:&quot;Tom &amp; \&quot;Jerry&#039;s\&quot; &lt;\/div&gt; \u00e9 &amp;amp;&quot;,&quot;price&quot;:&quot;12.50&quot;,&quot;due&quot;:&quot;2026-03-01T09:30:00+00:00&quot;,&quot;note&quot;:null,&quot;open&quot;:1}"`,
    ],
    [
      "PHP's JSON_HEX flags, pretty-printed",
      String.raw`'{
        "title": "Tom \u0026 \"Jerry\u0027s\" <\/div> \u00e9 \u0026amp;",
        "price": "12.50",
        "due": "2026-03-01T09:30:00+00:00",
        "note": null,
        "open": 1
      }'`,
    ],
  ])('from %s', ([, value]) => {
    expect(read(Order, `data-params=${value}`)).toEqual({
      title: `Tom & "Jerry's" </div> é &amp;`,
      price: 12.5,
      due: new Date('2026-03-01T09:30:00Z'),
      note: 'none',
      open: true,
    })
  })

  test.for(['', 'data-params', 'data-params=" \n"', 'data-params="[]"', 'data-params="null"'])(
    '%j means no params',
    (attribute) => expect(read(Stepper, attribute)).toEqual({ step: 1 }),
  )

  test('white space around it is ignored, and so is the mark of a partial saved on Windows', () => {
    expect(read(Stepper, `data-params='\r\n \uFEFF{"step": 2}\u00A0\n'`)).toEqual({ step: 2 })
  })

  test.for([
    ['"{"step":2}"', 'escape the JSON for HTML'],
    ['"{:step=&gt;2}"', 'to_json'],
    ['"{step: 2}"', 'to_json'],
    ['"{&#x27;step&#x27;: 2}"', 'json.dumps'],
    ['"Array"', 'json_encode'],
    [String.raw`"{\u0022step\u0022: 2}"`, 'escaped for JavaScript'],
    ['"{&amp;quot;a&amp;quot;:&amp;quot;&amp;eacute;&amp;quot;}"', 'escape it once'],
    [String.raw`'"{\"step\":2}"'`, 'turned into JSON twice'],
    ['"[1]"', 'must be a JSON object, but is [1]'],
    [`'{"step":2,}'`, 'SyntaxError'],
    [`'{"step":"1,5"}'`, 'param "step" must be a number, but got "1,5".'],
  ])('%s is refused with its cause', ([value, cause]) => {
    const message = read(Stepper, `data-params=${value}`)
    expect(message).toContain('island "Probe"')
    expect(message).toContain(cause)
  })

  test('every problem is listed', () => {
    const json = '{"title":null,"price":1,"due":"2026-03-01 09:30:00 UTC","open":true}'
    expect(read(Order, `data-params='${json}'`)).toBe(
      'Rubellite: island "Probe": param "title" is required. ' +
        'param "due" must be a date in ISO 8601 form, but got "2026-03-01 09:30:00 UTC".',
    )
  })

  test('keys match in either case style, and null stays where it is allowed', () => {
    const User = component('Probe')
      .param('user_name', String)
      .param('teamId', Number, { allow_nil: true })
    const params = read(User, `data-params='{"userName":"Ada","team_id":null}'`)
    expect(params).toEqual({ user_name: 'Ada', teamId: null })
  })

  test('what `island` writes comes back exactly', () => {
    const Note = component('Probe').param('texts', [String]).param('dates', [Date])
    const awkward = fc.constantFrom('</script>', '<!--', '"', "'", '\u2028', '&quot;', '\\', '🙂')
    const text = fc.string({ unit: fc.oneof(awkward, fc.string()) })
    const date = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })
    const property = fc.property(fc.array(text), fc.array(date), (texts, dates) => {
      expect(paramsFrom(Note, (Probe) => island(Probe, { texts, dates }))).toEqual({ texts, dates })
    })
    fc.assert(property, { seed: 1, numRuns: 60 })
  })
})

describe('attributes of a custom element', () => {
  test.for([
    [String, ' [a] ', ' [a] '],
    [String, '', ''],
    [Number, ' 2.50\n', 2.5],
    [Number, '', undefined],
    [Boolean, '', true],
    [Boolean, 'open', true],
    [Boolean, ' False ', false],
    [Date, '2026-03-01T09:30:00+00:00', new Date('2026-03-01T09:30Z')],
    [[Date], '["2026-03-01"]', [new Date('2026-03-01')]],
    [Object, ' {"a":1} ', { a: 1 }],
    [Array, ' ', undefined],
    [undefined, '7', '7'],
    [typed(), '{"a":1}', { a: 1 }],
    [z.string(), '[draft]', '[draft]'],
    [z.number(), '7', 7],
    [z.number(), '', undefined],
    [z.object({ a: z.number() }), '{"a":1}', { a: 1 }],
  ])('case %# is read', ([type, text, value]) => {
    expect(readAttribute({ name: 'a', type, optional: true }, text)).toEqual({
      value,
      problems: [],
    })
  })

  test.for([
    [{ type: Number }, 'None', 'must be a number, but got "None"'],
    [{ type: Number }, '', 'is required'],
    [{ type: Number, max: 3 }, '4', 'must be at most 3'],
    [{ type: [String] }, "['a']", 'json.dumps'],
    [{ type: z.enum(['a']) }, 'b', 'but got "b"'],
  ])('case %# is refused', ([param, text, problem]) => {
    const { problems } = readAttribute({ name: 'a', ...param }, text)
    expect(problems).toEqual([expect.stringContaining(problem)])
  })

  test('a property keeps objects as they are, and reads text by its type', () => {
    const list = [1]
    const valueFor = (type, given) => readProperty({ name: 'a', type, optional: true }, given).value
    expect(valueFor([Number], list)).toBe(list)
    expect(valueFor(Number, '2')).toBe(2)
    expect(valueFor(Number, null)).toBe(undefined)
    expect(valueFor(Boolean, '')).toBe(false)
    expect(valueFor(typed(), '[1]')).toBe('[1]')
  })
})
