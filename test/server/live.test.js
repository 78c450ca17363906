// @vitest-environment node
import { DIV } from 'rubellite'
import { model } from 'rubellite/data'
import { policy } from 'rubellite/server'
import { prerender } from 'rubellite/ssr'
import { expect, test } from 'vitest'
import { adoptRecords, collectRecords } from '../../src/data/transfer.js'
import { deferred } from '../support/page.js'
import { onEachDatabase, withStatements } from './support/databases.js'
import { changesIn, client, eventually, start, wire } from './support/harness.js'
import { Note, notes, titles, User, users } from './support/notes.js'

const note = (title, owner_id = 1, more = {}) => ({ title, owner_id, ...more })

function withLateStream(app) {
  const gate = deferred()
  const ann = client(app, 1, {
    intercept: ({ route }, send) => (route === 'events' ? gate.promise.then(send) : send()),
  })
  return { ann, openStream: gate.resolve }
}

onEachDatabase((create) => {
  const open = async (options) => start(await create(), { policies: [notes, users], ...options })

  test("one user's changes reach another, with the attributes that they may see", async () => {
    const app = await open()
    const [ann, bob] = await Promise.all([client(app, 1).live(), client(app, 2).live()])
    const seen = bob.show(() => Note.all().map(({ title, body }) => [title, body]))
    const count = bob.show(() => Note.count())
    await bob.load(() => [titles(), Note.count()])

    const { record } = await ann.run(() => Note.create(note('a', 1, { body: 'x', shared: true })))
    await eventually(() => [seen(), count()]).toEqual([[['a', '']], 1])
    await record.update({ title: 'b' })
    await eventually(seen).toEqual([['b', '']])
    await record.update({ shared: false })
    await eventually(() => [seen(), count()]).toEqual([[], 0])
    await record.update({ shared: true })
    await eventually(() => [seen(), count()]).toEqual([[['b', '']], 1])
    await record.destroy()
    await eventually(() => [seen(), count()]).toEqual([[], 0])
  })

  test('a push costs no query, however many streams there are', async () => {
    const place = withStatements(await create())
    const app = await start(place, { policies: [notes] })
    const queriesOfOneSave = async (streams) => {
      place.statements.length = 0
      await wire(app, 1).create('notes', note('a', 1, { shared: true }))
      await eventually(() => streams.every((events) => changesIn(events).length)).toBe(true)
      return place.statements.filter(({ sql }) => !/from rubellite_log/.test(sql)).length
    }
    const alone = await queriesOfOneSave([])
    const streams = await Promise.all(
      Array.from({ length: 50 }, (_, id) => wire(app, id + 1).events()),
    )
    expect(alone).toBeGreaterThan(0)
    expect(await queriesOfOneSave(streams)).toBe(alone)
  })

  test('100 rows and their owners take two requests', async () => {
    const app = await open()
    await app.transaction(async () => {
      for (let index = 1; index <= 100; index++) {
        const { record } = await User.create({ name: `user ${index}` })
        await Note.create(note('a', record.id, { shared: true }))
      }
    })
    const ann = await client(app, 1).live()
    ann.requests.length = 0
    const names = await ann.load(() => Note.all().map(({ owner }) => owner.name))
    expect([new Set(names).size, names.at(-1), ann.requests.length]).toEqual([100, 'user 100', 2])
  })

  test('more reads than a batch, a body or a reply holds all get their answer', async () => {
    const app = await open({ limits: { rows: 3, body: 20_000 } })
    for (const title of 'abc') await wire(app, 1).create('notes', note(title))
    const ann = client(app, 1)
    const ids = Array.from({ length: 600 }, (_, index) => index + 1)
    expect(await ann.load(() => ids.flatMap((id) => Note.find(id)?.title ?? []))).toEqual([
      ...'abc',
    ])
    expect(await ann.load(() => [3, 4, 5].map((size) => Note.limit(size).length))).toEqual([
      3, 3, 3,
    ])
  })

  test('a list over the limit fails, and is not cut short', async () => {
    const app = await open({ limits: { rows: 2 } })
    for (const title of 'abc') await wire(app, 1).create('notes', note(title))
    const ann = client(app, 1)
    const [all, some] = await Promise.allSettled([
      ann.load(titles),
      ann.load(() => Note.limit(2).length),
    ])
    expect(all.reason).toMatchObject({
      status: 413,
      message: expect.stringContaining('over 2 rows'),
    })
    expect(some.value).toBe(2)
  })

  test.each(['before', 'after'])(
    'a count is right when the push comes %s the answer',
    async (when) => {
      const app = await open()
      for (const title of 'abc') await wire(app, 1).create('notes', note(title))
      const [answer, push] = [deferred(), deferred()]
      const ann = await client(app, 1, {
        async intercept({ route }, send) {
          const response = await send()
          if (route === 'write') await answer.promise
          if (route !== 'events') return response
          const transform = async (frame, stream) => {
            const isCommit = Buffer.from(frame).includes('commit')
            if (isCommit && when === 'after') await push.promise
            stream.enqueue(frame)
            if (isCommit) setTimeout(answer.resolve)
          }
          return new Response(response.body.pipeThrough(new TransformStream({ transform })))
        },
      }).live()
      const count = ann.show(() => Note.count())
      await eventually(count).toBe(3)
      if (when === 'after') answer.resolve()
      const { record } = await ann.run(() => Note.create(note('d')))
      push.resolve()
      await wire(app, 1).update('notes', record.id, { title: 'e' })
      await eventually(() => record.title).toBe('e')
      await eventually(count).toBe(4)
    },
  )

  test('a change between the first answer and the opening of the stream is not missed', async () => {
    const app = await open()
    const { ann, openStream } = withLateStream(app)
    const seen = ann.show(titles)
    await ann.load(titles)
    await wire(app, 1).create('notes', note('meanwhile'))
    openStream()
    await eventually(seen).toEqual(['meanwhile'])
  })

  test('a change between a save and the opening of the stream is not missed', async () => {
    const app = await open()
    const { ann, openStream } = withLateStream(app)
    const { record } = await ann.run(() => Note.create(note('mine')))
    const seen = ann.show(() => record.title)
    await wire(app, 1).update('notes', record.id, { title: 'meanwhile' })
    openStream()
    await eventually(seen).toBe('meanwhile')
  })

  test('a change between a prerender and the opening of the stream is not missed', async () => {
    const app = await open()
    const earlier = client(app, 1)
    const dump = earlier.run(collectRecords)
    earlier.show(titles)
    await earlier.load(titles)
    const records = JSON.stringify(dump())
    await wire(app, 1).create('notes', note('meanwhile'))

    const { ann, openStream } = withLateStream(app)
    ann.run(() => adoptRecords(JSON.parse(records)))
    const seen = ann.show(titles)
    expect(await ann.load(titles)).toEqual([])
    openStream()
    await eventually(seen).toEqual(['meanwhile'])
  })

  test('linked new records are saved together, or not at all', async () => {
    const anyone = policy(User).allow_create(() => true)
    const titled = policy(Note).allow_create(
      ({ record }) => record.title === 'fine' && !!record.owner,
    )
    const app = await open({ policies: [notes, users, anyone, titled] })
    const ann = client(app, 99)
    const draft = ann.run(() => new Note({ title: 'bad' }).set('owner', new User({ name: 'Cy' })))
    expect(await draft.save()).toMatchObject({ success: false, error: { status: 403 } })
    expect([await wire(app, 1).count('users'), draft.owner.is_new]).toEqual([0, true])
    const { owner } = draft
    expect(await draft.update({ title: 'fine', shared: true })).toMatchObject({ success: true })
    expect(await wire(app, 1).rows('notes')).toMatchObject([{ title: 'fine', owner_id: owner.id }])
  })

  test('a row that its writer may not see is saved, and then leaves', async () => {
    const Tip = model('tips').attribute('text', String)
    const app = await open({
      policies: [policy(Tip).allow_create(() => true, { anonymous: true })],
    })
    const visitor = client(app)
    const count = visitor.show(() => Tip.count())
    const { success, record } = await visitor.run(() => Tip.create({ text: 'psst' }))
    expect([success, record.destroyed, count()]).toEqual([true, true, 0])
    expect(await app.db.selectFrom('tips').select('text').execute()).toEqual([{ text: 'psst' }])
  })

  test.each(['refresh', 'interval'])('lost access clears the browser, by %s', async (how) => {
    const access = { rows: true, body: true }
    const gated = policy(Note)
      .allow_read(() => access.rows, { except: ['body'] })
      .allow_read(() => access.body)
    const app = await open({ policies: [gated], recheck_every: how === 'refresh' ? 60_000 : 20 })
    await app.run(() => Note.create(note('a', 1, { body: 'secret' })))
    const bob = await client(app, 2).live()
    const record = await bob.load(() => Note.first())
    expect(record.body).toBe('secret')

    access.body = false
    if (how === 'refresh') await app.refresh(2)
    await eventually(() => [record.title, record.body]).toEqual(['a', ''])
    access.rows = false
    if (how === 'refresh') await app.refresh(2)
    await eventually(() => [record.title, record.destroyed]).toEqual(['', true])
  })

  test('nothing that is committed after a refresh goes out under the old rules', async () => {
    let banned
    const slow = policy(Note).allow_read(async ({ acting_user }) => {
      await banned?.promise
      return !(banned && acting_user.id === 2)
    })
    const app = await open({ policies: [slow] })
    const [ann, bob] = await Promise.all([wire(app, 1).events(), wire(app, 2).events()])
    banned = deferred()
    await app.refresh('2')
    await app.run(() => Note.create(note('after')))
    await eventually(() => changesIn(ann).length).toBe(1)
    banned.resolve()
    await eventually(() => bob.length).toBe(2)
    expect(bob.map(({ type }) => type)).toEqual(['hello', 'resync'])
  })

  test('a stream ends with its session', async () => {
    let user = { id: 1 }
    const app = await open({ acting_user: () => user, recheck_every: 20 })
    await wire(app).create('notes', note('mine'))
    const ann = await client(app).live()
    const seen = ann.show(titles)
    await eventually(seen).toEqual(['mine'])
    user = null
    await eventually(seen).toEqual([])
  })

  test('reconnect swaps the records and the stream for those of the new user', async () => {
    const app = await open()
    for (const id of [1, 2]) await wire(app, id).create('notes', note(`of ${id}`, id))
    const browser = await client(app, 1).live()
    const seen = browser.show(titles)
    await eventually(seen).toEqual(['of 1'])
    browser.user = 2
    await browser.transport.reconnect()
    expect(await browser.load(titles)).toEqual(['of 2'])
    await browser.live()
    for (const id of [1, 2]) await wire(app, id).create('notes', note(`new of ${id}`, id))
    await eventually(seen).toEqual(['of 2', 'new of 2'])
  })

  test('each prerender reads with the policies of its request', async () => {
    const app = await open()
    await wire(app, 1).create('notes', note('shared', 1, { shared: true, body: 'for Ann' }))
    await wire(app, 2).create('notes', note('private', 2))
    const render = (user) =>
      prerender(
        DIV(() => titles().join()),
        { request: user && new Request('http://127.0.0.1/', { headers: { 'x-user': user } }) },
      )
    const [ann, bob, nobody] = await Promise.all([render('1'), render('2'), render()])
    expect([ann.html, bob.html, nobody.html]).toEqual([
      '<div>shared</div>',
      '<div>shared,private</div>',
      '<div></div>',
    ])
    expect([ann, bob].map(({ data }) => data.includes('for Ann'))).toEqual([true, false])
  })
})
