import { expect } from 'vitest'
import { test } from '../support/engines.js'

test('unsafe_html is parsed in its place, and runs no script element', async ({ open }) => {
  const page = await open()
  const found = await page.evaluate(() => {
    const { unsafe_html, TABLE, TBODY, SVG, STYLE } = R
    R.mount(
      [
        TABLE(TBODY(unsafe_html('<tr><td>a</td></tr>'))),
        SVG(unsafe_html('<linearGradient gradientUnits="userSpaceOnUse"/><path d="M0 0"/>')),
        STYLE(unsafe_html('a > b::after { content: "<i>" }')),
        unsafe_html(
          '<script>window.ran = true</script><input checked type="checkbox" style="width: 5px">',
        ),
      ],
      '#app',
    )
    const find = (selector) => document.querySelector(`#app ${selector}`)
    return [
      find('tbody').rows.length,
      find('svg > path') instanceof SVGPathElement,
      find('linearGradient').gradientUnits.baseVal,
      find('style').textContent,
      find('input').checked,
      find('input').style.width,
      'ran' in window,
    ]
  })
  expect(found).toEqual([1, true, 1, 'a > b::after { content: "<i>" }', true, '5px', false])
})

test('a link made from data has no script URL', async ({ open, problems }) => {
  const page = await open()
  const protocols = await page.evaluate(() => {
    const given = [
      { href: 'x:f()', protocol: 'javascript' },
      { href: ['javascript:f()'] },
      { href: ' JaVa\tScript:f()' },
    ]
    R.mount(
      given.map((props) => R.A(props)),
      '#app',
    )
    return [...document.querySelectorAll('a')].map(({ protocol }) => protocol)
  })
  expect(protocols).toEqual(['x:', ':', ':'])
  expect(problems.splice(0)).toHaveLength(3)
})

test('100,000 children in one array render', async ({ open }) => {
  const page = await open()
  const count = await page.evaluate(() => {
    const target = document.createElement('div')
    R.mount(R.DIV(Array.from({ length: 100_000 }, (_, index) => R.SPAN(index))), target)
    return target.firstChild.childElementCount
  })
  expect(count).toBe(100_000)
})

test("a tracked Set and Map have the browser's newer methods", async ({ open }) => {
  const page = await open()
  const results = await page.evaluate(() => {
    const item = {}
    const { one, other, map } = R.observable({
      one: new Set([item, 1]),
      other: new Set([item]),
      map: new Map(),
    })
    const size = R.computed(() => map.size)
    const before = size.value
    map.getOrInsert('list', []).push(1)
    return [
      one.union(other).size,
      other.isSubsetOf(one),
      before,
      size.value,
      map.get('list').length,
    ]
  })
  expect(results).toEqual([2, true, 0, 1, 1])
})

test('hidden content keeps its order, text, scroll and typing, and cannot be focused', async ({
  open,
}) => {
  const page = await open()
  await page.evaluate(() => {
    const { DIV, INPUT, Try } = R
    window.state = R.observable({ id: 1 })
    const data = R.resource(() =>
      state.id === 1 ? 'one' : new Promise((resolve) => Object.assign(window, { resolve })),
    )
    const scroller = () =>
      DIV(
        { id: 'scroller', style: { height: 50, overflow: 'auto', top: state.id } },
        DIV({ style: { height: 900 } }),
      )
    R.mount(
      ['(', Try('bare ', scroller, INPUT(), () => data.value).while_loading('…'), ')'],
      '#app',
    )
  })
  await page.fill('input', 'typed')
  await page.$eval('#scroller', (node) => node.scrollTo(0, 300))
  await page.evaluate(() => state.id++)
  expect([await page.innerText('#app'), await page.isVisible('#scroller')]).toEqual(['(…)', false])
  expect(
    await page.$eval('input', (node) => [node.blur(), node.focus()] && node.matches(':focus')),
  ).toBe(false)
  await page.evaluate(() => resolve('two'))
  expect([await page.textContent('#app'), await page.inputValue('input')]).toEqual([
    '(bare two)',
    'typed',
  ])
  expect(await page.$eval('#scroller', (node) => [node.scrollTop, node.style.cssText])).toEqual([
    300,
    'height: 50px; overflow: auto; top: 2px;',
  ])
})

test('Try works inside a select', async ({ open }) => {
  const page = await open()
  await page.evaluate(() => {
    const names = R.resource(() => new Promise((resolve) => Object.assign(window, { resolve })))
    const options = R.each(
      () => names.value,
      (name) => R.OPTION(name),
    )
    R.mount(
      R.SELECT(
        { value: 'b' },
        options.while_loading(() => R.OPTION('…')),
      ),
      '#app',
    )
  })
  expect(await page.innerHTML('select')).toBe('<option>…</option>')
  await page.evaluate(() => resolve(['a', 'b']))
  expect([await page.innerHTML('select'), await page.inputValue('select')]).toEqual([
    '<option>a</option><option>b</option>',
    'b',
  ])
})

test('an error in a handler leaves the page as it is, and is uncaught', async ({
  open,
  problems,
}) => {
  const page = await open()
  await page.evaluate(() => {
    R.mount(
      R.BUTTON('go')
        .on('click', () => JSON.parse('{'))
        .rescue(() => 'rescued'),
      '#app',
    )
  })
  await page.click('button')
  expect(await page.textContent('#app')).toBe('go')
  expect(problems.splice(0)).toEqual([expect.stringContaining('JSON')])
})
