import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createServer } from 'vite'
import { browserPath, NO_BROWSER } from '../../scripts/chromium.js'
import { root } from '../../scripts/project.js'

/** Starts the server of `npm start` once, for all browser tests. */
export default async function serve(project) {
  if (!browserPath) {
    if (process.env.CI === 'true') throw new Error(NO_BROWSER)
    console.log(`Skipping the browser tests. ${NO_BROWSER}`)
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
  project.provide('origin', new URL(server.resolvedUrls.local[0]).origin)
  return async () => {
    await server.close()
    rmSync(cacheDir, { recursive: true, force: true })
  }
}
