import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { onPostgres, places, temporaryFolder } from '../server/support/databases.js'
import { spawnServer } from '../server/support/processes.js'
import { test } from '../support/browser.js'

const MAIN = join(import.meta.dirname, '../server/support/examples-main.js')
const SLOW = { timeout: 180_000 }

const launch = (env) => spawnServer([MAIN, temporaryFolder()], env)
const onSqlite = async () => launch({ CHAT_DATABASE: (await places.SQLite()).address })
const button = (page, name) => page.getByRole('button', { name, exact: true })
const texts = (page) => page.locator('.message .text').allInnerTexts()
const rooms = (page) => page.locator('.room .grow').allInnerTexts()
const isLive = (page) => page.locator('.status.live').waitFor()
const enter = (page, room) => page.locator('.room', { hasText: room }).click()

/** Keeps every byte that the page's scripts fetch, in `received`, and counts its open streams. */
function record() {
  const { fetch } = window
  Object.assign(window, { received: '', streams: 0 })
  window.fetch = async (...args) => {
    const response = await fetch(...args)
    const write = (text) => {
      window.received += text
    }
    const isStream = Number(response.url.endsWith('/events'))
    window.streams += isStream
    response
      .clone()
      .body.pipeThrough(new TextDecoderStream())
      .pipeTo(new WritableStream({ write }))
      .catch(() => {})
      .finally(() => {
        window.streams -= isStream
      })
    return response
  }
}

async function signIn(open, { url }, name) {
  const page = await open(`${url}/examples/chat/`)
  await page.context().addInitScript(record)
  await button(page, name).click()
  await isLive(page)
  return page
}

async function say(page, text) {
  await page.getByLabel('Message', { exact: true }).fill(text)
  await button(page, 'Send').click()
}

async function converse(open, one, other) {
  const ada = await signIn(open, one, 'Ada')
  const [ben, cleo] = await Promise.all([signIn(open, other, 'Ben'), signIn(open, other, 'Cleo')])
  for (const page of [ada, ben]) await enter(page, 'Surprise party')
  const noticed = ben.getByText('Ada is typing…').waitFor()
  await say(ada, 'Balloons <b>too</b>')
  await noticed
  await expect
    .poll(() => texts(ben))
    .toEqual(['The cake is ordered. Not a word to Cleo.', 'Balloons <b>too</b>'])
  await button(ben, 'Delete message').click()
  await expect.poll(() => texts(ada)).toEqual(['Balloons <b>too</b>'])

  await ada.getByLabel('New room').fill('Hideout')
  await ada.getByLabel('Private').check()
  await button(ada, 'Create').click()
  await ada.getByRole('heading', { name: 'Hideout' }).waitFor()
  await say(ada, 'Knock twice')
  await button(ada, 'Invite Ben').click()
  await enter(ben, 'Hideout')
  await expect.poll(() => texts(ben)).toEqual(['Knock twice'])
  await button(ben, 'Leave').click()
  await expect.poll(() => rooms(ben)).toEqual(['Lobby', 'Surprise party'])
  await ben.getByRole('heading', { name: 'Lobby' }).waitFor()

  // Pushes come in order, so Cleo has by now got all that she ever will of the above.
  await say(ben, 'Nothing to see')
  await expect.poll(() => texts(cleo)).toContain('Nothing to see')
  const sentTo = async (page) =>
    (await page.evaluate(() => window.received)) +
    (await (await page.request.get(page.url())).text())
  const secrets = ['Surprise', 'cake', 'Balloons', 'Hideout', 'Knock', '"room_id":2', '"room_id":3']
  const [toBen, toCleo] = await Promise.all([sentTo(ben), sentTo(cleo)])
  expect(secrets.filter((secret) => toBen.includes(secret))).toEqual(secrets)
  expect(secrets.filter((secret) => toCleo.includes(secret))).toEqual([])
  return { ada, cleo }
}

describe('SQLite', () => {
  test(
    'two users talk, and a third gets no byte of their private rooms',
    SLOW,
    async ({ open }) => {
      const server = await onSqlite()
      const { ada, cleo } = await converse(open, server, server)

      const prerendered = async (page) =>
        (await (await page.request.get(page.url())).text()).split('</main>')[0]
      expect(await prerendered(ada)).toMatch(/Surprise party.*Nothing to see/s)
      const [{ value: token }] = await ada.context().cookies()
      expect(await (await ada.request.get(ada.url())).text()).not.toContain(token)
      await cleo.reload()
      await isLive(cleo)
      expect(
        await cleo.evaluate(() => window.received),
        'hydration loads nothing again',
      ).not.toContain('Lobby')

      expect(await server.stop('SIGINT'), 'Vite closes, and nothing holds the process').toEqual([
        0,
        null,
      ])
      await cleo.locator('.status.offline').waitFor()
    },
  )

  test(
    'ten tabs over HTTP/1.1 load, save and update, without Web Locks',
    SLOW,
    async ({ open }) => {
      const first = await signIn(open, await onSqlite(), 'Ada')
      const context = first.context()
      await context.addInitScript(() => delete Navigator.prototype.locks)
      const tabs = [first]
      while (tabs.length < 10) {
        const tab = await context.newPage()
        await tab.goto(first.url())
        tabs.push(tab)
      }
      await Promise.all(tabs.map(isLive))
      expect(
        await tabs[9].evaluate(() => [
          navigator.locks,
          performance.getEntries()[0].nextHopProtocol,
        ]),
      ).toEqual([undefined, 'http/1.1'])
      for (const [index, tab] of tabs.entries()) await say(tab, `tab ${index}`)
      const said = async (tab) => (await texts(tab)).slice(2).sort()
      for (const tab of tabs)
        await expect.poll(() => said(tab)).toEqual(tabs.map((_, index) => `tab ${index}`))

      const streams = () => Promise.all(tabs.map((tab) => tab.evaluate(() => window.streams)))
      const leader = async () => {
        await expect.poll(async () => (await streams()).filter(Boolean)).toEqual([1])
        return tabs.splice((await streams()).indexOf(1), 1)[0]
      }
      await (await leader()).close()
      await say(tabs[0], 'after a close')
      for (const tab of tabs) await expect.poll(() => texts(tab)).toContain('after a close')

      // A leader that hangs says no goodbye.
      const hanging = await context.newCDPSession(await leader())
      await hanging.send('Debugger.enable')
      await hanging.send('Debugger.pause')
      await say(tabs[0], 'after a hang')
      for (const tab of tabs) await expect.poll(() => texts(tab)).toContain('after a hang')

      await button(tabs[0], 'Sign out').click()
      await button(tabs[0], 'Cleo').click()
      for (const tab of tabs) await expect.poll(() => rooms(tab)).toEqual(['Lobby'])
    },
  )
})

test('on a phone, the message box is in sight', SLOW, async ({ open }) => {
  const page = await open('/examples/chat/', { viewport: { width: 375, height: 667 } })
  await page.getByRole('button', { name: 'Ada' }).click()
  const { y, height } = await page.locator('.composer').boundingBox()
  expect(y + height).toBeLessThanOrEqual(667)
})

onPostgres((create) => {
  test('the same holds across two server processes', SLOW, async ({ open }) => {
    const env = { CHAT_DATABASE: '', DATABASE_URL: (await create()).address }
    await converse(open, ...(await Promise.all([launch(env), launch(env)])))
  })
})
