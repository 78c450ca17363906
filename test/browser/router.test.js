import { describe, expect } from 'vitest'
import { test } from '../support/engines.js'
import {
  follow,
  go,
  heading,
  release,
  scroll,
  scrollTo,
  startFixture,
  value,
} from './router/support.js'

const FIXTURE = '/test/browser/router/index.html'

const start = (...args) => startFixture(FIXTURE, ...args)
const focus = (page) =>
  value(page, () => document.activeElement.id || document.activeElement.localName)
const announcement = (page) => value(page, () => document.querySelector('[aria-live]').textContent)
const faqTop = (page) =>
  value(page, () =>
    Math.round(Math.abs(document.querySelector('#faq')?.getBoundingClientRect().top)),
  )

describe.each(['browser', 'hash'])('%s history', (history) => {
  test('a link scrolls to the top; Back, Forward and a reload return', async ({ open }) => {
    const page = await start(open, history, '/home')
    await scrollTo(page, 700)
    await follow(page, 'other')
    await heading(page).toBe('Other')
    await scroll(page).toBe(0)
    await scrollTo(page, 300)
    await go(page, -1)
    await heading(page).toBe('Home')
    await scroll(page).toBe(700)
    await go(page, 1)
    await scroll(page).toBe(300)
    await page.reload()
    await scroll(page).toBe(300)
  })

  test('Back returns to a place in a list once the list is there', async ({ open }) => {
    const page = await start(open, history, '/list')
    await release(page)
    await scrollTo(page, 2000)
    await follow(page, 'other')
    await go(page, -1)
    await heading(page).toBe('List')
    await scroll(page).toBe(0)
    await release(page)
    await scroll(page).toBe(2000)
  })

  test('a fragment in a lazy route is reached once it has rendered', async ({ open }) => {
    const page = await start(open, history, '/home')
    await follow(page, 'faq')
    await release(page)
    await faqTop(page).toBe(0)
    await focus(page).toBe('faq')
    await scrollTo(page, 0)
    await follow(page, 'faq')
    await faqTop(page).toBe(0)
  })

  test('a deep link scrolls to its fragment, and takes no focus', async ({ open }) => {
    const page = await start(open, history, '/docs#faq')
    await release(page)
    await faqTop(page).toBe(0)
    expect(await page.evaluate(() => document.activeElement.localName)).toBe('body')
    await announcement(page).toBe('')
  })

  test('a cancelled Back restores the URL, from any distance', async ({ open }) => {
    const page = await start(open, history, '/home')
    await follow(page, 'other')
    await follow(page, 'guarded')
    await page.reload()
    await heading(page).toBe('Guarded')
    await go(page, -2)
    await value(page, () => [window.asked, location.href.endsWith('/guarded')]).toEqual([1, true])
    await page.evaluate(() => Object.assign(window, { mayLeave: true }).history.back())
    await heading(page).toBe('Other')
  })

  test('awkward params survive a reload', async ({ open }) => {
    const page = await start(open, history, '/home')
    for (const [name, text] of [
      ['percent', '50%'],
      ['dots', '..'],
    ]) {
      await follow(page, name)
      await page.reload()
      await heading(page).toBe(text)
    }
  })
})

test('focus moves to the new heading, and the page is announced', async ({ open }) => {
  const page = await start(open, 'browser', '/home')
  await value(page, () => document.title).toBe('Home page')
  await follow(page, 'other')
  await focus(page).toBe('h1')
  await announcement(page).toBe('Other page')
  await follow(page, 'loaded')
  await page.getByText('Loading').waitFor()
  await release(page)
  await value(page, () => document.activeElement.textContent).toBe('Loaded')
  await announcement(page).toBe('Loaded')
})

test('focus stays in a field that the page focused, or that is being typed in', async ({
  open,
}) => {
  const page = await start(open, 'browser', '/home')
  await follow(page, 'field')
  await announcement(page).toBe('Field')
  await focus(page).toBe('own')
  await page.locator('#search').pressSequentially('abc')
  await heading(page).toBe('abc')
  await focus(page).toBe('search')
})

test('a change of query moves neither scroll nor focus', async ({ open }) => {
  const page = await start(open, 'browser', '/home')
  await scrollTo(page, 900)
  await follow(page, 'query')
  await page.evaluate(() => App.set_query({ more: 1 }))
  expect(
    await page.evaluate(() => [location.search, scrollY, document.activeElement.text]),
  ).toEqual(['?page=2&more=1', 900, 'query'])
})

test('memory history leaves the URL and the scrolling alone', async ({ open }) => {
  const page = await start(open, 'memory', '')
  await page.evaluate(() => App.navigate('/home'))
  await scrollTo(page, 500)
  await follow(page, 'other')
  await announcement(page).toBe('Other page')
  expect(await page.evaluate(() => [location.pathname, scrollY])).toEqual([FIXTURE, 500])
})

test('entries made by a plain anchor count like any other', async ({ open }) => {
  const page = await start(open, 'browser', '/home')
  await follow(page, 'guarded')
  await scrollTo(page, 100)
  await follow(page, 'anchor')
  await scroll(page).toBeGreaterThan(4000)
  await follow(page, 'query')
  await go(page, -3)
  await value(page, () => [window.asked, location.search]).toEqual([1, '?page=2'])
  await go(page, -1)
  await value(page, () => App.current.location.hash).toBe('#end')
  await go(page, -1)
  await scroll(page).toBe(100)
})

test('modified clicks, target and download are left to the browser', async ({ open }) => {
  const page = await start(open, 'browser', '/home')
  await page.evaluate(() => {
    window.taken = []
    for (const type of ['click', 'auxclick']) {
      addEventListener(type, (event) => {
        taken.push(event.defaultPrevented)
        event.preventDefault()
      })
    }
  })
  const entries = await page.evaluate(() => history.length)
  for (const key of ['Control', 'Meta', 'Shift', 'Alt'])
    await follow(page, 'other', { modifiers: [key] })
  await follow(page, 'other', { button: 'middle' })
  await follow(page, 'target')
  await follow(page, 'download')
  expect(await page.evaluate(() => taken.splice(0))).toEqual(Array(7).fill(false))
  for (let count = 0; count < 3; count++) await follow(page, 'home')
  expect(await page.evaluate(() => [history.length, location.pathname])).toEqual([
    entries,
    '/routed/home',
  ])
  await follow(page, 'whole')
  await heading(page).toBe('Other')
  expect(await page.evaluate(() => taken)).toEqual(Array(4).fill(true))
})

test('view transitions capture the old page, and the newest navigation still wins', async ({
  open,
}) => {
  const page = await start(open, 'browser', '/home', { view_transitions: true })
  const seen = await page.evaluate(async () => {
    const shown = () => document.querySelector('h1').textContent
    const startViewTransition = document.startViewTransition.bind(document)
    const frames = []
    let last
    document.startViewTransition = (update) => {
      last = startViewTransition(async () => {
        const before = shown()
        await update()
        frames.push([before, shown()])
      })
      return last
    }
    App.navigate('/field')
    await App.navigate('/other')
    await last.finished
    return [frames.at(-1), location.pathname]
  })
  expect(seen).toEqual([['Home', 'Other'], '/routed/other'])
})
