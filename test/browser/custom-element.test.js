import { describe, expect } from 'vitest'
import { liveIn, test, textOf } from './embed/site.js'

const counters = () => void R.define_element('x-counter', Counter)

test('a move keeps state; a removal cleans up once; it then works again', async ({ visit }) => {
  const page = await visit('<x-counter id="a" step="5"></x-counter><main></main>', counters)
  await page.click('button')
  await page.evaluate(() => document.querySelector('main').append(window.a))
  await textOf(page, 'main').toBe('n 5')
  await page.evaluate(() => {
    window.element = window.a
    element.remove()
  })
  await liveIn(page).toEqual([])
  await page.evaluate(() => document.body.append(element))
  await page.click('button')
  await textOf(page, 'body').toBe('n 5')
  expect(await page.evaluate(() => [live, mounts])).toEqual([['n'], ['n', 'n']])
})

test('dashed attributes and properties are params, and the last write wins', async ({ visit }) => {
  const page = await visit('<x-user id="a" user-name="Ada" nick-name="A" tags="[1]">', () => {
    window.renders = 0
    window.a.tags = R.observable([2])
    const User = R.component('User')
      .param('user_name', String)
      .param('nickName', String, { default: 'none' })
      .param('tags', [Number])
      .render(({ params }) => ++window.renders && Object.values(params).join(' '))
    R.define_element('x-user', User)
  })
  await textOf(page, '#a').toBe('Ada A 2')
  await page.evaluate(() => {
    window.a.setAttribute('user-name', '<b>Bo</b>')
    window.a.setAttribute('nick-name', 'B')
  })
  await textOf(page, '#a').toBe('<b>Bo</b> B 2')
  expect(await page.evaluate(() => renders)).toBe(2)
  await page.evaluate(() => window.a.tags.push(3))
  await textOf(page, '#a').toBe('<b>Bo</b> B 2,3')
  const read = await page.evaluate(() => {
    window.a.user_name = 'Cy'
    window.a.removeAttribute('nick-name')
    window.a.setAttribute('tags', ' [4, "5"] ')
    return [window.a.user_name, window.a.nickName, window.a.tags]
  })
  expect(read).toEqual(['Cy', 'none', [4, 5]])
  await textOf(page, '#a').toBe('Cy none 4,5')
})

test('a Boolean is true when present, unless it reads false', async ({ visit }) => {
  const page = await visit('<x-flag id="a" class="big" open></x-flag>', () => {
    const Flag = R.component('Flag').param('open', Boolean, { default: false })
    R.define_element(
      'x-flag',
      Flag.render(({ params }) => `${params.open}`),
    )
  })
  await textOf(page, '#a').toBe('true')
  for (const text of ['false', 'true']) {
    await page.evaluate((value) => window.a.setAttribute('open', value), text)
    await textOf(page, '#a').toBe(text)
  }
  await page.evaluate(() => window.a.removeAttribute('open'))
  await textOf(page, '#a').toBe('false')
})

