// @vitest-environment node
import { connect, DateOnly, load, model, rest } from 'rubellite/data'
import { afterEach, expect, test, vi } from 'vitest'
import { onBackend } from './support/backends.js'

class Book extends model('books')
  .attribute('title', String)
  .attribute('due', DateOnly, { default: null })
  .attribute('price', Number, { default: 0 })
  .attribute('lent', Boolean, { default: false })
  .attribute('extra', Object, { default: {} })
  .attribute('sequel_of', Number, { default: null }) {
  get sequels() {
    return this.has_many(Book, 'sequel_of')
  }
}

afterEach(() => {
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
})

onBackend('Django', (app) => {
  async function visit(options = { style: 'django' }) {
    const [cookie] = (await fetch(app.origin)).headers.get('set-cookie').split(';')
    const location = new URL(app.origin)
    vi.stubGlobal('document', { baseURI: app.origin, location, cookie, querySelector: () => null })
    const requests = []
    const logged = (url, init) => {
      requests.push(decodeURIComponent(url.slice(app.origin.length)))
      return fetch(url, init)
    }
    connect(rest('/api', { headers: { cookie }, fetch: logged, ...options }))
    return requests
  }

  test('counts by one page, and lists by all', async () => {
    const requests = await visit()
    expect([await load(() => Book.count()), requests.length]).toEqual([40, 1])
    expect(await load(() => Book.where({ lent: false }).length)).toBe(40)
    expect(requests.at(-1)).toBe('/api/books/?lent=false&page=3')
  })

  test.each(['by_cursor/', 'by_offset/'])('reads all pages %s', async (path) => {
    await visit({ style: 'django', path: () => path })
    const read = () => [Book.count(), Book.where({ lent: false }).length, Book.first()?.id]
    expect(await load(read)).toEqual([40, 40, 1])
  })

  test('finds many rows in one request', async () => {
    const requests = await visit()
    expect(await load(() => [38, 39].map((id) => Book.find(id).title))).toEqual([
      'Book 38',
      'Book 39',
    ])
    expect([...requests, await load(() => Book.find(99))]).toEqual([
      '/api/books/?id__in=38,39',
      null,
    ])
  })

  test.each(['America/New_York', 'Asia/Tokyo'])(
    'writes with the CSRF cookie in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone)
      await visit()
      const values = { title: zone, due: '2026-03-01', price: 9.9, extra: { a: [1] }, sequel_of: 1 }
      const { record, message } = await Book.create(values)
      expect([message, record.toJSON()]).toMatchObject(['', values])
      expect((await record.update({ due: '2026-03-02' })).success).toBe(true)
      const sequels = () => [1, 2].map((id) => Book.find(id).sequels.pluck('due'))
      expect(await load(sequels)).toEqual([['2026-03-02'], []])
      expect((await record.destroy()).success).toBe(true)
      vi.stubGlobal('document', { ...document, cookie: '' })
      expect(await Book.create(values)).toMatchObject({ error: { status: 403 } })
    },
  )

  test('puts the errors of a 400 on their fields', async () => {
    await visit()
    const taken = await Book.create({ title: 'Book 1' })
    expect(taken.record.errors).toEqual({ title: ['book with this title already exists.'] })
    const lent = await Book.create({ title: 'New', lent: true })
    expect(lent.record.errors).toEqual({ base: ['A lent book needs a day.'] })
  })

  test('without a style, follows the pages, and names the redirect of a create', async () => {
    await visit({ unwrap: (body) => body.results })
    expect(await load(() => Book.all().length)).toBe(40)
    expect((await Book.create({ title: 'New' })).message).toMatch('redirected to /api/books/')
  })
})
