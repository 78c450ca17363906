// @vitest-environment node
import { execFileSync, fork, spawnSync } from 'node:child_process'
import { copyFileSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { sql } from 'kysely'
import { listen } from 'rubellite/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { root } from '../../scripts/project.js'
import { Label, Task } from './fixtures/format-1-models.js'
import { options } from './fixtures/format-1-server.js'
import { bundleForNode } from './support/bundle.js'
import { onEachDatabase, temporaryFolder } from './support/databases.js'
import { client, eventually, start, wire } from './support/harness.js'
import { execute, inspect } from './support/stored.js'

/** The commit of version 0.1.0. */
const RELEASE = '989231c'

const fixture = (name) => join(import.meta.dirname, 'fixtures', name)
const exchanges = JSON.parse(readFileSync(fixture('format-1.json'), 'utf8'))

/** Gives a folder with the released source, from the repository's history. */
function releasedSource(skip) {
  const { status, stdout } = spawnSync('git', ['archive', RELEASE, 'src'], {
    cwd: root,
    maxBuffer: 2 ** 26,
  })
  if (status !== 0) {
    console.log(
      `Old pages are skipped, since the commit ${RELEASE} is missing: git fetch --unshallow.`,
    )
    skip()
  }
  const folder = temporaryFolder()
  execFileSync('tar', ['-x', '-C', folder], { input: stdout })
  return folder
}

async function openOldPage(checkout, url) {
  const input = {
    entryPoints: [fixture('format-1-page.js')],
    nodePaths: [join(root, 'node_modules')],
  }
  const child = fork(await bundleForNode(input, temporaryFolder(), { checkout }), [url])
  onTestFinished(() => child.kill('SIGKILL'))
  const told = {}
  child.on('message', ({ kind, value }) => {
    told[kind] = value
  })
  async function order(name, ...args) {
    delete told[name]
    child.send([name, ...args])
    await eventually(() => name in told).toBe(true)
    return told[name]
  }
  return { told, order }
}

onEachDatabase((create, kind) => {
  async function inFormat1() {
    const place = await create()
    if (kind === 'SQLite') copyFileSync(fixture('format-1.sqlite'), place.address)
    else await execute(place, readFileSync(fixture('format-1.sql'), 'utf8'))
    return place
  }

  const receiptsIn = (db) => db.selectFrom('rubellite_receipts').selectAll().execute()

  test.each([true, false])(
    'a database in format 1 opens whole, with migrate: %s',
    async (migrate) => {
      const app = await start(await inFormat1(), { ...options(), migrate })
      expect(await wire(app, 1).rows('tasks')).toEqual(exchanges[kind][0].reply.rows)
      expect(await wire(app, 2).rows('tasks')).toEqual([
        { id: 2, title: 'Hidden', owner_id: 2, done: false, due: null, tags: [] },
      ])
      const browser = await client(app, 1).live()
      const seen = browser.show(() => [Task.count(), Label.all().map(({ name }) => name)])
      await eventually(seen).toEqual([1, ['Home']])
      expect((await wire(app, 1).create('tasks', { title: 'New', owner_id: 1 })).rows[0].id).toBe(3)
      await wire(app, 1).create('labels', { name: 'Home' })
      await eventually(seen).toEqual([2, ['Home', 'Home']])
    },
  )

  test('requests from before the upgrade are answered again, and not done twice', async () => {
    const place = await inFormat1()
    const onSignIn = vi.fn()
    // Processes may start together.
    const apps = await Promise.all([1, 2].map(() => start(place, options(onSignIn))))
    for (const app of apps) {
      for (const { route, body, reply } of exchanges[kind]) {
        expect(await wire(app, 1).post(route, body)).toMatchObject(reply)
      }
      expect([await wire(app, 1).count('tasks'), await wire(app, 1).count('labels')]).toEqual([
        1, 1,
      ])
    }
    expect(onSignIn).not.toHaveBeenCalled()
  })

  test('the upgrade clears the secrets in old receipts, also from the files', async () => {
    const place = await inFormat1()
    const before = inspect(place)
    const old = await receiptsIn(before)
    const fileOf = async (db) =>
      (await sql`select pg_relation_filenode('rubellite_receipts') as file`.execute(db)).rows
    const oldFile = kind === 'PostgreSQL' && (await fileOf(before))
    await before.destroy()
    const secrets = ['token-of-', ...old.flatMap(({ key, digest }) => [key, digest])]
    const secretsIn = (text) => secrets.filter((secret) => text.includes(secret))
    expect(secretsIn(JSON.stringify(old))).toHaveLength(11)

    const { db } = await start(place, options())
    const sealed = await receiptsIn(db)
    expect([sealed.length, secretsIn(JSON.stringify(sealed))]).toEqual([5, []])
    if (oldFile) return expect(await fileOf(db)).not.toEqual(oldFile)
    const folder = dirname(place.address)
    const files = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'latin1'))
    expect(secretsIn(files.join())).toEqual([])
  })

  test('a start-up that fails leaves the database in format 1', async () => {
    const place = await inFormat1()
    await execute(place, 'alter table labels drop column name')
    const db = inspect(place)
    const before = await receiptsIn(db)
    const starting = start(place, { ...options(), migrate: false, on_error() {} })
    await expect(starting).rejects.toThrow('migrate is false')
    const [{ format }] = await db.selectFrom('rubellite_state').select('format').execute()
    expect([format, await receiptsIn(db)]).toEqual([1, before])
  })

  test('a page that was built with version 0.1.0 keeps working', async ({ skip }) => {
    const checkout = releasedSource(skip)
    const app = await start(await inFormat1(), options())
    const listener = await listen(app, { port: 0 })
    onTestFinished(() => listener.close())
    const { told, order } = await openOldPage(checkout, listener.url)
    const shows = (titles, longest) =>
      eventually(() => told.screen).toEqual({
        titles,
        count: titles.length,
        second: titles.slice(1, 2),
        longest: [longest],
      })
    await eventually(() => told.status).toBe('live')
    await shows(["Thé d'été"], "Thé d'été")
    expect(await order('create', 'Bread')).toEqual({})
    expect(await order('update', 3, { title: 'Brown bread' })).toBe(true)
    await shows(['Brown bread', "Thé d'été"], 'Brown bread')
    await wire(app, 2).create('tasks', { title: 'Apples', owner_id: 1 })
    await wire(app, 1).update('tasks', 3, { owner_id: 2 })
    await shows(['Apples', "Thé d'été"], "Thé d'été")
    expect(await order('letters', 4)).toBe(6)
    expect(await order('signIn', 'wrong')).toEqual({ password: ['is wrong'] })
    expect(await order('signIn', 'hunter2')).toBe('token-of-cy')
    await eventually(() => told.dispatch).toBe('cy')
  })
})
