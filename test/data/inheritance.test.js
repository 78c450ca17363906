// @vitest-environment node
import { load, model } from 'rubellite/data'
import { describe, expect, test } from 'vitest'
import { flush, takeWarnings } from '../support/page.js'
import { memoryServer } from './support/memory.js'

function fleet({ isListed = true } = {}) {
  class Vehicle extends model('vehicles', { inheritance_column: 'type' }).attribute(
    'name',
    String,
  ) {}
  class Car extends Vehicle.attribute('doors', Number, { default: 4, min: 2 }) {
    #horn = 'toot'
    honk() {
      return this.#horn
    }
  }
  class Taxi extends Car {}
  class Bike extends Vehicle {}
  if (isListed) Vehicle.subclasses({ Car, Taxi, 'Fleet::Bike': Bike })
  const server = memoryServer({
    vehicles: [
      { id: 1, type: 'Car', name: 'mini', doors: 2 },
      { id: 2, type: 'Taxi', name: 'cab', doors: 5 },
      { id: 3, type: 'Fleet::Bike', name: 'bmx', doors: null },
      { id: 4, type: null, name: 'cart', doors: null },
    ],
  })
  return { Vehicle, Car, Taxi, Bike, server }
}

describe('single-table inheritance', () => {
  test('makes each row one object of its own class', async () => {
    const { Vehicle, Car, Taxi, Bike } = fleet()
    const all = await load(() => [...Vehicle.all()])
    expect(all.map((one) => one.constructor)).toEqual([Car, Taxi, Bike, Vehicle])
    expect(await load(() => Car.unscoped().pluck('doors'))).toEqual([2, 5])
    expect(await load(() => [Taxi.count(), Bike.find(1)])).toEqual([1, null])
    expect(await load(() => Car.find(2))).toBe(all[1])
    expect(all[2].toJSON()).toEqual({ id: 3, type: 'Fleet::Bike', name: 'bmx' })
  })

  test("creates with the subclass's type, defaults and checks", async () => {
    const { Vehicle, Car, Bike, server } = fleet()
    const all = await load(() => Vehicle.all())
    expect((await Car.create({ name: 'a', doors: 1 })).record.errors.doors).toHaveLength(1)
    const made = [await Car.create({ name: 'a' }), await Bike.create({ name: 'b' })]
    expect(server.tables.vehicles.slice(4).map(({ id, ...row }) => row)).toEqual([
      { type: 'Car', name: 'a', doors: 4 },
      { type: 'Fleet::Bike', name: 'b' },
    ])
    expect(all.at(-1)).toBe(made[1].record)
    expect(made[0].record.dup()).toBeInstanceOf(Car)
    expect(made[0].record.edit().honk()).toBe('toot')
  })

  test('turns a placeholder, and a row whose type changes, into its class', async () => {
    const { Vehicle, Car, Bike, server } = fleet()
    const found = Vehicle.find(1)
    expect(Car.find(2).honk()).toBe('toot')
    await flush()
    expect([found.honk(), found.doors, Car.find(1) === found]).toEqual(['toot', 2, true])
    const bikes = await load(() => Bike.all())
    server.commit('update', 'vehicles', { id: 1, type: 'Fleet::Bike' })
    expect([found.constructor, bikes.at(0) === found]).toEqual([Bike, true])
  })

  test('knows a class by its name from its first use, and warns of rows that come earlier', async () => {
    const { Vehicle, Car } = fleet({ isListed: false })
    const mini = await load(() => Vehicle.find(1))
    expect(takeWarnings()).toEqual([expect.stringContaining('Vehicle.subclasses({ Car })')])
    expect(await load(() => Car.first())).toBe(mini)
    expect([mini.constructor, mini.doors]).toEqual([Car, 2])
  })

  test('refuses a name that a minifier may have made', () => {
    const { Vehicle } = fleet()
    class t extends Vehicle {}
    expect(() => new t()).toThrow(/"t" may be minified.*subclasses/)
  })
})

describe('a polymorphic association', () => {
  class Post extends model('posts') {
    get comments() {
      return this.has_many(Comment, { as: 'subject' })
    }
  }
  // As a minifier would leave it.
  class p extends model('photos') {
    get comments() {
      return this.has_many(Comment, { as: 'subject' })
    }
    get comment() {
      return this.has_one(Comment, { as: 'subject' })
    }
  }
  class Comment extends model('comments')
    .attribute('subject_type', String, { default: null })
    .attribute('subject_id', Number, { default: null }) {
    get subject() {
      return this.belongs_to({ Post, Photo: p }, 'subject')
    }
  }

  async function start() {
    const comments = ['Post', 'Photo', 'Video'].map((subject_type, at) => ({
      id: at + 1,
      subject_type,
      subject_id: 1,
    }))
    const server = memoryServer({ posts: [{ id: 1 }], photos: [{ id: 1 }], comments })
    const [post, photo, all] = await load(() => [Post.find(1), p.find(1), Comment.all()])
    const sides = () => load(() => [post.comments.pluck('id'), photo.comments.pluck('id')])
    return { server, post, photo, comments: [...all], sides }
  }

  test('goes by type and id, both ways', async () => {
    const { post, photo, comments, sides } = await start()
    expect(await sides()).toEqual([[1], [2]])
    expect(await load(() => photo.comment)).toBe(comments[1])
    expect(comments[0].subject).toBe(post)
    expect(comments[1].subject).toBe(photo)
    expect(() => comments[2].subject).toThrow('must be one of Post, Photo, but is "Video"')
  })

  test('is set, added to, removed from and reverted with its type', async () => {
    const { server, post, photo, comments, sides } = await start()
    comments[0].set('subject', photo)
    expect(await sides()).toEqual([[], [1, 2]])
    post.comments.add(comments[1])
    post.revert()
    expect(comments[1].changed).toBe(false)
    post.comments.remove(comments[1])
    expect(comments[1].changed).toBe(false)
    photo.comments.remove(comments[1])
    await photo.save()
    expect(server.row('comments', 2)).toEqual({ id: 2, subject_type: null, subject_id: null })
    expect(() => comments[0].set('subject', comments[1])).toThrow('must be one of Post, Photo')
  })

  test('saves a new owner with its comments', async () => {
    const { server } = await start()
    const photo = new p()
    photo.comments.add(new Comment())
    await photo.save()
    expect(server.tables.comments.at(-1)).toMatchObject({
      subject_type: 'Photo',
      subject_id: photo.id,
    })
  })
})
