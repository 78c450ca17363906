// @vitest-environment node
import { once } from 'node:events'
import { get } from 'node:http'
import { load } from 'rubellite/data'
import { listen, policy } from 'rubellite/server'
import { expect, onTestFinished, test } from 'vitest'
import { deferred } from '../support/page.js'
import { onEachDatabase, places } from './support/databases.js'
import { BASE, changesIn, client, eventually, start, wire } from './support/harness.js'
import { Note, notes, titles } from './support/notes.js'
import { notesServers } from './support/processes.js'
import { inspect, note, rowsOf, stored } from './support/stored.js'

onEachDatabase((create) => {
  const open = async (options) => start(await create(), { policies: [notes], ...options })

  test('a server that is killed amid writes loses none that it acknowledged', {
    timeout: 120_000,
  }, async () => {
    const place = await create()
    const launch = await notesServers(place)
    let process = await launch()
    const clients = await Promise.all(
      [1, 2, 3].map(() => client(process.url, 1, { timeout: 90_000 }).live()),
    )
    const screens = clients.map((one) => one.show(() => [rowsOf(), Note.count()]))
    const saved = []
    let isWriting = true
    const writers = clients.map(async (one, writer) => {
      for (let turn = 0; isWriting; turn++) {
        const { record, message } = await one.run(() => Note.create(note(`${writer}.${turn}`)))
        const next =
          turn % 3 === 2
            ? await record.destroy()
            : await record.update({ title: `${record.title}!` })
        expect([message, next.message]).toEqual(['', ''])
        if (!record.destroyed) saved.push(record.title)
      }
    })
    for (let kills = 0; kills < 3; kills++) {
      const before = saved.length
      await eventually(() => saved.length).toBeGreaterThan(before + 3)
      await process.stop('SIGKILL')
      process = await launch(new URL(process.url).port)
    }
    isWriting = false
    await Promise.all(writers)

    const rows = await stored(inspect(place))
    expect(rows.map(({ title }) => title).sort()).toEqual(saved.sort())
    for (const screen of screens) await eventually(screen).toEqual([rows, rows.length])
    expect(await process.stop('SIGTERM'), 'a clean exit, with streams open').toEqual([0, null])
    expect(process.errors()).toBe('')
  })

  test('a client that was offline catches up, with no duplicates', async () => {
    const app = await open()
    const other = wire(app, 1)
    for (const title of 'abc') await other.create('notes', note(title))
    let cut
    let isOffline = false
    const ann = await client(app, 1, {
      async intercept({ route }, send) {
        if (isOffline) throw new TypeError('offline')
        const response = await send()
        if (route !== 'events') return response
        const start = (stream) => {
          cut = () => stream.error(new Error('cut'))
        }
        return new Response(response.body.pipeThrough(new TransformStream({ start })))
      },
    }).live()
    const seen = ann.show(() => [titles(), Note.count()])
    await eventually(seen).toEqual([['a', 'b', 'c'], 3])

    isOffline = true
    cut()
    await eventually(() => ann.transport.status).toBe('offline')
    const saving = ann.run(() => Note.create(note('own')))
    await other.create('notes', note('d'))
    await other.destroy('notes', 1)
    await other.update('notes', 2, { title: 'B' })
    expect(seen()[0]).toEqual(['a', 'b', 'c'])
    isOffline = false
    expect((await saving).success).toBe(true)
    await eventually(seen).toEqual([['B', 'c', 'd', 'own'], 4])
    await ann.live()
  })

  test('a save whose answer was lost is resent, and written once, across a restart', async () => {
    const place = await create()
    let app = await start(place, { policies: [notes] })
    let isLost = false
    const ann = client({ fetch: (request) => app.fetch(request) }, 1, {
      async intercept({ route }, send) {
        const response = await send()
        if (route !== 'write' || isLost) return response
        isLost = true
        await app.close()
        app = await start(place, { policies: [notes] })
        return new Response('Bad gateway', { status: 502 })
      },
    })
    const seen = ann.show(titles)
    const { record } = await ann.run(() => Note.create(note('once')))
    expect(ann.requests.filter(({ route }) => route === 'write')).toHaveLength(2)
    expect(await stored(app.db)).toEqual([{ id: record.id, title: 'once' }])
    await eventually(seen).toEqual(['once'])
  })

  test('a save that gave up is written once when the user edits and saves again', async () => {
    const app = await open()
    let isLosing = true
    const ann = await client(app, 1, {
      timeout: 300,
      async intercept({ route }, send) {
        const response = await send()
        if (route === 'write' && isLosing) throw new TypeError('lost')
        return response
      },
    }).live()
    const seen = ann.show(() => [titles(), Note.count()])
    const { success, record } = await ann.run(() => Note.create(note('first')))
    expect([success, record.is_new]).toEqual([false, true])
    await eventually(seen).toEqual([['first'], 1])
    expect((await record.save()).success).toBe(false)
    isLosing = false
    expect((await record.update({ title: 'second' })).success).toBe(true)
    expect(await stored(app.db)).toEqual([{ id: record.id, title: 'second' }])
    await eventually(seen).toEqual([['second'], 1])
  })

  test('the same save, sent many times at once, is written once', async () => {
    const app = await open()
    const writes = [{ action: 'create', model: 'notes', values: note('a') }]
    const replies = await Promise.all(
      [1, 2, 3, 4].map(() => wire(app, 1).save(writes, 'k'.repeat(16))),
    )
    expect(replies.map(({ rows }) => rows[0].id)).toEqual([1, 1, 1, 1])
    expect(await stored(app.db)).toHaveLength(1)
  })

  test('edits of different attributes at once both stand', async () => {
    const app = await open()
    await wire(app, 1).create('notes', note('old'))
    const clients = await Promise.all([client(app, 1).live(), client(app, 1).live()])
    const [one, other] = await Promise.all(clients.map((each) => each.load(() => Note.find(1))))
    await Promise.all([one.update({ title: 'new' }), other.update({ body: 'text' })])
    for (const record of [one, other])
      await eventually(() => [record.title, record.body]).toEqual(['new', 'text'])
  })

  test('a reader that stops reading is dropped, and catches up later', async () => {
    const app = await open({ limits: { backlog: 5000 } })
    const stall = deferred()
    let isStalled = false
    const ann = await client(app, 1, {
      async intercept({ route }, send) {
        const response = await send()
        if (route !== 'events') return response
        const transform = async (frame, stream) => {
          if (isStalled) await stall.promise
          stream.enqueue(frame)
        }
        return new Response(response.body.pipeThrough(new TransformStream({ transform })))
      },
    }).live()
    const seen = ann.show(titles)
    const healthy = await wire(app, 1).events()
    isStalled = true
    for (const title of 'abcdefgh')
      await wire(app, 1).create('notes', note(title, { body: 'x'.repeat(2000) }))
    stall.resolve()
    await eventually(seen).toEqual([...'abcdefgh'])
    expect(ann.requests.filter(({ route }) => route === 'events')).toHaveLength(2)
    expect(changesIn(healthy)).toHaveLength(8)
  })

  test('shutdown answers the save under way, ends the streams and refuses the rest', async () => {
    const [entered, gate] = [deferred(), deferred()]
    const slow = policy(Note).allow_create(() => {
      entered.resolve()
      return gate.promise
    })
    const place = await create()
    const app = await start(place, { policies: [slow] })
    const events = await wire(app, 1).events()
    const saving = wire(app, 1).create('notes', note('in time'))
    await entered.promise
    const closed = app.close()
    expect((await app.fetch(new Request(`${BASE}/v1/events`))).status).toBe(503)
    gate.resolve(true)
    expect((await saving).status).toBe(200)
    await closed
    expect(events.at(-1)).toEqual({ type: 'end' })
    expect(await stored(inspect(place))).toEqual([{ id: 1, title: 'in time' }])
  })

  test('a write that bypasses the library shows after a refresh', async () => {
    const app = await open()
    const ann = await client(app, 1).live()
    const seen = ann.show(titles)
    await ann.load(titles)
    await app.db.insertInto('notes').values(note('by hand')).execute()
    await app.refresh()
    await eventually(seen).toEqual(['by hand'])
  })

  test("another process's commits arrive, and a gap in the log makes browsers reload", async () => {
    const place = await create()
    const [one, other] = [
      await start(place, { policies: [notes] }),
      await start(place, { policies: [notes] }),
    ]
    const events = await wire(one, 1).events()
    await other.run(() => Note.create(note('a')))
    await eventually(() => changesIn(events).length).toBe(1)
    // As if a commit had been pruned before this process read it.
    await other.db
      .updateTable('rubellite_state')
      .set((eb) => ({ version: eb('version', '+', 1) }))
      .execute()
    await other.run(() => Note.create(note('b')))
    await eventually(() => events.map(({ type }) => type)).toEqual([
      'hello',
      'commit',
      'resync',
      'commit',
    ])
    expect(await one.run(() => load(titles))).toEqual(['a', 'b'])
  })
})

test('over HTTP, a reader that stops reading loses its connection', async () => {
  const app = await start(await places.SQLite(), { policies: [notes], limits: { backlog: 1000 } })
  const listener = await listen(app, { port: 0, otherwise: () => new Response('a page') })
  onTestFinished(() => listener.close())
  expect(await (await fetch(`${listener.url}/rubellite-like`)).text()).toBe('a page')

  const [response] = await once(
    get(`${listener.url}/rubellite/v1/events`, { headers: { 'x-user': 1 } }),
    'response',
  )
  const failed = once(response, 'error')
  // Enough to fill the buffers of the sockets.
  for (let index = 0; index < 30; index++)
    await wire(app, 1).create('notes', note('a', { body: 'x'.repeat(900_000) }))
  response.resume()
  expect((await failed)[0].code).toBe('ECONNRESET')
})
