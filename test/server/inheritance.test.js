// @vitest-environment node
import { load, model } from 'rubellite/data'
import { implement, policy, server, sqlite } from 'rubellite/server'
import { expect, test } from 'vitest'
import { onEachDatabase } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'

class Vehicle extends model('vehicles', { inheritance_column: 'type' })
  .attribute('name', String)
  .server_method('toll', Number, { placeholder: 0 }) {
  get likes() {
    return this.has_many(Like, { as: 'subject' })
  }
}
class Car extends Vehicle.attribute('doors', Number, { default: 4, min: 2 })
  .validate((car) => car.name !== 'wreck', 'is a wreck')
  .server_scope('roomy') {}
class Taxi extends Car.attribute('licence', String, { unique: true }) {}
class Bike extends Vehicle.attribute('gears', Number).server_method('ratio', Number) {}
Vehicle.subclasses({ Car, Taxi, 'Fleet::Bike': Bike })

class Post extends model('posts').attribute('published', Boolean) {}
class Like extends model('likes')
  .attribute('subject_type', String)
  .attribute('subject_id', Number) {
  get subject() {
    return this.belongs_to({ Post, Vehicle }, 'subject')
  }
}

const anyone = () => true
const everything = (Model) => policy(Model).allow_read(anyone).allow_change(anyone)
const bodies = [
  implement(Vehicle).method('toll', () => 1),
  implement(Car)
    .method('toll', ({ record }) => record.doors)
    .scope('roomy', () => Car.where({ doors: [4, 5] })),
  implement(Bike).method('ratio', ({ record }) => record.gears / 2),
]

