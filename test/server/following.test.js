// @vitest-environment node
import fc from 'fast-check'
import { load, model } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { onEachDatabase, places } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'
import { openTo } from './support/stored.js'

const Task = model('tasks')
  .attribute('list', Number)
  .attribute('rank', Number)
  .attribute('text', String, { default: '' })
  .attribute('hidden', Boolean, { default: false })
const tasks = policy(Task)
  .allow_read(() => ({ hidden: false }))
  .allow_change(() => true)

const Post = model('posts').server_scope('starred')
const Star = model('stars').attribute('post_id', Number)

const inList = () => Task.where({ list: 1 })
const secondPage = () => inList().order('rank').offset(3).limit(3)
const screen = () => [inList().count(), secondPage().map(({ id }) => id)]
const readsOf = (browsers) =>
  browsers.flatMap(({ requests }) => requests.filter(({ body }) => body?.reads?.length)).length

/** Tasks 1 to 9 are in the list that `screen` shows, and task 10 is in another. */
async function open(place) {
  const app = await start(place, { policies: [tasks] })
  const ranks = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
  const values = ranks.map((rank) => ({ list: rank < 10 ? 1 : 2, rank: rank * 10 }))
  await wire(app, 1).save(values.map((values) => ({ action: 'create', model: 'tasks', values })))
  return app
}

onEachDatabase((create) => {
  test('a count and a later page are read again only if the page may have changed', async () => {
    const app = await open(await create())
    const [ann, bob] = [wire(app, 1), await client(app, 2).live()]
    const seen = bob.show(screen)
    await eventually(seen).toEqual([9, [4, 5, 6]])
    const before = readsOf([bob])
    await ann.update('tasks', 10, { rank: 1 })
    await ann.destroy('tasks', 10)
    await ann.update('tasks', 1, { text: 'on an earlier page', rank: 25 })
    await ann.update('tasks', 5, { text: 'on this page' })
    await ann.update('tasks', 7, { rank: 95 })
    await ann.update('tasks', 8, { hidden: true })
    await ann.destroy('tasks', 9)
    await ann.update('tasks', 7, { list: 2 })
    await eventually(seen).toEqual([6, [4, 5, 6]])
    expect(readsOf([bob])).toBe(before)
    await ann.destroy('tasks', 1)
    await eventually(seen).toEqual([5, [5, 6]])
    expect(readsOf([bob])).toBe(before + 1)
  })

  test("they agree with the server after any mix of the user's own changes and others'", async () => {
    const app = await open(await create())
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed: 15, numRuns: 1000 })
    const upTo = (max) => 1 + (numbers.pop() % max)
    const [ann, bob] = [wire(app, 1), await client(app, 2).live()]
    const seen = bob.show(screen)
    const change = async () => {
      const id = upTo(14)
      const values = [{ rank: upTo(100) }, { list: upTo(2) }, { hidden: upTo(3) === 1 }][
        upTo(3) - 1
      ]
      const kind = upTo(8)
      if (kind === 1) return ann.create('tasks', { list: 1, rank: upTo(100) })
      if (kind === 2) return bob.run(() => Task.create({ list: 1, rank: upTo(100) }))
      const author = kind < 5 ? bob : app
      return (await author.run(() => load(() => Task.find(id))))?.update(values)
    }
    for (let round = 0; round < 25; round++) {
      await Promise.all([change(), change(), change()])
      const fresh = client(app, 3)
      await eventually(seen).toEqual(await fresh.load(screen))
      fresh.transport.close()
    }
  })

  test.each([
    [
      'joins',
      ({ query }) => query.innerJoin('stars', 'stars.post_id', 'posts.id').orderBy('posts.id'),
    ],
    [
      'reads by SQL',
      ({ query, db }) => query.where('id', 'in', db.selectFrom('stars').select('post_id')),
    ],
    ['reads by a model', () => Post.where({ id: Star.all().map(({ post_id }) => post_id) })],
  ])('a server scope that %s another table follows it, in any process', async (_, body) => {
    const place = await create()
    const options = {
      policies: [openTo(Post), openTo(Star), tasks],
      implementations: [implement(Post).scope('starred', body)],
    }
    const [reader, pusher] = [await start(place, options), await start(place, options)]
    const fetch = (request) => (request.url.endsWith('events') ? pusher : reader).fetch(request)
    const [ann, bob] = [wire(pusher, 1), await client({ fetch }, 2).live()]
    for (const _ of 'ab') await ann.create('posts', {})
    const seen = bob.show(() => [Post.starred().map(({ id }) => id), Post.starred().count()])
    await bob.load(() => Post.starred().count())
    await ann.create('stars', { post_id: 2 })
    await eventually(seen).toEqual([[2], 1])
    await ann.destroy('stars', 1)
    await eventually(seen).toEqual([[], 0])
  })
})

test('with 1,000 clients, an unrelated change costs no read, and the reads for another are spread out', async () => {
  const app = await open(await places.SQLite())
  const ann = wire(app, 1)
  const browsers = Array.from({ length: 1000 }, (_, index) => client(app, index + 2))
  const screens = browsers.map((browser) => browser.show(screen))
  const allSee = (value) =>
    expect
      .poll(() => screens.every((seen) => `${seen()}` === `${value}`), { timeout: 60_000 })
      .toBe(true)
  await allSee([9, [4, 5, 6]])
  for (const browser of browsers) await browser.live()
  const before = readsOf(browsers)
  await ann.update('tasks', 10, { rank: 1 })
  await ann.destroy('tasks', 9)
  await allSee([8, [4, 5, 6]])
  expect(readsOf(browsers)).toBe(before)

  vi.useFakeTimers({ toFake: ['setTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  await ann.destroy('tasks', 1)
  while (!screens.every((seen) => seen()[0] === 7)) await new Promise(setImmediate)
  const reads = []
  for (let step = 0; step < 10; step++) {
    await vi.advanceTimersByTimeAsync(200)
    reads.push(readsOf(browsers) - before - reads.reduce((sum, one) => sum + one, 0))
  }
  vi.useRealTimers()
  await allSee([7, [5, 6, 7]])
  expect(Math.max(...reads)).toBeLessThan(200)
  expect(readsOf(browsers)).toBe(before + 1000)
}, 120_000)
