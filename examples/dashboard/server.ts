import { getRequestListener } from '@hono/node-server'
import type { ViteDevServer } from 'vite'
import { answer } from './back-end.js'

export default function serve(server: ViteDevServer): void {
  const listener = getRequestListener(({ url }) => answer(new URL(url)), {
    overrideGlobalObjects: false,
  })
  server.middlewares.use((request, response, next) =>
    request.url?.startsWith('/examples/dashboard/api/') ? listener(request, response) : next(),
  )
}
