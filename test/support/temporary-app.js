import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { createServer } from 'vite'
import { expect } from 'vitest'
import { alias, root } from '../../scripts/project.js'

export const pageFor = (script) =>
  `<div id="app"></div><script type="module" src="${script}"></script>`

/** An app in a temporary folder, with its Vite config. Its packages are the checkout's. */
export function temporaryApp(files, plugins) {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'rubellite-app-')))
  const folder = join(parent, 'app')
  symlinkSync(join(root, 'node_modules'), join(parent, 'node_modules'), 'junction')

  function write(name, text) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
  const all = { 'package.json': '{ "type": "module" }', ...files }
  for (const [name, text] of Object.entries(all)) write(name, text)

  const config = {
    root: folder,
    configFile: false,
    logLevel: 'error',
    plugins,
    resolve: { alias },
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, fs: { allow: [parent, root] } },
  }
  let server
  return {
    config,
    write,
    async edit(name, from, to) {
      // The watcher, which is in this process, drops a change within 50 ms of the last.
      await setTimeout(60)
      const text = readFileSync(join(folder, name), 'utf8')
      expect(text).toMatch(from)
      write(name, text.replace(from, to))
    },
    /** Starts a development server, and gives its URL. */
    async serve() {
      server = await createServer(config)
      await server.listen()
      return server.resolvedUrls.local[0]
    },
    async remove() {
      await server?.close()
      rmSync(parent, { recursive: true })
    },
  }
}