test('a bad attribute is logged, and what was there stays', async ({ visit, errors }) => {
  const page = await visit('<x-counter id="a" step="two">Server</x-counter>', counters)
  const message = /<x-counter> \(#a\): "step" must be a number, but got "two"/
  await expect.poll(() => errors).toEqual([expect.stringMatching(message)])
  await textOf(page, '#a').toBe('Server')
  await page.evaluate(() => window.a.setAttribute('step', '2'))
  await page.click('button')
  await page.evaluate(() => window.a.setAttribute('step', 'x'))
  await page.click('button')
  await textOf(page, '#a').toBe('n 4')
  expect(errors.splice(0)).toHaveLength(2)
})

test('a required property may be set just after the element is added', async ({ visit }) => {
  const page = await visit('', () => {
    const Name = R.component('Name').param('user', Object)
    const Element = R.define_element(
      'x-name',
      Name.render(({ params }) => params.user.name),
    )
    document.body.appendChild(new Element()).user = { name: 'Ada' }
  })
  await textOf(page, 'body').toBe('Ada')
})

test('a name that is taken or malformed, or no component, is refused', async ({ visit }) => {
  const page = await visit('', counters)
  const define = (name, component) =>
    page.evaluate(([as, what]) => R.define_element(as, window[what]), [name, component])
  await expect(define('x-counter', 'Card')).rejects.toThrow('<x-counter> is taken')
  await expect(define('card', 'Card')).rejects.toThrow('lowercase with a dash')
  await expect(define('x-card', 'Nothing')).rejects.toThrow('needs a component, but got undefined')
})

/** Runs in the page. Its text as a reader meets it, through shadow roots and slots. */
function shownText() {
  function read(node) {
    if (node instanceof Text) return node.data
    if (!(node instanceof Element) || getComputedStyle(node).display === 'none') return ''
    const assigned = node.assignedNodes?.() ?? []
    const children = assigned.length ? assigned : (node.shadowRoot ?? node).childNodes
    return ` ${Array.from(children, read).join('')} `
  }
  return read(document.body).replace(/\s+/g, ' ').trim()
}

describe.for([
  ['light DOM', false],
  ['shadow DOM', true],
])('%s', ([, shadow]) => {
  const define = (name, component, styles) =>
    `() => void R.define_element('${name}', ${component}, { shadow: ${shadow}, styles: ${JSON.stringify(styles)} })`
  const looks = (page) => expect.poll(() => page.evaluate(shownText))

  test('children appear once, as the same nodes, and follow the page', async ({ visit }) => {
    const page = await visit('<x-card id="a">one <i>two</i></x-card><x-card id="b">', () => {})
    await page.$eval('i', (child) => void Object.assign(window, { child }))
    await page.evaluate(`(${define('x-card', 'Card')})()`)
    await looks(page).toBe('Card: one two Card:')
    await page.evaluate(() => (window.a.closed = true))
    await looks(page).toBe('Card: Card:')
    await page.evaluate(() => {
      window.a.closed = false
      window.a.append(' three')
      window.b.append('first')
    })
    await looks(page).toBe('Card: one two three Card: first')
    expect(await page.evaluate(() => child.checkVisibility())).toBe(true)

    await page.evaluate(() => (window.a.textContent = 'new'))
    await looks(page).toBe('Card: new Card: first')
    await page.evaluate(() => window.b.replaceWith(window.a.cloneNode(true)))
    await looks(page).toBe('Card: new Card: new')
  })

  test('elements nest, and a copy of them does too', async ({ visit }) => {
    const body = '<x-card id="a">out <x-card>in</x-card></x-card>'
    const page = await visit(body, define('x-card', 'Card'))
    await page.evaluate(() => document.body.append(window.a.cloneNode(true)))
    await looks(page).toBe('Card: out Card: in Card: out Card: in')
  })

  test('a render that throws leaves the children in sight', async ({ visit, errors }) => {
    const page = await visit('<x-fragile>Server</x-fragile>', define('x-fragile', 'Fragile'))
    await looks(page).toBe('Server')
    expect(errors.splice(0)).toEqual([expect.stringContaining('<x-fragile>: It broke')])
  })

  test('styles apply under the policy, and a shadow root keeps them in', async ({ visit }) => {
    const body = '<x-card></x-card><x-card></x-card><b>Page</b>'
    const page = await visit(body, define('x-card', 'Card', 'b { color: rgb(1, 2, 3) }'))
    const colours = await page
      .locator('b')
      .evaluateAll((nodes) => nodes.map((node) => [node.textContent, getComputedStyle(node).color]))
    expect(Object.fromEntries(colours)).toEqual({
      'Card:': 'rgb(1, 2, 3)',
      Page: shadow ? 'rgb(0, 0, 0)' : 'rgb(1, 2, 3)',
    })
    expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(shadow ? 0 : 1)
  })

  test('fired events leave the host, and native ones of their names do not', async ({ visit }) => {
    const page = await visit('<x-field id="a"></x-field>', () => {
      window.heard = []
      const listen = (node, name) =>
        node.addEventListener(name, (event) => heard.push([name, event.detail, event.composed]))
      for (const node of [window.a, document]) listen(node, 'input')
      for (const name of ['done', 'key_seen', 'keyup']) listen(document, name)
      window.Field = R.component('Field')
        .fires('input', String)
        .fires('done')
        .fires('key_seen', String, Number)
        .render(({ fire }) =>
          R.INPUT()
            .on('input', (event) => fire('input', event.target.value))
            .on('key_down', (event) => fire('key_seen', event.key, 1))
            .on('blur', () => fire('done')),
        )
    })
    await page.evaluate(`(${define('x-field', 'Field')})()`)
    await page.press('input', 'a')
    await page.locator('input').blur()
    expect(await page.evaluate(() => heard)).toEqual([
      ['key_seen', ['a', 1], true],
      ['input', 'a', true],
      ['input', 'a', true],
      ['keyup', 0, true],
      ['done', null, true],
    ])
  })
})

test('one of our tags drives an element, and clears its props', async ({ visit }) => {
  const page = await visit('<main></main>', () => {
    R.define_element('x-counter', Counter)
    R.define_element('x-card', Card, { shadow: true })
    window.state = R.observable({ props: { closed: true }, step: '3', last: 0 })
    const counter = () =>
      R.tag('x-counter')({ step: state.step }).on('change', ({ detail }) => (state.last = detail))
    R.mount(() => R.tag('x-card')(state.props, counter), 'main')
  })
  expect(await page.isVisible('button')).toBe(false)
  await page.evaluate(() => (state.props = {}))
  await page.click('button')
  await page.evaluate(() => (state.step = undefined))
  await page.click('button')
  expect(await page.evaluate(() => state.last)).toBe(4)
})
