// @vitest-environment node
import { connect, DateOnly, is, load, model, rest } from 'rubellite/data'
import { afterEach, expect, test, vi } from 'vitest'
import { onBackend } from './support/backends.js'

class Post extends model('posts')
  .attribute('title', String)
  .attribute('format', String, { default: null })
  .attribute('published_on', DateOnly, { default: null })
  .attribute('price', Number, { default: null })
  .attribute('status', String, { values: ['draft', 'published'], default: 'draft' })
  .attribute('settings', Object, { default: null })
  .attribute('created_at', Date, { optional: true }) {
  get comments() {
    return this.has_many(Comment, 'post_id')
  }
  get likes() {
    return this.has_many(Like, { as: 'subject' })
  }
}

class Comment extends model('comments').attribute('post_id', Number).attribute('comment', String) {}

class Person extends model('people')
  .attribute('name', String)
  .attribute('password', String, { optional: true }) {}

class Vehicle extends model('vehicles', { inheritance_column: 'type' }).attribute('name', String) {
  get likes() {
    return this.has_many(Like, { as: 'subject' })
  }
}
class Car extends Vehicle.attribute('doors', Number) {}
Vehicle.subclasses({ Car })

class Like extends model('likes')
  .attribute('subject_type', String)
  .attribute('subject_id', Number) {
  get subject() {
    return this.belongs_to({ Post, Vehicle }, 'subject')
  }
}

function path({ model, id, filter, values }) {
  if (model === 'comments') return `posts/${filter.post_id ?? values.post_id}/comments/${id ?? ''}`
}

afterEach(() => {
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
})

