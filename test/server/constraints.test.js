// @vitest-environment node
import { createHash } from 'node:crypto'
import { sql } from 'kysely'
import { load, model, server_op } from 'rubellite/data'
import { implement, server } from 'rubellite/server'
import { expect, onTestFinished, test } from 'vitest'
import { onEachDatabase, onPostgres } from './support/databases.js'
import { changesIn, client, eventually, start, wire } from './support/harness.js'
import { execute, inspect, openTo } from './support/stored.js'

const Post = model('posts').attribute('slug', String, { unique: true })
const commentsWith = (options) =>
  model('comments')
    .attribute('post_id', Number, { references: 'posts', default: null, ...options })
    .attribute('text', String, { default: '' })

const serve = (place, models, options) => start(place, { policies: models.map(openTo), ...options })

async function refusalOf(place, models, options) {
  const app = server({
    database: place.open(),
    policies: models.map(openTo),
    on_error() {},
    ...options,
  })
  onTestFinished(() => app.close())
  return app.ready.then(
    () => 'It started.',
    ({ message }) => message,
  )
}

onEachDatabase((create, kind) => {
  const key = kind === 'SQLite' ? 'integer primary key' : 'serial primary key'

  test('a value that is taken is a message on its field, also for saves at once', async () => {
    const Tag = model('tags')
      .attribute('post_id', Number)
      .attribute('name', String, { optional: true })
      .index('post_id', 'name', { unique: true })
    const app = await serve(await create(), [Post, Tag])
    const ann = client(app, 1)
    const saves = await Promise.all([1, 2, 3].map(() => ann.run(() => Post.create({ slug: 'a' }))))
    const taken = ['has already been taken']
    expect(saves.filter(({ success }) => !success).map(({ record }) => record.errors)).toEqual(
      Array(2).fill({ slug: taken }),
    )
    const errorsOf = async (values) => (await app.run(() => Tag.create(values))).record.errors
    for (const values of [
      { post_id: 1, name: 'a' },
      { post_id: 2, name: 'a' },
      { post_id: 1 },
      { post_id: 1 },
    ]) {
      expect(await errorsOf(values)).toEqual({})
    }
    expect(await errorsOf({ post_id: 1, name: 'a' })).toEqual({ name: taken })
  })

  test('a reference must exist, and by default keeps its target', async () => {
    const ann = wire(await serve(await create(), [commentsWith(), Post]), 1)
    expect((await ann.create('comments', { post_id: 7 })).error).toMatchObject({
      status: 409,
      errors: { post_id: ['must refer to a record that exists'] },
    })
    await ann.create('posts', { slug: 'a' })
    expect((await ann.create('comments', { post_id: 1 })).status).toBe(200)
    expect((await ann.destroy('posts', 1)).error.errors).toEqual({
      base: ['This record cannot be destroyed while others refer to it.'],
    })
  })

  test.each([
    ['cascade', []],
    ['nullify', [null]],
  ])('what follows from on_delete: %j is pushed', async (on_delete, left) => {
    const Comment = commentsWith({ on_delete })
    const app = await serve(await create(), [Post, Comment])
    const ann = wire(app, 1)
    for (const slug of 'ab') await ann.create('posts', { slug })
    for (const post_id of [1, 2]) await ann.create('comments', { post_id })
    const bob = await client(app, 2).live()
    const seen = bob.show(() => Comment.all().map(({ post_id }) => post_id))
    await eventually(seen).toEqual([1, 2])
    bob.requests.length = 0
    await ann.destroy('posts', 1)
    await eventually(seen).toEqual([...left, 2])
    expect(bob.requests).toEqual([])
  })

  test("a table's own cascades are followed, through tables without a model and in circles", async () => {
    const place = await create()
    await execute(
      place,
      `create table teams (id ${key})`,
      `create table seats (team_id integer references teams on delete cascade, n integer, primary key (team_id, n))`,
      `create table tasks (id ${key}, team_id integer, n integer, parent_id integer references tasks on delete cascade,
        foreign key (team_id, n) references seats on delete cascade)`,
      'insert into teams values (1), (2)',
      'insert into seats values (1, 1), (2, 1)',
      'insert into tasks values (1, 1, 1, null), (2, null, null, 1), (3, null, null, 2), (4, 2, 1, null)',
      'update tasks set parent_id = 3 where id = 1',
    )
    const app = await serve(place, [model('teams'), model('tasks')])
    const events = await wire(app, 1).events()
    await wire(app, 1).destroy('teams', 1)
    await eventually(() =>
      changesIn(events)
        .map(({ action, model, record }) => `${action} ${model} ${record.id}`)
        .sort(),
    ).toEqual(['destroy tasks 1', 'destroy tasks 2', 'destroy tasks 3', 'destroy teams 1'])
  })

  test('a cascade of very many rows has browsers load again', async () => {
    const place = await create()
    const Comment = commentsWith({ on_delete: 'cascade' })
    const app = await serve(place, [Post, Comment])
    await wire(app, 1).create('posts', { slug: 'a' })
    await execute(
      place,
      `with recursive n (i) as (select 1 union all select i + 1 from n where i < 6000)
      insert into comments (post_id) select 1 from n`,
    )
    const count = (await client(app, 1).live()).show(() => Comment.count())
    await eventually(count).toBe(6000)
    await wire(app, 1).destroy('posts', 1)
    await eventually(count).toBe(0)
  })

  test('a constraint that the stored rows break is a clear error, and changes nothing', async () => {
    const place = await create()
    const plain = [
      model('posts').attribute('slug', String),
      model('comments').attribute('post_id', Number),
    ]
    const ann = wire(await serve(place, plain), 1)
    for (const slug of 'aa') await ann.create('posts', { slug })
    for (const post_id of [1, 9]) await ann.create('comments', { post_id })
    const models = [Post, commentsWith({ on_delete: 'cascade' })]

    expect(await refusalOf(place, models)).toMatch(
      /unique index on posts \(slug\).*duplicates.*Nothing was changed/,
    )
    await ann.update('posts', 2, { slug: 'b' })
    expect(await refusalOf(place, models)).toMatch(
      /comments.post_id to posts: 1 stored row.*Nothing was changed/,
    )
    expect((await ann.create('posts', { slug: 'a' })).status, 'no index was left behind').toBe(200)
    await ann.destroy('posts', 3)
    await ann.destroy('comments', 2)

    const bob = wire(await serve(place, models), 1)
    expect(await bob.rows('comments')).toEqual([{ id: 1, post_id: 1, text: '' }])
    await bob.destroy('posts', 1)
    expect(await bob.count('comments')).toBe(0)
  })

  test('on_delete can be changed, and a column added after it', async () => {
    const place = await create()
    await (await serve(place, [Post, commentsWith()])).close()
    const ann = wire(
      await serve(place, [
        Post,
        commentsWith({ on_delete: 'nullify' }).attribute('more', Number, { default: 1 }),
      ]),
      1,
    )
    await ann.create('posts', { slug: 'a' })
    await ann.create('comments', { post_id: 1 })
    expect((await ann.destroy('posts', 1)).status).toBe(200)
    expect(await ann.rows('comments')).toEqual([{ id: 1, post_id: null, text: '', more: 1 }])
  })

  test('a foreign key that the app made is used if it agrees, and else named', async () => {
    const place = await create()
    await execute(
      place,
      `create table posts (id ${key})`,
      `create table comments (id ${key}, post_id integer references posts)`,
    )
    expect(await refusalOf(place, [Post, commentsWith({ on_delete: 'cascade' })])).toContain(
      'a foreign key of its own',
    )
    expect(await refusalOf(place, [Post, commentsWith()])).toBe('It started.')
    expect(await refusalOf(place, [commentsWith({ references: 'psots' })])).toContain(
      '"psots", which is neither',
    )
  })

  test('migrate: false changes nothing, and gives the SQL that lets it start', async () => {
    const place = await create()
    const Doc = model('docs', { id: String }).attribute('made', Date, { index: true })
    const Page = model('pages').attribute('doc_id', String, { references: 'docs' })
    const models = [
      Post,
      commentsWith({ on_delete: 'cascade' }).index('post_id', { text: 'desc' }),
      Doc,
      Page,
    ]
    const [first, ...statements] = (await refusalOf(place, models, { migrate: false })).split('\n')
    expect(first).toContain('migrate is false')
    await expect(sql`select * from rubellite_state`.execute(inspect(place))).rejects.toThrow()
    await execute(place, ...statements)
    const ann = wire(await serve(place, models, { migrate: false }), 1)
    expect((await ann.create('comments', { post_id: 1 })).status).toBe(409)
    expect(
      (
        await ann.create('pages', {
          doc_id: (await ann.create('docs', { made: new Date() })).rows[0].id,
        })
      ).status,
    ).toBe(200)
  })

  test("a table's own constraints give messages on fields, with nothing of other rows", async () => {
    const place = await create()
    await execute(
      place,
      `create table owners (id ${key})`,
      `create table items (id ${key}, email text, code varchar(3), size integer check (size > 0), price integer,
        owner_id integer references owners, note text not null default '', constraint fair check (price < 100))`,
      'create unique index by_email on items (lower(email))',
      "insert into items (email) values ('Hidden@example.test')",
      'insert into owners (id) values (1)',
      'insert into items (id, owner_id) values (99, 1)',
    )
    const optional = { optional: true }
    const Item = model('items')
      .attribute('email', String, optional)
      .attribute('code', String, optional)
      .attribute('size', Number, optional)
      .attribute('price', Number, optional)
      .attribute('owner_id', Number, optional)
      .attribute('note', String, optional)
    const step = (name, action) =>
      implement(server_op(name).param('values', Object, { default: {} }))
        .allow(() => true)
        .step(action)
    const app = await serve(place, [Item, model('owners')], {
      implementations: [
        step('Sql', ({ db }) => db.insertInto('items').values({ note: null }).execute()),
        step('Insert', ({ db, params }) => db.insertInto('items').values(params.values).execute()),
        step('Update', ({ db, params }) =>
          db.updateTable('items').set(params.values).where('id', '=', 99).execute(),
        ),
        step('Delete', ({ db }) => db.deleteFrom('owners').execute()),
        step('Model', async () => {
          throw (await Item.create({ size: 0 })).error
        }),
      ],
    })
    const cases = [
      [{ email: 'hidden@example.test' }, 'has already been taken'],
      [{ size: 0 }, 'is not valid'],
      [{ price: 100 }, 'is not valid'],
      [{ owner_id: 5 }, 'must refer to a record that exists'],
    ]
    if (kind === 'PostgreSQL') {
      cases.push(
        [{ code: 'abcd' }, 'must have at most 3 characters'],
        [{ size: 2 ** 31 }, 'is out of range'],
        [{ size: 1.5 }, 'must be a whole number'],
      )
    }
    for (const [values, message] of cases) {
      const { error } = await wire(app, 1).create('items', values)
      const [name] = Object.keys(values)
      expect(error).toEqual({
        status: 409,
        index: 0,
        message: `${name} ${message}`,
        errors: { [name]: [message] },
      })
      for (const operation of ['Insert', 'Update']) {
        const reply = await wire(app, 1).run(operation, { values })
        expect(reply.error.errors, operation).toEqual({ [name]: [message] })
      }
    }
    expect((await wire(app, 1).run('Sql')).error.errors).toEqual({ note: ['is required'] })
    expect((await wire(app, 1).run('Delete')).error.message).toContain('others refer to it')
    expect((await wire(app, 1).run('Model')).error.errors).toEqual({ size: ['is not valid'] })
    expect(app.takeErrors()).toHaveLength(cases.length * 3 + 2)
  })

  test('a transaction goes on after one of its saves breaks a constraint', async () => {
    const app = await serve(await create(), [Post])
    const messages = await app.transaction(async () => {
      const saves = []
      for (const slug of 'aab') saves.push(await Post.create({ slug }))
      return saves.map(({ message }) => message)
    })
    expect(messages).toEqual(['', 'slug has already been taken', ''])
    expect(await app.run(() => load(() => Post.count()))).toBe(2)
  })

  test('half of a composite key is refused at start-up', async () => {
    const place = await create()
    await execute(
      place,
      'create table seats (room integer, n integer, code text unique, primary key (room, n))',
    )
    expect(await refusalOf(place, [model('seats', { primary_key: 'n' })])).toContain(
      'only part of the composite key (room, n)',
    )
    expect(await refusalOf(place, [model('seats', { primary_key: 'code', id: String })])).toBe(
      'It started.',
    )
  })

  test('a key that no constraint keeps unique never has two rows changed at once', async () => {
    const place = await create()
    await execute(
      place,
      'create table loose (id integer, n integer)',
      'insert into loose values (1, 1), (1, 2)',
    )
    const app = await serve(place, [model('loose').attribute('n', Number)])
    expect((await wire(app, 1).update('loose', 1, { n: 3 })).status).toBe(500)
    expect(app.takeErrors()).toEqual([expect.stringContaining('It must be unique')])
  })
})

