import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createServer } from 'vite'
import { root } from '../../scripts/project.js'
import { ENGINES, isInstalled } from './engines/installed.js'

/** Each engine's project loads this file anew, so they find their one server on the global object. */
const SERVER = Symbol.for('rubellite.test.server')

/** Starts the server of `npm start` once, for all browser tests. */
export default async function serve(project) {
  const { engine } = project.config.provide
  if (!isInstalled(engine)) {
    if (process.env.CI === 'true') throw new Error(ENGINES[engine].advice)
    console.log(`Skipping the ${engine} tests. ${ENGINES[engine].advice}`)
    return undefined
  }
  if (globalThis[SERVER]) {
    project.provide('origin', globalThis[SERVER])
    return undefined
  }
  const cacheDir = mkdtempSync(join(tmpdir(), 'rubellite-vite-'))
  process.env.CHAT_DATABASE = join(cacheDir, 'chat.db')
  const server = await createServer({
    configFile: join(root, 'examples/vite.config.js'),
    cacheDir,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, watch: null },
  })
  await server.listen()
  globalThis[SERVER] = new URL(server.resolvedUrls.local[0]).origin
  project.provide('origin', globalThis[SERVER])
  return async () => {
    delete globalThis[SERVER]
    await server.close()
    rmSync(cacheDir, { recursive: true, force: true })
  }
}
