// @vitest-environment node
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { full_stack } from 'rubellite/vite'
import { createBuilder, createServer } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { entries, root } from '../../scripts/project.js'
import { temporaryFolder } from '../server/support/databases.js'
import { eventually } from '../server/support/harness.js'

const FILES = {
  '.env': 'FULL_STACK_GREETING=Hello',
  'index.html': `<head><script type="module" src="./src/main.ts"></script></head>
    <body><!-- app --></body>`,
  'src/main.ts': `import type { secret } from './server/secret.js'\nconsole.log('in the browser')`,
  'src/page.ts': `export const text = 'First page'`,
  'src/server/secret.ts': `export const secret = 'private'`,
  'src/server/main.ts': `import { server, site, sqlite } from 'rubellite/server'
    import { text } from '../page.js'
    import { secret } from './secret.js'

    export default site({
      server: server({ database: sqlite(':memory:'), policies: [] }),
      page: () => text,
      routes: { '/api': () => new Response(process.env.FULL_STACK_GREETING + ' ' + secret.length) },
    })`,
}

/** An app in a temporary folder, with `write(files)` and Vite's `config`. */
function createApp(files, options) {
  const folder = realpathSync(temporaryFolder())
  function write(given) {
    for (const [path, text] of Object.entries(given)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), text)
    }
  }
  write({ ...FILES, ...files })
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
  const config = {
    root: folder,
    cacheDir: join(folder, '.vite'),
    configFile: false,
    logLevel: 'silent',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0 },
    // An alias would rename the import before the guard sees it.
    plugins: [
      full_stack(options),
      { name: 'source', enforce: 'pre', resolveId: (name) => entries[name] },
    ],
  }
  return { folder, write, config }
}

const build = async ({ config }) => (await createBuilder(config)).buildApp()

describe('a build', () => {
  test('has the public files apart from the server', async () => {
    const app = createApp()
    await build(app)
    const list = (path) => readdirSync(join(app.folder, 'dist', path), { recursive: true })
    expect(list('client')).toEqual(['assets', expect.stringMatching(/^assets.index-.{8}\.js$/)])
    expect(list('server')).toEqual(expect.arrayContaining(['index.html', 'main.mjs', 'start.mjs']))
  })

  test('lists as hashed only the files whose names change with them', async () => {
    const app = createApp({
      'src/main.ts': `import './style.css'\nconsole.log('in the browser')`,
      'src/style.css': `body { background: url('./dot.png?no-inline') }`,
      'src/dot.png': 'A dot',
      'public/site-overview.txt': 'An overview',
    })
    app.config.plugins.push({
      name: 'manifest',
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: 'asset-manifest.json', source: '{}' })
      },
    })
    await build(app)
    const script = readFileSync(join(app.folder, 'dist/server/start.mjs'), 'utf8')
    const hashed = JSON.parse(/hashed: (.*),/.exec(script)[1])
    expect(hashed.map((name) => name.replace(/-.{8}\./, '.')).sort()).toEqual([
      'assets/dot.png',
      'assets/index.css',
      'assets/index.js',
    ])
  })

  test.each([
    [`import './server/secret.js'`, './server/secret.js'],
    [`export * from '/src/server/secret.ts'`, '/src/server/secret.ts'],
    [`import('./server/secret.js')`, './server/secret.js'],
    [`import text from './server/secret.ts?raw'\nconsole.log(text)`, './server/secret.ts?raw'],
    [`console.log(import.meta.glob('./server/s*.ts'))`, './server/secret.ts'],
    [`console.log(new URL('./server/secret.ts', import.meta.url))`, './server/secret.ts'],
    [`import './shared.js'`, './server/secret.js'],
    [`new Worker(new URL('./shared.ts', import.meta.url))`, './server/secret.js'],
    [`import 'rubellite/server'`, 'rubellite/server'],
    [`import 'node:fs'`, 'node:fs'],
    [`import 'fs/promises'`, 'fs/promises'],
  ])('fails if the browser has %s', async (code, source) => {
    const app = createApp({ 'src/main.ts': code, 'src/shared.ts': `import './server/secret.js'` })
    await expect(build(app)).rejects.toThrow(`runs in the browser, but uses "${source}"`)
  })

  test('fails if the page names a script of the server', async () => {
    const html = FILES['index.html'].replace('main.ts', 'server/secret.ts')
    await expect(build(createApp({ 'index.html': html }))).rejects.toThrow('is server code')
  })

  const withTag = (tag) => ({ 'index.html': FILES['index.html'].replace('<body>', `<body>${tag}`) })
  test.each([
    withTag('<img src="/src/server/secret.ts">'),
    withTag('<link rel="prefetch" href="./src/server/secret.ts">'),
    withTag('<p style="background: url(./src/server/secret.ts)"></p>'),
    { 'src/main.ts': `import './a.css'`, 'src/a.css': 'p { background: url(./server/secret.ts) }' },
    { 'src/main.ts': `console.log(new URL('/src/server/secret.ts', import.meta.url))` },
  ])('fails if a file of the server is copied by %j', async (files) => {
    await expect(build(createApp(files))).rejects.toThrow('"src/server/secret.ts", which is server')
  })

  test.each([
    [undefined, 0],
    [0, 1],
    [() => false, 1],
  ])('with the assetsInlineLimit %s, has %i small pictures as files', async (limit, count) => {
    const app = createApp({ ...withTag('<img src="./a.png">'), 'a.png': 'small' })
    await build({ config: { ...app.config, build: { assetsInlineLimit: limit } } })
    const assets = readdirSync(join(app.folder, 'dist/client/assets'))
    expect(assets.filter((name) => name.endsWith('.png'))).toHaveLength(count)
  })

  test('takes a folder whose name only starts like the server’s', async () => {
    const files = { 'src/main.ts': `import './servers/list.js'`, 'src/servers/list.ts': 'alert(1)' }
    await expect(build(createApp(files))).resolves.toBeUndefined()
  })
})

