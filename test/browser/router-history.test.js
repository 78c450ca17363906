import { describe, expect } from 'vitest'
import { engine, inBothBuilds, test } from '../support/engines.js'
import {
  follow,
  go,
  heading,
  historiesFor,
  scroll,
  scrollTo,
  startFixture,
  value,
} from './router/support.js'

const start = (...args) => startFixture('/test/browser/router/site.html', ...args)
const readUrl = () => location.href.replace(/^.*?(\/routed|#)/, '')
const url = (page) => value(page, readUrl)

inBothBuilds((build) => {
  const histories = historiesFor(build).flatMap((history) => [
    [history, 'ours'],
    [history, "the package's"],
  ])
  describe.for(histories)('%s history, %s', ([history, maker]) => {
    const options = { from_package: maker !== 'ours' }

    test('hundreds of replacements end at the last, and a link then loads no page', async ({
      open,
    }) => {
      const page = await start(open, history, '/home', options)
      await page.evaluate(async () => {
        window.isSameDocument = true
        for (let n = 1; n <= 300; n++) await App.set_query({ n }, { replace: true })
      })
      expect(await page.evaluate(() => App.current.query.n)).toBe('300')
      await url(page).toBe('/home?n=300')
      await page.evaluate(() => App.set_query({ last: 1 }, { replace: true }))
      await follow(page, 'other')
      await url(page).toBe('/other')
      await go(page, -1)
      await url(page).toBe('/home?n=300&last=1')
      expect(await page.evaluate(() => [window.isSameDocument, errors])).toEqual([true, []])
    })

    test('a query that another script strips stays away, and Back still returns', async ({
      open,
    }) => {
      const page = await start(open, history, '/home?token=secret', options)
      await page.evaluate(() =>
        history.replaceState(null, '', location.href.replace('?token=secret', '')),
      )
      await scrollTo(page, 600)
      await page.evaluate(() => App.set_query({ page: 2 }))
      await url(page).toBe('/home?page=2')
      await scrollTo(page, 0)
      await go(page, -1)
      await url(page).toBe('/home')
      await scroll(page).toBe(600)
    })
  })

  // Only WebKit keeps its limit under automation. It lifts it after ten seconds, so one build has to do.
  if (engine === 'webkit' && build === 'production') {
    test("pushes past the browser's limit are reported once, and written later", async ({
      open,
      problems,
    }) => {
      const page = await start(open, 'browser', '/home')
      const pushes = await page.evaluate(async () => {
        window.isSameDocument = true
        let n = 0
        while (!errors.length && n < 300) await App.navigate(`/home?n=${++n}`)
        await App.navigate('/other')
        return n
      })
      await heading(page).toBe('Other')
      await expect.poll(() => page.evaluate(readUrl), { timeout: 45_000 }).toBe('/other')
      await go(page, -1)
      await url(page).toBe(`/home?n=${pushes}`)
      expect(await page.evaluate(() => [window.isSameDocument, errors])).toEqual([
        true,
        ['SecurityError'],
      ])
      expect(problems).toEqual([])
    })

    test("the package's history never meets the limit, at which it would load the page", async ({
      open,
    }) => {
      const page = await start(open, 'browser', '/home', { from_package: true })
      await page.evaluate(async () => {
        window.isSameDocument = true
        for (let n = 1; n <= 120; n++) await App.navigate(`/home?n=${n}`)
      })
      await expect.poll(() => page.evaluate(readUrl), { timeout: 45_000 }).toBe('/home?n=120')
      await go(page, -1)
      await url(page).toBe('/home?n=119')
      expect(await page.evaluate(() => [window.isSameDocument, errors])).toEqual([true, []])
    })
  }

  test("inside preact-iso's LocationProvider, a Link makes one entry at most", async ({ open }) => {
    const page = await start(open, 'browser', '/home', { in_preact_iso: true })
    const first = await page.evaluate(() => history.length)
    const entries = () => value(page, () => history.length)
    await follow(page, 'panes/one')
    await value(page, () => document.querySelector('output').textContent).toBe('/routed/panes/one')
    await entries().toBe(first + 1)
    for (const link of ['panes/one', 'closed', 'replacing']) await follow(page, link)
    await heading(page).toBe('Other')
    await entries().toBe(first + 1)
    expect(await page.evaluate(() => Object.hasOwn(history, 'pushState'))).toBe(false)
    await go(page, -1)
    await heading(page).toBe('Home')
  })
})