onEachDatabase((create) => {
  /** With a car, a taxi, a bike and a plain vehicle, whose ids are 1 to 4. */
  async function open(policies, more = []) {
    const app = await start(await create(), { policies, implementations: [...bodies, ...more] })
    await app.run(async () => {
      await Car.create({ name: 'mini', doors: 2 })
      await Taxi.create({ name: 'cab', licence: 'T1' })
      await Bike.create({ name: 'bmx', gears: 6 })
      await Vehicle.create({ name: 'cart' })
    })
    return app
  }

  test("a base's policy serves every subclass, each with its own attributes", async () => {
    const app = await open([everything(Vehicle)])
    const [ann, bob] = [await client(app, 1).live(), await client(app, 2).live()]
    const all = await ann.load(() => [...Vehicle.all()])
    expect(all.map((one) => one.constructor)).toEqual([Car, Taxi, Bike, Vehicle])
    expect(all[1].toJSON()).toEqual({ id: 2, type: 'Taxi', name: 'cab', doors: 4, licence: 'T1' })
    expect(all[2].toJSON()).toEqual({ id: 3, type: 'Fleet::Bike', name: 'bmx', gears: 6 })

    const cars = bob.show(() => [Car.order({ doors: 'desc' }).pluck('name'), Car.count()])
    await eventually(cars).toEqual([['cab', 'mini'], 2])
    await ann.run(() => Taxi.create({ name: 'van', doors: 5, licence: 'T2' }))
    await all[0].destroy()
    await eventually(cars).toEqual([['van', 'cab'], 2])
    const again = await ann.run(() => Taxi.create({ name: 'twin', licence: 'T2' }))
    expect(again.record.errors).toEqual({ licence: ['has already been taken'] })
  })

  test("the server checks a write by its row's class", async () => {
    const ann = wire(await open([everything(Vehicle)]), 1)
    const errors = async (reply) => (await reply).error?.errors
    const made = (values) => errors(ann.create('vehicles', { name: 'x', ...values }))
    expect(await made({ type: 'Fleet::Bike' })).toEqual({ gears: ['is required'] })
    expect(await made({ type: 'Car', name: 'wreck' })).toEqual({ base: ['is a wreck'] })
    expect(await made({ name: 'wreck' })).toBeUndefined()
    expect(await made({ type: 'Boat' })).toEqual({ type: ['is not a class that the server knows'] })
    expect(await errors(ann.update('vehicles', 1, { doors: 1, gears: 3 }))).toEqual({
      doors: ['must be at least 2'],
      gears: ['is an attribute of another class'],
    })

    expect(await errors(ann.update('vehicles', 4, { type: 'Taxi' }))).toEqual({
      licence: ['is required'],
    })
    const { rows } = await ann.update('vehicles', 4, { type: 'Taxi', licence: 'T3' })
    expect(rows).toMatchObject([{ type: 'Taxi', name: 'cart', doors: 4, licence: 'T3' }])
  })

  test("a subclass's rules reach no other class, and add to those of the base", async () => {
    const app = await open([
      policy(Vehicle).allow_read(() => ({ name: ['bmx', 'cab'] }), { only: ['name'] }),
      policy(Car)
        .allow_read(anyone, { except: ['name'] })
        .allow_change(anyone),
    ])
    const ann = wire(app, 1)
    expect(await ann.rows('vehicles')).toEqual([
      { id: 1, type: 'Car', name: null, doors: 2, licence: null, gears: null },
      { id: 2, type: 'Taxi', name: 'cab', doors: 4, licence: 'T1', gears: null },
      { id: 3, type: 'Fleet::Bike', name: 'bmx', doors: null, licence: null, gears: null },
    ])
    const replies = [
      await ann.create('vehicles', { name: 'x' }),
      await ann.create('vehicles', { name: 'x', type: 'Fleet::Bike', gears: 1 }),
      await ann.update('vehicles', 3, { type: 'Car' }),
      await ann.update('vehicles', 1, { type: null }),
      await ann.destroy('vehicles', 3),
      await ann.destroy('vehicles', 4),
      await ann.update('vehicles', 2, { type: 'Car' }),
    ]
    expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 404, 200])
  })

  test('a rule that leaves out the type allows its own class alone', async () => {
    const only = ['name', 'doors']
    const ann = client(
      await open([policy(Car).allow_read(anyone).allow_change(anyone, { only })]),
      1,
    )
    const car = await ann.run(() => Car.create({ name: 'x' }))
    const taxi = await ann.run(() => Taxi.create({ name: 'x', licence: 'T2' }))
    expect([car.message, taxi.message]).toEqual(['', expect.stringContaining('set type')])
    expect((await car.record.update({ type: 'Taxi' })).error.status).toBe(403)
  })

  test('hooks, scopes and methods follow the class', async () => {
    const heard = []
    const hooks = implement(Car)
      .before_save(({ record }) => Object.assign(record, { name: record.name.toUpperCase() }))
      .validate(({ record }) => record.doors < 9, 'is a bus')
      .after_commit(({ record }) => heard.push(record.constructor))
    const app = await open([everything(Vehicle)], [hooks])
    const ann = client(app, 1)
    expect(heard).toEqual([Car, Taxi])
    expect(await ann.load(() => Vehicle.all().map((one) => [one.name, one.toll()]))).toEqual([
      ['MINI', 2],
      ['CAB', 4],
      ['bmx', 1],
      ['cart', 1],
    ])
    expect(await ann.load(() => [Car.roomy().pluck('id'), Bike.find(3).ratio()])).toEqual([[2], 3])
    const reads = [{ kind: 'method', model: 'vehicles', id: 1, name: 'ratio', args: [] }]
    expect((await wire(app, 1).post('read', { reads })).answers[0].error.status).toBe(404)
  })

  test('each side of a polymorphic association is under its own policy', async () => {
    const app = await open([
      everything(Car),
      everything(Like),
      policy(Post).allow_read(() => ({ published: true })),
    ])
    const post = await app.run(async () => {
      const { record } = await Post.create({ published: true })
      for (const subject of [record, ...(await load(() => [Car.find(1), Bike.find(3)]))]) {
        await new Like().set('subject', subject).save()
      }
      return record
    })
    const ann = await client(app, 1).live()
    const subjects = ann.show(() => Like.all().map(({ subject }) => subject?.constructor ?? null))
    await eventually(subjects).toEqual([Post, Car, null])
    await post.update({ published: false })
    await eventually(subjects).toEqual([null, Car, null])

    const car = ann.run(() => new Car({ name: 'new' }))
    car.likes.add(ann.run(() => new Like()))
    expect((await car.save()).message).toBe('')
    expect((await wire(app, 1).rows('likes')).at(-1)).toEqual({
      id: 4,
      subject_type: 'Vehicle',
      subject_id: car.id,
    })
  })
})

test('refuses declarations that one table cannot serve', () => {
  const serve = (implementations) => () => server({ database: sqlite(':memory:'), implementations })
  expect(serve(bodies.slice(0, 2))).toThrow('ratio has no body')
  expect(serve([...bodies, implement(Taxi).scope('roomy', () => Taxi.all())])).toThrow(
    'two classes',
  )
  expect(() => policy(Car).allow_read(anyone, { except: ['type'] })).toThrow('cannot hide the type')
  class Boat extends Vehicle.attribute('doors', String) {}
  expect(() => Vehicle.subclasses({ Boat })).toThrow('vehicles.doors has another type in Boat')
})