onPostgres((create) => {
  test.each([4000, 20_000])('%i bytes are too long for an index, on that field', async (size) => {
    const app = await serve(await create(), [Post.attribute('text', String)])
    // Text that repeats would be compressed until it fits.
    const slug = createHash('shake128', { outputLength: size / 2 }).digest('hex')
    const { error } = await wire(app, 1).create('posts', { slug, text: slug + slug })
    expect([error.status, error.errors]).toEqual([409, { slug: ['is too long'] }])
    expect(app.takeErrors()).toEqual([expect.stringContaining('index row')])
  })
})

test.each([
  [() => model('a').attribute('b', Number, { on_delete: 'cascade' }), 'needs references'],
  [() => model('a').attribute('b', Number, { references: Post }), "Give a table's name"],
  [() => model('a').attribute('b', Date, { references: 'posts' }), 'a Number or a String'],
  [() => commentsWith({ on_delete: 'set null' }), "Use 'restrict', 'cascade' or 'nullify'"],
  [
    () => model('a').attribute('b', Number, { references: 'a', on_delete: 'nullify' }),
    'default: null',
  ],
  [() => Post.index('slog'), 'has no attribute "slog"'],
  [() => Post.index({ slug: 'up' }), 'index needs attributes'],
  [() => Post.index({ unique: true }), 'index needs attributes'],
])('a mistake in a declaration is named: %#', (mistake, words) => {
  expect(mistake).toThrow(words)
})

test("an app's own scope or attribute may be called index", () => {
  const Page = model('pages')
    .attribute('index', Number)
    .scope('index', () => 'own')
  expect([Page.index(), new Page({ index: 2 }).index]).toEqual(['own', 2])
})