test('bad options are refused', async () => {
  expect(() => full_stack({ entry: 'main.ts' })).toThrow(
    "full_stack takes { server: 'src/server' }",
  )
  expect(() => full_stack({ server: 1 })).toThrow('full_stack takes')
  await expect(build(createApp({}, { server: 'back' }))).rejects.toThrow(/needs .*back.main\.ts/)
})

describe('in development', { timeout: 120_000 }, () => {
  async function develop(app) {
    const vite = await createServer(app.config)
    onTestFinished(() => vite.close())
    await vite.listen()
    return async (path) => {
      const response = await fetch(new URL(path, vite.resolvedUrls.local[0]))
      return `${response.status} ${await response.text()}`
    }
  }

  test('one process serves pages and routes, and follows edits to both', async () => {
    const app = createApp()
    const get = await develop(app)
    expect(await get('/a/deep/link')).toMatch(
      /^200 .*\/@vite\/client.*src="\/src\/main\.ts".*First page/s,
    )
    expect(await get('/api')).toBe('200 Hello 7')

    app.write({ 'src/page.ts': `export const text = 'Second page'` })
    await eventually(() => get('/')).toContain('Second page')

    app.write({ 'src/server/secret.ts': `throw new Error('A <b>bad</b> edit')` })
    await eventually(() => get('/')).toMatch(/^503 .*A &lt;b>bad/s)
    app.write({ 'src/server/secret.ts': `export const secret = 'mended'` })
    await eventually(() => get('/api')).toBe('200 Hello 6')
  })

  test('the server’s code, its settings and its data are not served', async () => {
    const app = createApp({
      'app.db': 'private',
      'app.db-wal': 'private',
      'dist/server/main.mjs': 'private',
      'src/leak.ts': `export * from './server/secret.js'`,
    })
    const get = await develop(app)
    await get('/')
    const paths = [
      '/.env',
      '/app.db',
      '/app.db-wal',
      '/dist/server/main.mjs',
      '/src/server/secret.ts',
    ]
    for (const path of paths.flatMap((one) => [one, `${one}?raw`, `/@fs${app.folder}${one}`])) {
      expect(await get(path), path).not.toMatch(/private|Hello/)
    }
    expect(await get('/src/main.ts')).toContain('in the browser')
    expect(await get('/src/leak.ts')).not.toContain('secret.ts"')
  })
})
