import { describe, expect } from 'vitest'
import { inBothBuilds, test } from '../support/engines.js'
import {
  follow,
  go,
  heading,
  historiesFor,
  release,
  scroll,
  scrollTo,
  startFixture,
  value,
} from './router/support.js'

const start = (...args) => startFixture('/test/browser/router/site.html', ...args)
const hash = (page) => value(page, () => App.current.location.hash)
const frames = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  )
const scrollPanes = (page, tops) =>
  page.evaluate((tops) => {
    for (const name in tops) document.querySelector(`.${name}`).scrollTop = tops[name]
  }, tops)
const panes = (page) =>
  value(page, () =>
    Object.fromEntries(
      [...document.querySelectorAll('.side,.content,.table')].map((pane) => [
        pane.className,
        Math.round(pane.scrollTop),
      ]),
    ),
  )

inBothBuilds((build) => {
  test.for(['plain tab-2', 'to tab-2'])(
    '"%s" names no element, and stays',
    async (link, { open }) => {
      const page = await start(open, 'browser', '/home')
      await scrollTo(page, 2800)
      await follow(page, link)
      await hash(page).toBe('#tab-2')
      await frames(page)
      await scroll(page).toBe(2800)
      await follow(page, 'to top')
      await scroll(page).toBe(0)
    },
  )

  test('Back from a plain anchor returns, also after two clicks on it', async ({ open }) => {
    const page = await start(open, 'browser', '/home')
    await scrollTo(page, 100)
    await follow(page, 'plain end')
    await scroll(page).toBeGreaterThan(4000)
    await scrollTo(page, 900)
    await follow(page, 'plain end')
    await scroll(page).toBeGreaterThan(4000)
    await scrollTo(page, 3000)
    await go(page, -1)
    await scroll(page).toBe(100)
    await go(page, 1)
    await scroll(page).toBe(3000)
  })

  test('Back from a script that sets the hash returns', async ({ open }) => {
    const page = await start(open, 'browser', '/home')
    await scrollTo(page, 100)
    await frames(page)
    await page.evaluate(() => void location.assign('#end'))
    await hash(page).toBe('#end')
    await go(page, -1)
    await scroll(page).toBe(100)
  })

  describe.for(historiesFor(build))('%s history', (history) => {
    test('a link to a fragment opens what hides it, and nothing else', async ({ open }) => {
      const page = await start(open, history, '/faq')
      const opened = () =>
        value(page, () => [...document.querySelectorAll('details')].map((one) => one.open))
      const distance = () =>
        value(page, () =>
          Math.abs(document.querySelector(App.current.location.hash).getBoundingClientRect().top),
        )
      await follow(page, 'to question')
      await distance().toBeLessThan(1)
      await opened().toEqual([false, false, false])
      await follow(page, 'to answer')
      await opened().toEqual([true, true, false])
      await distance().toBeLessThan(1)
      await follow(page, 'to found')
      await value(page, () => document.querySelectorAll('[hidden]').length).toBe(0)
      await distance().toBeLessThan(1)
    })

    test('Back and Forward between queries return to where each was', async ({ open }) => {
      const page = await start(open, history, '/home')
      await scrollTo(page, 1500)
      await follow(page, 'query')
      await scrollTo(page, 20)
      await go(page, -1)
      await scroll(page).toBe(1500)
      await go(page, 1)
      await scroll(page).toBe(20)
    })

    test('a page that rewrites its query as it mounts returns, after Back or a reload', async ({
      open,
    }) => {
      const page = await start(open, history, '/counted')
      await scrollTo(page, 1500)
      await scrollPanes(page, { table: 400 })
      await frames(page)
      await follow(page, 'other')
      await heading(page).toBe('Other')
      await go(page, -1)
      await value(page, () => App.current.query.visit).toBe('2')
      await scroll(page).toBe(1500)
      await panes(page).toEqual({ table: 400 })
      await page.reload()
      await scroll(page).toBe(1500)
      await follow(page, 'other')
      await scrollTo(page, 700)
      await page.evaluate(() => App.navigate('/counted'))
      await scroll(page).toBe(0)
    })

    test('Back to a query waits for its data', async ({ open }) => {
      const page = await start(open, history, '/paged')
      await release(page)
      await heading(page).toBe('Page 1')
      await scrollTo(page, 1500)
      await follow(page, 'query')
      await release(page)
      await heading(page).toBe('Page 2')
      await scroll(page).toBe(0)
      await go(page, -1)
      await release(page)
      await scroll(page).toBe(1500)
    })

    test('a layout that scrolls starts at the top and returns, and its sidebar stays', async ({
      open,
    }) => {
      const page = await start(open, history, '/panes/one')
      await page.evaluate(() => Object.assign(notice, { isShown: true }).isShown)
      await scrollPanes(page, { side: 200, content: 800, table: 400 })
      await frames(page)
      await follow(page, 'panes/two')
      await panes(page).toEqual({ side: 200, content: 0 })
      // This moves the panes among their siblings.
      await page.evaluate(() => Object.assign(notice, { isShown: false }).isShown)
      await scrollPanes(page, { side: 250 })
      await go(page, -1)
      await panes(page).toEqual({ side: 250, content: 800, table: 400 })
      await go(page, 1)
      await panes(page).toEqual({ side: 250, content: 0 })
    })

    test('panes that were rendered anew return too, after Back or a reload', async ({ open }) => {
      const page = await start(open, history, '/panes/one')
      const tops = { side: 200, content: 800, table: 400 }
      await scrollPanes(page, tops)
      await frames(page)
      await follow(page, 'other')
      await heading(page).toBe('Other')
      await go(page, -1)
      await panes(page).toEqual(tops)
      // A page may be left before the events of its restored offsets have come.
      page.addInitScript(() =>
        addEventListener('scroll', (event) => event.stopImmediatePropagation(), true),
      )
      for (let reloads = 0; reloads < 2; reloads++) {
        await page.reload()
        await panes(page).toEqual(tops)
      }
    })
  })

  test('positions of format 1 open', async ({ open }) => {
    const page = await start(open, 'browser', '/home')
    page.addInitScript(() => {
      history.replaceState({ usr: null, key: 'k3x9a1bc', idx: 0 }, '')
      sessionStorage.setItem('rubellite:scroll:1', '[["other",[0,5]],["k3x9a1bc",[0,1234]]]')
    })
    await page.reload()
    await scroll(page).toBe(1234)
    expect(await page.evaluate(() => errors)).toEqual([])
  })
})
