import { createRequire } from 'node:module'
import type { Connect, ViteDevServer } from 'vite'
import { sample_data } from './sample-data.js'

/** What this example uses of json-server, which has no types of its own. */
interface JsonServer {
  create(): { use(router: unknown): Connect.NextHandleFunction }
  router(tables: object): unknown
}

/** Mounts json-server over data in memory, so every start begins afresh. */
export default function mount_api(server: ViteDevServer): void {
  const json_server: JsonServer = createRequire(import.meta.url)('json-server')
  server.middlewares.use(
    '/contacts-api',
    json_server.create().use(json_server.router(sample_data())),
  )
}
