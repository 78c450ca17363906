// @vitest-environment node
import { mkdirSync, writeFileSync } from 'node:fs'
import { request as send } from 'node:http'
import { dirname, join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { pathToFileURL } from 'node:url'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { component, Head, P, TITLE } from 'rubellite'
import { load, model } from 'rubellite/data'
import { redirect, route, router } from 'rubellite/router'
import { policy, site } from 'rubellite/server'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { noteClientAddress } from '../../src/server/site/start.js'
import { places, temporaryFolder } from './support/databases.js'
import { start } from './support/harness.js'

const TEMPLATE = '<head><title>Plain</title></head><body><div><!-- app --></div></body>'
const SCRIPT = `console.log('${'ruby '.repeat(500)}')`

class Memo extends model('memos').attribute('text', String).attribute('owner_id', Number) {}

const memos = policy(Memo)
  .allow_read(({ acting_user }) => ({ owner_id: acting_user.id }))
  .allow_change(({ acting_user, record }) => record.owner_id === acting_user.id)

const Memos = component('Memos').render(() => {
  const text = Memo.all().pluck('text').join()
  return [Head(TITLE(text || 'None')), P(text)]
})
const Broken = component('Broken').render(() => {
  throw new Error('A secret cause')
})
const App = router(
  route('/', { mounts: Memos }),
  route('/broken', { mounts: Broken }),
  redirect('/old', { to: '/' }),
)

async function createSite(options, text = 'Tea') {
  const server = await start(await places.SQLite(), { policies: [memos] })
  await server.run(() => Memo.create({ text, owner_id: 1 }))
  return site({ server, page: () => App(), ...options })
}

const get = (from, path, init, template = TEMPLATE) =>
  from.fetch(new Request(`http://localhost${path}`, init), () => template)
const asOwner = { headers: { 'x-user': '1' } }

afterEach(() => vi.unstubAllEnvs())

describe('pages', () => {
  test('each is rendered for its user, with its head and data, and is not to be kept', async () => {
    const made = await createSite()
    const [own, other] = await Promise.all([get(made, '/', asOwner), get(made, '/')])
    expect(await own.text()).toMatch(
      /^<head>.*<title>Tea<\/title>.*<\/head><body><div><p>Tea<\/p><\/div><script .*<\/body>$/s,
    )
    expect(await other.text()).not.toMatch(/Tea|Plain/)
    expect(own.headers.get('cache-control')).toBe('no-store')
  })

  test("a record's text stays text", async () => {
    const made = await createSite({}, "$& $' </head></body><!-- app --><b>")
    const page = await (await get(made, '/', asOwner)).text()
    expect(page).toContain("<p>$&amp; $' &lt;/head>&lt;/body>&lt;!-- app -->&lt;b></p>")
    expect(page.match(/<\/head>|<\/body>|<b>/g)).toEqual(['</head>', '</body>'])
  })

  test('a site reads from its own server, whichever was made last', async () => {
    const first = await createSite({}, 'First')
    await createSite({}, 'Second')
    expect(await (await get(first, '/', asOwner)).text()).toContain('<p>First</p>')
  })

  test('the status is that of the route', async () => {
    const made = await createSite()
    const moved = await get(made, '/old')
    expect([moved.status, moved.headers.get('location')]).toEqual([302, '/'])
    expect((await get(made, '/nowhere')).status).toBe(404)
    expect((await get(made, '/%E0%A4%A')).status).toBe(404)
    expect((await get(made, '/', { method: 'POST' })).status).toBe(405)
  })

  test('a rescued failure is reported, and its page has the status 500', async () => {
    const made = await createSite({ page: () => App().rescue(() => P('Sorry')) })
    const response = await get(made, '/broken')
    const page = await response.text()
    expect([response.status, page]).toEqual([500, expect.stringContaining('<p>Sorry</p>')])
    expect(page).not.toContain('A secret cause')
    expect(made.server.takeErrors()).toEqual([expect.stringContaining('A secret cause')])
    expect((await get(made, '/nowhere')).status).toBe(404)
  })

  test.each(['<head></head>', '<!-- app -->', '</head><!-- app --><!-- app -->'])(
    'the template %s is refused',
    async (template) => {
      await expect(get(await createSite(), '/', {}, template)).rejects.toThrow('index.html needs')
    },
  )
})

test('the longest route answers for its path and all below it', async () => {
  const routes = { '/api': () => new Response('api'), '/api/auth': (r) => new Response(r.body) }
  const made = await createSite({ routes })
  const text = async (...args) => (await get(made, ...args)).text()
  expect(await text('/api/authors')).toBe('api')
  expect(await text('/api/auth/in', { method: 'POST', body: 'posted' })).toBe('posted')
  expect((await get(made, '/apis')).status).toBe(404)
})

test.each([
  [{ server: {} }, 'site needs what server gave'],
  [{ page: undefined }, 'site: page'],
  [{ pages: {} }, 'pages'],
  [{ routes: { '/api': 'text' } }, 'the route "/api"'],
  [{ routes: { '/api/*': () => {} } }, 'a plain path'],
  [{ routes: { api: () => {} } }, 'a plain path'],
])('the options %j are refused', async (options, message) => {
  await expect(createSite(options)).rejects.toThrow(message)
})

test('run_as reads and writes under the policies of its user', async () => {
  const { server } = await createSite()
  const count = () => load(() => Memo.count())
  const create = () => Memo.create({ text: 'Cake', owner_id: 1 })
  expect(await server.run_as({ id: 2 }, create)).toMatchObject({ error: { status: 403 } })
  expect(await server.run_as({ id: 1 }, create)).toMatchObject({ success: true })
  const users = [{ id: 1 }, { id: 2 }, null]
  expect(await Promise.all(users.map((user) => server.run_as(user, count)))).toEqual([2, 0, 0])
  for (const user of [undefined, 1, {}]) {
    await expect(server.run_as(user, count)).rejects.toThrow('run_as needs an object with an id')
  }
})

describe('a build', () => {
  const FILES = {
    'client/assets/main-a1b2c3d4.js': SCRIPT,
    'client/é clip.mp4': '0123456789',
    'client/.env': 'private',
    'client/.well-known/security.txt': 'Contact',
    'server/main.mjs': 'private',
    'server/index.html': TEMPLATE,
    'app.db': 'private',
  }

  async function serve(options, port = '0') {
    const folder = temporaryFolder()
    for (const [path, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), text)
    }
    vi.stubEnv('PORT', port)
    vi.stubEnv('HOST', '127.0.0.1')
    const made = await createSite(options)
    const { url, close } = await made.start({
      files: pathToFileURL(join(folder, 'client')),
      hashed: ['assets/main-a1b2c3d4.js'],
      template: pathToFileURL(join(folder, 'server/index.html')),
      base: '/',
    })
    onTestFinished(close)
    // `fetch` would tidy the path and undo the compression.
    const ask = (path, headers, method) =>
      new Promise((resolve, reject) => {
        const receive = async (answer) =>
          resolve({ ...answer.headers, status: answer.statusCode, body: await buffer(answer) })
        send(url, { path, headers, method }, receive).on('error', reject).end()
      })
    return { ask, close, server: made.server }
  }

  test('hashed files are kept for good, and others are checked again', async () => {
    const { ask } = await serve()
    expect(await ask('/assets/main-a1b2c3d4.js')).toMatchObject({
      'cache-control': 'public, max-age=31536000, immutable',
      'content-type': 'text/javascript; charset=utf-8',
      body: Buffer.from(SCRIPT),
    })
    const { etag, ...first } = await ask('/.well-known/security.txt')
    expect(first).toMatchObject({ status: 200, 'cache-control': 'no-cache' })
    expect((await ask('/.well-known/security.txt', { 'if-none-match': etag })).status).toBe(304)
  })

  test.each([
    ['gzip, deflate, br', 'br', brotliDecompressSync],
    ['GZIP, br;q=0', 'gzip', gunzipSync],
    ['deflate', undefined, (body) => body],
  ])('%s gets the encoding %s', async (accepted, encoding, decode) => {
    const { ask } = await serve()
    const headers = { 'accept-encoding': accepted, 'x-user': '1' }
    const script = await ask('/assets/main-a1b2c3d4.js', headers)
    const page = await ask('/', headers)
    expect([script['content-encoding'], page['content-encoding']]).toEqual([encoding, encoding])
    expect([`${decode(script.body)}`, script.vary]).toEqual([SCRIPT, 'accept-encoding'])
    expect(`${decode(page.body)}`).toContain('<p>Tea</p>')
  })

  test.each([
    ['bytes=2-4', 206, '234'],
    ['bytes=7-', 206, '789'],
    ['bytes=-2', 206, '89'],
    ['bytes=8-99', 206, '89'],
    ['bytes=10-', 416, ''],
    ['bytes=0-1,4-5', 200, '0123456789'],
  ])('the range %s gets %i', async (range, status, text) => {
    const answer = await (await serve()).ask('/%C3%A9%20clip.mp4', { range })
    expect([answer.status, `${answer.body}`]).toEqual([status, text])
  })

  test('HEAD gets the headers alone', async () => {
    const { ask } = await serve()
    const empty = { status: 200, body: Buffer.of() }
    expect(await ask('/%C3%A9%20clip.mp4', {}, 'HEAD')).toMatchObject({
      ...empty,
      'content-length': '10',
    })
    expect(await ask('/', {}, 'HEAD')).toMatchObject(empty)
  })

  test('nothing else on the disk is served', async () => {
    const { ask } = await serve()
    const paths = ['/.env', '/app.db', '/../app.db', '/..%2fapp.db', '/%2e%2e/server/main.mjs']
    for (const path of [...paths, '/assets', '/index.html', '/%00', '/%']) {
      const { status, body } = await ask(path)
      expect(`${status} ${body}`, path).toMatch(/^40[04] (?!.*private)/s)
    }
  })

  test('a failure is reported, and the visitor is not told its cause', async () => {
    const { ask, server } = await serve()
    const { status, body } = await ask('/broken')
    expect([status, `${body}`]).toEqual([500, 'Something went wrong on the server.'])
    expect(server.takeErrors()).toEqual([expect.stringContaining('A secret cause')])
  })

  test('closing waits for a request under way', async () => {
    let closed
    async function slow() {
      closed = running.close()
      await new Promise(setImmediate)
      return new Response(`${await running.server.run(() => load(() => Memo.count()))}`)
    }
    const running = await serve({ routes: { '/slow': slow } })
    expect(`${(await running.ask('/slow')).body}`).toBe('1')
    await closed
    await expect(running.ask('/')).rejects.toThrow(/ECONN|hang up/)
  })

  test.each(['http', '-1', '65536', '80.5'])('PORT=%s is refused', async (port) => {
    await expect(serve({}, port)).rejects.toThrow('PORT must be a whole number')
  })
})

test.each([
  ['203.0.113.9', '198.51.100.1', '203.0.113.9'],
  ['::ffff:10.0.0.2', '198.51.100.1', '198.51.100.1'],
  ['127.0.0.1', undefined, '127.0.0.1'],
])('a request from %s that names %s counts as from %s', (peer, named, expected) => {
  const headers = new Headers(named && { 'x-forwarded-for': named })
  noteClientAddress(headers, peer)
  expect(headers.get('x-forwarded-for')).toBe(expected)
})
