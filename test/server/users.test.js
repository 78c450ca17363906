// @vitest-environment node
import { model, server_op } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { deferred } from '../support/page.js'
import { places } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'
import { Note, notes } from './support/notes.js'
import { note } from './support/stored.js'

describe('tabs', () => {
  const Doc = model('docs').attribute('tenant', String)
  const tenants = () => Doc.all().map(({ tenant }) => tenant)

  async function open() {
    const app = await start(await places.SQLite(), {
      acting_user: (request) => ({ id: 1, tenant: request.headers.get('x-tenant') }),
      policies: [policy(Doc).allow_read(({ acting_user: { tenant } }) => ({ tenant }))],
    })
    // Only pages share streams.
    vi.stubGlobal('document', {})
    onTestFinished(() => vi.unstubAllGlobals())
    const add = (tenant) => app.run(() => Doc.create({ tenant }))
    const tab = async (headers) => {
      const own = await client(app, 1, { headers }).live()
      const streams = () => own.requests.filter(({ route }) => route === 'events').length
      const seen = own.show(tenants)
      await own.load(tenants)
      return { ...own, seen, streams }
    }
    return { add, tab }
  }

  test('share a stream only if their headers agree, apart from CSRF tokens', async () => {
    const { add, tab } = await open()
    const tabs = []
    for (const [token, tenant] of [...'aba'].entries()) {
      tabs.push(await tab({ 'x-tenant': tenant, 'x-csrf-token': `${token}` }))
    }
    for (const tenant of 'abab') await add(tenant)
    await eventually(() => tabs.map(({ seen }) => seen().join(''))).toEqual(['aa', 'bb', 'aa'])
    expect(tabs.map(({ streams }) => streams())).toEqual([1, 1, 0])
  })

  test('part when one of them turns to another tenant and reconnects', async () => {
    const { add, tab } = await open()
    let tenant = 'a'
    const [leader, other] = [
      await tab(() => ({ 'x-tenant': tenant })),
      await tab({ 'x-tenant': 'a' }),
    ]
    await add('a')
    tenant = 'b'
    await leader.transport.reconnect()
    for (const one of 'ba') await add(one)
    await eventually(() => [leader.seen(), other.seen()]).toEqual([['b'], ['a', 'a']])
  })

  test('never pass on a stream that was opened with other headers', async () => {
    const { add, tab } = await open()
    let tenant = 'a'
    const first = await tab({ 'x-tenant': 'a' })
    const turning = await tab(() => ({ 'x-tenant': tenant }))
    tenant = 'b'
    first.transport.close()
    await eventually(turning.streams).toBeGreaterThan(0)
    const later = await tab({ 'x-tenant': 'a' })
    for (const one of 'ba') await add(one)
    await eventually(() => [turning.seen(), later.seen()]).toEqual([['b'], ['a']])
  })

  test('go live though a header changes with each request', async () => {
    const { add, tab } = await open()
    let nonce = 0
    const { seen, streams } = await tab(() => ({ 'x-tenant': 'a', 'x-nonce': `${nonce++}` }))
    await add('a')
    await eventually(seen).toEqual(['a'])
    expect(streams()).toBe(3)
  })
})

describe('unsaved edits', () => {
  test.each([
    ['go when another user signs in', 1, [null, 2], 'saved'],
    ['go at a sign-out', 1, [null], 'saved'],
    ['go when one user follows another', 1, [2], 'saved'],
    ['stay when the same user reconnects', 1, [1], 'edited'],
    ['stay when a visitor signs in', null, [2], 'edited'],
  ])('%s', async (_, first, later, title) => {
    const everyone = policy(Note).allow_read(() => true, { anonymous: true })
    const app = await start(await places.SQLite(), { policies: [everyone] })
    await app.run(() => Note.create(note('saved')))
    const browser = await client(app, first).live()
    const record = await browser.load(() => Note.find(1))
    const copy = record.edit()
    record.title = copy.title = 'edited'
    for (const user of later) {
      browser.user = user
      await browser.transport.reconnect()
    }
    expect([record.title, copy.title]).toEqual([title, title])
    expect(browser.run(() => record.changed)).toBe(title === 'edited')
  })

  test.each([
    [1, 'edited'],
    [2, 'saved'],
  ])('after a session has run out, user %i finds the row %s', async (next, title) => {
    const app = await start(await places.SQLite(), { policies: [notes] })
    await wire(app, 1).create('notes', note('saved', { shared: true }))
    const browser = await client(app, 1).live()
    const record = await browser.load(() => Note.find(1))
    browser.user = null
    expect((await record.update({ title: 'edited' })).success).toBe(false)
    browser.user = next
    await browser.transport.reconnect()
    expect(await browser.load(() => Note.all().map((one) => one.title))).toEqual([title])
  })

  test('stay when a late reply names the user before', async () => {
    const app = await start(await places.SQLite(), { policies: [notes] })
    await wire(app, 2).create('notes', note('saved', { owner_id: 2, shared: true }))
    const gate = deferred()
    const isCount = ({ body }) => body?.reads?.some(({ kind }) => kind === 'count')
    const browser = await client(app, 1, {
      intercept: (sent, send) => (isCount(sent) ? gate.promise.then(send) : send()),
    }).live()
    const record = await browser.load(() => Note.find(1))
    const counting = browser.load(() => Note.count())
    await eventually(() => browser.requests.some(isCount)).toBe(true)
    browser.user = 2
    const reconnecting = browser.transport.reconnect()
    const streams = () => browser.requests.filter(({ route }) => route === 'events').length
    await eventually(streams).toBe(2)
    record.title = 'edited'
    gate.resolve()
    await Promise.all([counting, reconnecting])
    expect([record.title, streams()]).toEqual(['edited', 2])
  })

  test("the next user is not shown the last one's count while theirs loads", async () => {
    const app = await start(await places.SQLite(), { policies: [notes] })
    await wire(app, 1).create('notes', note('a'))
    const browser = await client(app, 1).live()
    expect(await browser.load(() => Note.count())).toBe(1)
    browser.user = 2
    await browser.transport.reconnect()
    expect(browser.show(() => Note.count())()).toBe(0)
  })
})

describe('a run as the page starts', () => {
  const Ring = server_op('Ring').param('text', String)

  async function open(channel) {
    const heard = []
    onTestFinished(Ring.on_dispatch(({ text }) => heard.push(text)))
    const ring = implement(Ring)
      .allow(() => true)
      .dispatch_to(({ params }) => (params.text === 'last' ? 'all' : channel))
    const app = await start(await places.SQLite(), {
      implementations: [ring],
      channels: () => 'all',
    })
    return { app, heard }
  }

  test.each([
    ['after the run', 'events'],
    ['before the run', 'run'],
  ])('is heard once, if the stream opens %s', async (_, late) => {
    const { app, heard } = await open('all')
    const gate = deferred()
    const ann = client(app, 1, {
      intercept: ({ route }, send) => (route === late ? gate.promise.then(send) : send()),
    })
    const running = ann.run(() => Ring.run({ text: 'first' }))
    await (late === 'run' ? ann.live() : running)
    gate.resolve()
    await Promise.all([running, ann.live()])
    await wire(app, 2).run('Ring', { text: 'last' })
    await eventually(() => heard).toEqual(['first', 'last'])
  })

  test('is not heard by a caller who is on none of its channels', async () => {
    const { app, heard } = await open('admins')
    await client(app, 1).run(() => Ring.run({ text: 'first' }))
    expect(heard).toEqual([])
  })
})
