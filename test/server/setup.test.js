// @vitest-environment node
import { execFileSync } from 'node:child_process'
import { typed } from 'rubellite'
import { connect, live, load, model, rest, server_op } from 'rubellite/data'
import { implement, policy, postgres, server, sqlite } from 'rubellite/server'
import { afterEach, expect, test, vi } from 'vitest'
import { root } from '../../scripts/project.js'
import { bundleForNode } from './support/bundle.js'
import { places, temporaryFolder } from './support/databases.js'
import { start } from './support/harness.js'
import { Note, notes } from './support/notes.js'

const serve = (options) => server({ database: sqlite(':memory:'), ...options })
const yes = () => true

afterEach(() => vi.unstubAllEnvs())

test.each([
  [() => server({}), 'needs a database'],
  [() => sqlite(), "needs a file's path"],
  [() => sqlite(`${temporaryFolder()}/none/app.db`), 'its folder does not exist'],
  [() => postgres(undefined), 'needs a connection URL'],
  [() => postgres('sqlite:./app.db'), 'needs a postgres: URL, not a sqlite: one'],
  [() => serve({ policy: [] }), 'has no option "policy"'],
  [() => serve({ limits: { rows: 0 } }), 'limits.rows must be a whole number'],
  [() => serve({ base: 'rubellite' }), 'base must be a path'],
  [() => serve({ origins: ['https://app.example/'] }), 'origins must be a list such as'],
  [() => serve({ origins: 'https://app.example' }), 'origins must be a list such as'],
  [() => serve({ policies: [Note] }), 'must come from policy'],
  [() => serve({ implementations: [server_op('A')] }), 'must come from implement'],
  [() => serve({ policies: [notes, policy(model('notes'))] }), 'two classes'],
  [() => serve({ policies: [policy(model('rubellite_log'))] }), 'cannot start with rubellite_'],
  [() => serve({ policies: [policy(model('a').server_scope('near'))] }), 'near has no body'],
  [
    () => serve({ implementations: [1, 2].map(() => implement(server_op('A'))) }),
    'implemented twice',
  ],
  [
    () => serve({ implementations: [implement(server_op('A')).dispatch_to('all')] }),
    'A has dispatch_to, but nobody is on a channel',
  ],
  [() => policy(Note).allow_read(yes, { except: ['bdoy'] }), 'has no attribute "bdoy"'],
  [() => policy(Note).allow_read(yes, { exept: ['body'] }), 'has no option "exept"'],
  [() => policy(Note).allow_read(yes, { only: undefined }), 'takes one list'],
  [() => policy(Note).allow_read(yes, { except: ['id'] }), 'cannot hide the primary key'],
  [() => policy(Note).allow_create(true), 'needs a function'],
  [() => implement(Note).method('save', yes), 'Declare it with .server_method'],
  [() => server_op('A').param('any'), 'crosses the network'],
])('a mistake in the set-up is named: %#', (mistake, words) => {
  expect(mistake).toThrow(words)
})

test.each([
  () => ({ policies: [policy(model('a').attribute('any', typed()))] }),
  () => ({ policies: [policy(model('a').attribute('any'))] }),
  () => ({ policies: [policy(model('a').server_scope('near', [typed()]))] }),
  () => ({ policies: [policy(model('a').server_method('size', Map))] }),
  () => ({ implementations: [implement(server_op('A').param('any', typed()))] }),
  () => ({ implementations: [implement(server_op('A').returns(typed()))] }),
])('in production too, the server refuses a type that it cannot check: %#', (declare) => {
  vi.stubEnv('NODE_ENV', 'production')
  expect(() => serve(declare())).toThrow('crosses the network')
})

test.each([[''], ['a', { id: Date }]])('a model needs a name and a type of id: %#', (...given) => {
  expect(() => model(...given)).toThrow('Number or String ids')
  vi.stubEnv('NODE_ENV', 'production')
  const declared = model(...given)
  expect(() => serve({ policies: [policy(declared)] })).toThrow('Number or String ids')
})

test('a missing peer is named, with its install command', async () => {
  const contents = `import { listen, postgres, sqlite } from 'rubellite/server'
    for (const use of [() => sqlite('a.db'), () => postgres('postgres://127.0.0.1/a'), () => listen({})]) {
      await Promise.resolve().then(use).catch((error) => console.log(error.message))
    }`
  const script = await bundleForNode({ stdin: { contents, resolveDir: root } }, temporaryFolder(), {
    hasPeers: false,
  })
  const output = execFileSync(process.execPath, [script], { encoding: 'utf8', env: {} })
  expect(output.trim().split('\n')).toEqual([
    'rubellite/server needs kysely. Run: npm install kysely@0.28 libsql',
    'rubellite/server needs kysely. Run: npm install kysely@0.28 pg',
    'rubellite/server needs @hono/node-server. Run: npm install @hono/node-server@1',
  ])
})

test('server code is told where models can be used', async () => {
  const app = await start(await places.SQLite(), { policies: [notes] })
  await expect(load(() => Note.count())).rejects.toThrow('inside app.run')
  await expect(app.run(() => Note.count())).rejects.toThrow('await load')
  const Other = model('others')
  await expect(app.run(() => load(() => Other.count()))).rejects.toThrow('no policy for "others"')
  await expect(app.refresh(undefined)).rejects.toThrow("needs a user's id")
})

test('a client is told what it is connected to', async () => {
  connect(rest('http://127.0.0.1/api'))
  await expect(server_op('A').run()).rejects.toThrow('needs a live server')
  const transport = live('/elsewhere', { fetch: async () => new Response('<!doctype html>') })
  connect(transport)
  await expect(load(() => Note.count())).rejects.toThrow('not as a Rubellite server')
  await vi.waitFor(() => expect(transport.status).toBe('offline'))
  transport.close()
})
