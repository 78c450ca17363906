// The server of `npm start`, in a process of its own. Its argument is a folder for Vite's cache.
import { join } from 'node:path'
import { createServer } from 'vite'
import { root } from '../../../scripts/project.js'

const server = await createServer({
  configFile: join(root, 'examples/vite.config.js'),
  cacheDir: process.argv[2],
  logLevel: 'error',
  optimizeDeps: { noDiscovery: true },
  server: { host: '127.0.0.1', port: 0, watch: null },
})
await server.listen()
process.once('SIGINT', () => server.close())
console.log(new URL(server.resolvedUrls.local[0]).origin)
