// @vitest-environment node
import fc from 'fast-check'
import { server_op } from 'rubellite/data'
import { implement } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { BASE, client, readOf, start, wire } from './support/harness.js'
import { Note, notes } from './support/notes.js'

const key = 'k'.repeat(16)
const among = (values) => ({ op: 'in', attribute: 'id', values })
const VALID = {
  read: {
    reads: [
      readOf('rows', 'notes', {
        where: [
          { op: 'any', filters: [[{ op: 'not', condition: among([1]) }]] },
          { op: 'gt', attribute: 'title', value: 'a' },
        ],
        limit: 1,
      }),
    ],
  },
  write: {
    key,
    writes: [{ action: 'update', model: 'notes', id: 1, values: { title: 'b' }, links: {} }],
  },
  run: { key, name: 'Echo', params: { text: 'a' } },
}

function pathsIn(value, path = []) {
  const inner = typeof value === 'object' ? Object.keys(value) : []
  return [path, ...inner.flatMap((step) => pathsIn(value[step], [...path, step]))]
}

function replaced(value, [step, ...rest], replacement) {
  if (step === undefined) return replacement
  return Object.assign(structuredClone(value), { [step]: replaced(value[step], rest, replacement) })
}

const odd = fc.oneof(
  fc.jsonValue({ maxDepth: 3 }),
  fc.constantFrom(
    '__proto__',
    'constructor',
    'toString',
    '\0',
    '\ud800',
    '"; drop table notes; --',
    1e308,
    -1,
    0.5,
    undefined,
  ),
  fc.constantFrom(
    { toString: 1 },
    { length: 1 },
    { constructor: null },
    { toJSON: 1 },
    [[]],
    [null],
    JSON.parse('{"__proto__":1}'),
  ),
)

onEachDatabase((create) => {
  async function open(options) {
    const echo = implement(server_op('Echo').param('text', String)).allow(() => true)
    const app = await start(await create(), {
      policies: [notes],
      implementations: [echo],
      ...options,
    })
    await wire(app, 1).create('notes', { title: 'a', owner_id: 1 })
    return app
  }

  test('noise gets only 4xx answers, and writes nothing', async () => {
    const app = await open()
    const cutShort = fc
      .constantFrom(...Object.values(VALID))
      .map(JSON.stringify)
      .chain((text) => fc.nat(text.length - 1).map((end) => text.slice(0, end)))
    const noise = fc.oneof(fc.string({ unit: 'binary' }), fc.json(), cutShort)
    const refused = async (route, body) => {
      const { status, error } = await wire(app, 1).post(route, body)
      expect([Math.floor(status / 100), typeof error.message]).toEqual([4, 'string'])
    }
    await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(VALID)), noise, refused), {
      seed: 9,
      numRuns: 400,
    })
    expect(await wire(app, 1).rows('notes')).toMatchObject([{ title: 'a' }])
  })

  test('a request with any part replaced is answered or refused, and never fails', {
    timeout: 120_000,
  }, async () => {
    const app = await open()
    const places = Object.entries(VALID).flatMap(([route, body]) =>
      pathsIn(body).map((path) => [route, path]),
    )
    const statuses = new Set()
    let turn = 0
    const survives = async ([route, path], replacement) => {
      const valid = route === 'read' ? VALID.read : { ...VALID[route], key: `${key}${turn++}` }
      const { status } = await wire(app, 1).post(
        route,
        JSON.stringify(replaced(valid, path, replacement)) ?? '',
      )
      statuses.add(status)
      expect(status).toBeLessThan(500)
    }
    await fc.assert(fc.asyncProperty(fc.constantFrom(...places), odd, survives), {
      seed: 9,
      numRuns: 1200,
    })
    expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 422]))
  })

  test('each limit is named when it is passed', async () => {
    const ann = wire(await open({ limits: { body: 200_000 } }), 1)
    const where = (...conditions) => ({ reads: [readOf('count', 'notes', { where: conditions })] })
    const nested = (depth) => (depth ? { op: 'not', condition: nested(depth - 1) } : among([1]))
    const cases = [
      ['read', ' '.repeat(200_001), '200000 bytes'],
      ['read', '['.repeat(50_000) + ']'.repeat(50_000), '64 levels'],
      ['read', { reads: Array(501).fill(readOf('count', 'notes')) }, '500 items'],
      ['read', where(nested(8)), '8 levels'],
      ['read', where(...Array(101).fill(nested(1))), '200 conditions'],
      ['read', where(among(Array(6000).fill(1)), among(Array(6000).fill(1))), '10000 values'],
      ['write', { key, writes: Array(1001).fill(VALID.write.writes[0]) }, '1000 items'],
    ]
    for (const [route, body, words] of cases) {
      expect((await ann.post(route, body)).error).toEqual({
        status: 413,
        message: expect.stringContaining(words),
      })
    }
    const ids = Array.from({ length: 10_000 }, (_, id) => id)
    for (const body of [
      where(nested(7)),
      where(among(ids)),
      where(...Array(200).fill(among([1]))),
    ]) {
      expect((await ann.post('read', body)).status).toBe(200)
    }
  })

  test('text that a database would change is refused, and the edit is kept', async () => {
    const ann = client(await open(), 1)
    for (const title of ['a\0b', 'half \ud83d']) {
      const { record } = await ann.run(() => Note.create({ title, owner_id: 1 }))
      expect([record.title, record.errors]).toEqual([
        title,
        { title: ['must not hold NUL or half a character'] },
      ])
    }
  })

  test('other routes, versions and methods are refused', async () => {
    const app = await open()
    const statusOf = async (path, method) =>
      (await app.fetch(new Request(BASE + path, { method }))).status
    expect([
      await statusOf('/v2/events'),
      await statusOf('/v1/%'),
      await statusOf('/v1/write'),
      await statusOf('/v1/events', 'POST'),
    ]).toEqual([404, 404, 405, 405])
  })
})
