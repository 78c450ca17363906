import { describe, expect } from 'vitest'
import { engine } from '../support/engines.js'
import { island, liveIn, pageOf, test, textOf } from './embed/site.js'

const counter = (label, attributes = '') => island('Counter', { label }, attributes, 'Server')

/** One of each kind of embedded component. */
const widgets = (name) =>
  `${counter(name)}<x-card><i>child</i><x-counter label="${name}-element"></x-counter></x-card>` +
  '<x-card closed id="closed"><i>kept</i></x-card>'

const shown = (name) => new RegExp(`^${name} 0\\s+Card: child\\s*${name}-element 0\\s+Card:$`)

/** Expects this many of the counters that were ever mounted to be in memory. */
async function expectSurvivors(page, count) {
  // Only Chromium's driver can have garbage collected.
  if (engine !== 'chromium') return
  const devtools = await page.devtools()
  async function survivors() {
    await devtools.send('HeapProfiler.collectGarbage')
    return page.evaluate(() => instances.filter((instance) => instance.deref()).length)
  }
  await expect.poll(survivors).toBe(count)
}

describe('Turbo', () => {
  const app = () => {
    R.islands({ Counter })
    R.define_element('x-counter', Counter)
    R.define_element('x-card', Card)
    return load('/turbo.js')
  }
  const go = (page, path) =>
    page.evaluate(
      (to) =>
        new Promise((resolve) => {
          addEventListener('turbo:load', () => resolve(), { once: true })
          if (to) Turbo.visit(to, { action: to === location.pathname ? 'replace' : 'advance' })
          else history.back()
        }),
      path,
    )

  test('visits, and Back from the cache, mount once and leak nothing', async ({ visit }) => {
    let requests = 0
    const page = await visit('', app, {
      '/': () => ++requests && pageOf(`<main>${widgets('one')}</main>`),
      '/two': pageOf(`<main>${widgets('two')}</main>`),
    })
    for (let round = 0; round < 3; round++) {
      await go(page, '/two')
      await textOf(page, 'main').toMatch(shown('two'))
      await liveIn(page).toEqual(['two', 'two-element'])
      await go(page)
      await textOf(page, 'main').toMatch(shown('one'))
      await liveIn(page).toEqual(['one', 'one-element'])
    }
    expect(requests).toBe(1)
    expect(await page.evaluate(() => mounts.filter((label) => label === 'one').length)).toBe(4)

    await page.evaluate(() => {
      for (const button of document.querySelectorAll('button')) button.click()
      document.querySelector('#closed').closed = false
    })
    await textOf(page, 'main').toMatch(/^one 1\s+Card: child\s*one-element 1\s+Card: kept$/)
    await expectSurvivors(page, 2)
  })

  test('a permanent element keeps its state', async ({ visit }) => {
    const player = `<aside id="player" data-turbo-permanent>
      ${counter('island')}<x-counter label="element"></x-counter></aside>`
    const page = await visit(player, app, { '/two': pageOf(`<h1>Two</h1>${player}`) })
    for (const button of await page.locator('button').all()) await button.click()
    await go(page, '/two')
    await textOf(page, 'body').toMatch(/^Two\s+island 1\s+element 1$/)
    await go(page)
    await textOf(page, 'body').toMatch(/^island 1\s+element 1$/)
    await liveIn(page).toEqual(['element', 'island'])
  })

  test('a refresh by morphing brings new params, and keeps state', async ({ visit }) => {
    const bodies = [
      `${counter('a1')}<x-counter label="b1"></x-counter><x-card>c1</x-card>${counter('gone')}`,
      `${counter('a2')}<x-counter label="b2"></x-counter><x-card>c2</x-card><div>Plain</div>`,
    ]
    const morphing = '<meta name="turbo-refresh-method" content="morph">'
    const page = await visit('', app, { '/': () => pageOf(bodies.shift(), morphing) })
    for (const button of await page.locator('button').all()) await button.click()
    await go(page, '/')
    await textOf(page, 'body').toMatch(/^a2 1\s+b2 1\s+Card: c2\s+Plain$/)
    await liveIn(page).toEqual(['a1', 'b1'])
    for (const button of await page.locator('button').all()) await button.click()
    await textOf(page, 'body').toMatch(/^a2 2\s+b2 2/)
  })

  test('frames and streams', async ({ visit }) => {
    const frame = (content) => `<turbo-frame id="frame">${content}</turbo-frame>`
    const page = await visit(frame(`${counter('old')}<a href="/next">Next</a>`), app, {
      '/next': frame(counter('new', 'id="new"')),
    })
    await page.click('a')
    await liveIn(page).toEqual(['new'])
    const stream = `<turbo-stream action="replace" target="new">
      <template>${counter('streamed')}</template></turbo-stream>`
    await page.evaluate((message) => Turbo.renderStreamMessage(message), stream)
    await liveIn(page).toEqual(['streamed'])
    await textOf(page, 'body').toBe('streamed 0')
  })
})

describe('htmx', () => {
  const app = async () => {
    R.islands({ Counter })
    R.define_element('x-counter', Counter)
    R.define_element('x-card', Card)
    // htmx never starts if it arrives between DOMContentLoaded and load.
    await new Promise((resolve) => addEventListener('load', resolve))
    ;(await load('/htmx.js')).default.process(document.body)
  }
  const link = (path, attributes) => `<a href="${path}" hx-get="${path}" ${attributes}>Go</a>`

  test.for(['innerHTML', 'outerHTML'])('%s swaps leak nothing', async (swap, { visit }) => {
    let round = 0
    const content = () => {
      const markup = widgets(`w${round++}`)
      return swap === 'outerHTML' ? `<main>${markup}</main>` : markup
    }
    const body = `${link('/part', `hx-target="main" hx-swap="${swap}"`)}<main></main>`
    const page = await visit(body, app, { '/part': content })
    for (const name of ['w0', 'w1', 'w2']) {
      await page.click('a')
      await textOf(page, 'main').toMatch(shown(name))
      await liveIn(page).toEqual([name, `${name}-element`])
    }
    expect(await page.evaluate(() => mounts.length)).toBe(6)
    await expectSurvivors(page, 2)
  })

  test('Back restores the page from its saved markup', async ({ visit }) => {
    const body = `${link('/two', 'hx-target="main" hx-push-url="true"')}<main>${widgets('one')}</main>`
    const page = await visit(body, app, { '/two': widgets('two') })
    await page.click('a')
    await liveIn(page).toEqual(['two', 'two-element'])
    await page.evaluate(() => history.back())
    await liveIn(page).toEqual(['one', 'one-element'])
    await textOf(page, 'main').toMatch(shown('one'))
    await page.evaluate(() => document.querySelector('#closed').removeAttribute('closed'))
    await textOf(page, '#closed').toBe('Card: kept')
    expect(await page.evaluate(() => mounts.length)).toBe(6)
  })
})
