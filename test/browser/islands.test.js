import { expect } from 'vitest'
import { deferred } from '../support/page.js'
import { island, liveIn, pageOf, test, textOf } from './embed/site.js'

const start = () => {
  window.stop_islands = R.islands({ Counter, Fragile, Slow })
}

const append = (page, markup) =>
  page.evaluate((text) => document.body.insertAdjacentHTML('beforeend', text), markup)

test('islands mount, keep their state through a move, and unmount', async ({ visit }) => {
  const page = await visit(island('Counter', { label: 'a', step: 2 }, 'id="a"', 'Wait'), start)
  await page.click('#a button')
  await textOf(page, 'body').toBe('a 2')

  await append(page, `<section>${island('Counter', { label: 'b' })}</section>`)
  await page.evaluate(() => document.querySelector('section').append(window.a))
  await textOf(page, 'section').toBe('b 0\na 2')
  expect(await page.evaluate(() => mounts)).toEqual(['a', 'b'])

  await page.evaluate(() => document.querySelector('section').remove())
  await liveIn(page).toEqual([])
})

test('new params update in place; a new name or content starts afresh', async ({ visit }) => {
  const page = await visit(island('Counter', {}, 'id="a"', 'Wait'), start)
  await page.click('button')
  await page.evaluate(() => (window.a.dataset.params = '{"label":"new"}'))
  await textOf(page, '#a').toBe('new 1')

  await page.evaluate(() => (window.a.innerHTML = '<p>Swapped in</p>'))
  await textOf(page, '#a').toBe('new 0')
  await liveIn(page).toEqual(['new'])

  await page.evaluate(() => window.a.removeAttribute('data-component'))
  await textOf(page, '#a').toBe('Swapped in')
  await liveIn(page).toEqual([])
})

test('only the root is scanned, and stopping brings the markup back', async ({ visit }) => {
  const inside = island('Counter', { label: 'in' }, '', 'Server')
  const page = await visit(`<main>${inside}</main>${island('Counter')}`, () => {
    window.stop_islands = R.islands({ Counter }, 'main')
  })
  await liveIn(page).toEqual(['in'])
  await page.evaluate(() => stop_islands())
  await page.evaluate((text) => (document.querySelector('main').innerHTML += text), inside)
  await textOf(page, 'main').toBe('Server\nServer')
  await liveIn(page).toEqual([])
})