onBackend('Rails', (app) => {
  /** Connects as a page of the app would, with its session cookie and its token. */
  async function visit(options) {
    const page = await fetch(`${app.origin}/posts/1`)
    const token = /name="csrf-token" content="(.*?)"/.exec(await page.text())[1]
    const [cookie] = page.headers.get('set-cookie').split(';')
    vi.stubGlobal('document', {
      baseURI: page.url,
      location: new URL(page.url),
      querySelector: () => ({ getAttribute: () => token }),
    })
    const requests = []
    const logged = (url, init) => {
      requests.push(`${init.method} ${url.slice(app.origin.length)}`)
      return fetch(url, init)
    }
    connect(rest('/', { style: 'rails', headers: { cookie }, fetch: logged, path, ...options }))
    return requests
  }
  const stored = async (address) => (await fetch(`${app.origin}/${address}.json`)).json()

  test("reads all of Kaminari's pages", async () => {
    const requests = await visit()
    expect(await load(() => Post.count())).toBe(60)
    expect(requests).toEqual(['GET /posts', 'GET /posts?page=2', 'GET /posts?page=3'])
    const read = () => [Post.find_by({ title: 'Post 55' })?.id, Post.last()?.id, Post.exists(61)]
    expect(await load(read)).toEqual([55, 60, false])
  })

  test("without a style, reads on after one full page of Kaminari's", async () => {
    const requests = await visit({ style: undefined })
    expect(await load(() => [Post.count(), Post.find_by({ title: 'Post 55' })?.id])).toEqual([
      60, 55,
    ])
    requests.length = 0
    await Person.create({ name: 'Bob' })
    await load(() => Person.all())
    expect(requests).toEqual(['POST /people', 'GET /people'])
  })

  test('is refused without the CSRF token', async () => {
    await visit()
    document.querySelector = () => null
    expect(await Post.create({ title: 'Forged' })).toMatchObject({ error: { status: 422 } })
    expect(await load(() => Post.exists({ title: 'Forged' }))).toBe(false)
  })

  test.each(['America/New_York', 'Asia/Tokyo'])(
    'keeps every kind of column in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone)
      await visit()
      const values = {
        title: zone,
        format: 'markdown',
        published_on: '2026-03-01',
        price: 12.5,
        status: 'published',
        settings: { tags: ['a'], size: { width: 2 } },
      }
      const { record, message } = await Post.create(values)
      expect([message, record.toJSON()]).toMatchObject(['', values])
      expect(await stored(`posts/${record.id}`)).toMatchObject({ ...values, price: '12.5' })
      expect(Math.abs(record.created_at - Date.now())).toBeLessThan(1_800_000)
      const later = Post.where({ format: 'markdown', published_on: is.gt('2026-02-28') })
      expect(await load(() => later.pluck('title'))).toEqual([zone])
      expect(await load(() => Post.find(1).published_on)).toBe('2026-01-31')
      await record.update({ published_on: '2026-03-02', format: 'html' })
      expect((await stored(`posts/${record.id}`)).published_on).toBe('2026-03-02')
      expect((await record.destroy()).success).toBe(true)
    },
  )

  test("puts a validation's errors on their fields", async () => {
    await visit()
    const { record } = await Post.create({ title: 'Post 1' })
    expect(record.errors).toEqual({ title: ['has already been taken'] })
    const like = await Like.create({ subject_type: 'Post', subject_id: 999 })
    expect(like.record.errors).toEqual({ subject_id: ['must exist'] })
  })

  test('asks each row whose id the first page lacks by its own address', async () => {
    await visit()
    const titles = () => [1, 59, 60, 999].map((id) => Post.find(id)?.title)
    expect(await load(titles)).toEqual(['Post 1', 'Post 59', 'Post 60', undefined])
  })

  test('finds a post that was just saved, and leaves out an abandoned form', async () => {
    await visit()
    const { record } = await Post.create({ title: 'Fresh' })
    expect(await load(() => Post.find_by({ title: 'Fresh' }))).toBe(record)
    record.edit().title = 'Half-ty'
    await record.update({ status: 'published' })
    expect(await stored(`posts/${record.id}`)).toMatchObject({
      title: 'Fresh',
      status: 'published',
    })
    await record.destroy()
  })

  test('saves a virtual attribute', async () => {
    await visit()
    const { record } = await Person.create({ name: 'Ann', password: 'secret' })
    expect((await stored(`people/${record.id}`)).password_digest).toMatch(/^2bb80d/)
  })

  test('follows nested routes, and saves a column named as its model', async () => {
    const requests = await visit()
    const [one, two] = await load(() => [Post.find(1), Post.find(2)])
    const comment = new Comment({ comment: 'First' })
    one.comments.add(comment)
    await one.save()
    await Comment.create({ post_id: 2, comment: 'Second' })
    await comment.update({ comment: 'Edited' })
    expect((await comment.reload()).success).toBe(true)
    const both = () => [one, two].map((post) => post.comments.pluck('comment'))
    expect(await load(both)).toEqual([['Edited'], ['Second']])
    expect(await load(() => Comment.where({ post_id: [1, 2] }).count())).toBe(2)
    await comment.destroy()
    expect(await stored('posts/1/comments')).toEqual([])
    expect(requests.filter((one) => one.includes('undefined'))).toEqual([])
  })

  test('shares a table among subclasses, and likes across tables', async () => {
    await visit()
    const car = new Car({ name: 'Mini', doors: 2 })
    car.likes.add(new Like())
    expect((await car.save()).message).toBe('')
    await Vehicle.create({ name: 'Cart' })
    await new Like().set('subject', await load(() => Post.find(car.id))).save()
    expect((await stored('likes')).map((like) => like.subject_type)).toEqual(['Vehicle', 'Post'])
    expect(await load(() => Vehicle.all().map((one) => one.constructor))).toEqual([Car, Vehicle])
    expect(await load(() => [Car.count(), car.likes.count()])).toEqual([1, 1])
    const subjects = await load(() => Like.all().map((like) => like.subject))
    expect(subjects.map((one) => one.constructor)).toEqual([Car, Post])
  })

  test('says so where the JSON lacks the type', async () => {
    await visit({ path: () => 'vehicles?plain=1' })
    await Car.create({ name: 'Mini', doors: 2 })
    await expect(load(() => Car.all())).rejects.toThrow('vehicles lack "type"')
  })
})