test.for([
  ['bad JSON', '<div data-component="Counter" data-params="{oops">', /"Counter".*is not JSON/],
  ['a bad param', '<div data-component="Counter" data-params={"step":"x"}>', /"step" must be a n/],
  ['a bad moment', '<div data-component="Counter" data-when="soon">', /"Counter".*but is "soon"/],
  ['an unknown name', '<div data-component="constructor">', /"constructor".*Counter, Fragile/],
  ['a render that throws', '<div data-component="Fragile" id="f">', /"Fragile" \(#f\): It broke/],
])('%s is logged, and the markup stays', async ([, tag, message], { visit, errors }) => {
  const page = await visit(`${tag}<a href="/">Server</a></div>${island('Counter')}`, () => {
    window.link = document.querySelector('a')
    R.islands({ Counter, Fragile })
  })
  await expect.poll(() => errors).toEqual([expect.stringMatching(message)])
  errors.length = 0
  await liveIn(page).toEqual(['n'])
  await textOf(page, 'body').toBe('Server\nn 0')
  expect(await page.evaluate(() => link.parentNode.childNodes.length)).toBe(1)
})

test('a broken island recovers with new params, and can break again', async ({ visit, errors }) => {
  const page = await visit(island('Fragile', {}, 'id="f"', 'Server'), start)
  await page.evaluate(() => (window.f.dataset.params = '{"fails":false}'))
  await textOf(page, '#f').toBe('inner 0')
  await page.evaluate(() => (window.f.dataset.params = ''))
  await textOf(page, '#f').toBe('Server')
  await expect.poll(() => errors.length).toBe(2)
  errors.length = 0
})

test('the markup stays through the first load, also if that fails', async ({ visit, errors }) => {
  const page = await visit(island('Slow', {}, 'id="a"', '<i>Server</i>'), start)
  await textOf(page, '#a').toBe('Server')
  await page.evaluate(() => answer('Loaded'))
  await expect.poll(() => page.innerHTML('#a')).toBe('<p>Loaded</p>')

  await append(page, island('Slow', {}, 'id="b"', '<i>Server</i>'))
  await page.evaluate(() => refuse(new Error('Offline')))
  await expect.poll(() => errors).toEqual([expect.stringMatching(/"Slow" \(#b\): Offline/)])
  errors.length = 0
  expect(await page.innerHTML('#b')).toBe('<i>Server</i>')
})

test('a lazy component loads once, while the markup stays', async ({ visit }) => {
  const module = deferred()
  const body = ['a', 'b', 'gone'].map((id) => island('Lazy', { label: id }, `id="${id}"`, 'Server'))
  const app = () => {
    window.loads = 0
    R.islands({ Lazy: () => ++window.loads && load('/lazy.js'), Unused: () => load('/unused.js') })
  }
  const files = { '/lazy.js': () => module.promise }
  // The import that is held back holds the load event too.
  const page = await visit(body.join(''), app, files, { waitUntil: 'commit' })
  await page.evaluate(() => window.gone.remove())
  await textOf(page, 'body').toBe('Server\nServer')
  module.resolve(`export { Counter as default } from '/components.js'`)
  await textOf(page, 'body').toBe('a 0\nb 0')
  expect(await page.evaluate(() => [loads, mounts])).toEqual([1, ['a', 'b']])
})

test('a failed import is logged, and the next island tries again', async ({ visit, errors }) => {
  const page = await visit(island('Counter', {}, '', 'Server') + island('Empty'), () => {
    let tries = 0
    R.islands({
      Counter: () => (tries++ ? load('/components.js') : Promise.reject(new Error('Offline'))),
      Empty: async () => ({ default: 7 }),
    })
  })
  await expect
    .poll(() => errors.toSorted())
    .toEqual([
      expect.stringMatching(/"Counter": Offline/),
      expect.stringMatching(/exports no comp/),
    ])
  errors.length = 0
  await append(page, island('Counter'))
  await textOf(page, 'body').toBe('Server\nn 0')
})

test('data-when waits for idle time, or for the island to show', async ({ visit }) => {
  const body =
    island('Counter', { label: 'idle' }, 'data-when="idle"') +
    '<br>'.repeat(200) +
    island('Counter', { label: 'far' }, 'data-when="visible" id="far"')
  const page = await visit(body, () => {
    R.islands({ Counter })
    window.at_once = [...live]
  })
  await liveIn(page).toEqual(['idle'])
  expect(await page.evaluate(() => at_once)).toEqual([])
  await page.evaluate(() => window.far.scrollIntoView())
  await liveIn(page).toEqual(['far', 'idle'])
})

test('a 64-bit id is never rounded', async ({ visit, errors }) => {
  const body = ['label', 'step'].map(
    (name) => `<p data-component="Counter" data-params='{"${name}": 9007199254740993}'></p>`,
  )
  const page = await visit(body.join(''), start)
  await textOf(page, 'body').toBe('9007199254740993 0')
  expect(errors.splice(0)).toEqual([expect.stringContaining('"step" must be a number')])
})

test('an island in the markup that another replaces does not mount', async ({ visit }) => {
  const page = await visit(island('Counter', { label: 'out' }, '', island('Counter')), start)
  expect(await page.evaluate(() => mounts)).toEqual(['out'])
})

test('a script that runs before the page has arrived waits for it', async ({ visit }) => {
  const rest = deferred()
  const page = await visit(
    '',
    () => {
      R.islands({ Counter })
      R.define_element('x-card', Card)
      return fetch('/started')
    },
    {
      '/started': () => rest.resolve('markup</div></x-card>'),
      // WebKit runs no module's script element this early, and parses no first part that is short.
      '/early.js': `import('/app.js')`,
      async *'/'() {
        const start = pageOf(
          `<!--${' '.repeat(2000)}--><x-card><div data-component="Counter">Server `,
        )
        yield start.replace(/<script.*?>/, '<script src="/early.js">').replace('</body></html>', '')
        yield rest.promise
      },
    },
  )
  await textOf(page, 'body').toMatch(/^Card:\s+n 0$/)
  expect(await page.evaluate(() => mounts)).toEqual(['n'])
})

test('two copies of the library share a page', async ({ visit, errors }) => {
  const body = ['Counter', 'First', 'Second', 'Typo'].map((label) => island(label, { label }))
  const page = await visit(
    '',
    () => {
      R.islands({ Counter, First: Counter })
      R.define_element('x-counter', Counter)
    },
    {
      '/': pageOf(
        `${body.join('')}<x-counter label="element"></x-counter>`,
        '<script type="module" src="/second.js"></script>',
      ),
      '/second.js': `import { R, Counter } from '/min/components.js'
        window.stop_second = R.islands({ Counter, Second: Counter })
        R.define_element('x-counter', Counter)`,
    },
  )
  for (const button of await page.locator('button').all()) await button.click()
  await textOf(page, 'body').toBe('Counter 1\nFirst 1\nSecond 1\nelement 1')
  await expect.poll(() => errors).toEqual([expect.stringContaining('island "Typo"')])
  errors.length = 0

  await append(page, island('Counter', { label: 'later' }))
  await page.evaluate(() => stop_second())
  await liveIn(page).toEqual(['Counter', 'First', 'element', 'later'])
  expect(await page.evaluate(() => mounts.length)).toBe(5)
})
