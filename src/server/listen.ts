import { once } from 'node:events'
import { createServer, type IncomingMessage, type RequestListener, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { checkOptions } from './limits.js'
import { peer } from './peers.js'
import type { Server } from './types.js'

/** The options of `listen`. */
export interface ListenOptions {
  /** 3000 by default. 0 takes any free one. */
  port?: number
  /** `127.0.0.1` by default. `0.0.0.0` lets other machines in. */
  host?: string
  /** Answers the requests outside the server's `base`: pages, files, signing in. */
  otherwise?: (request: Request) => Response | Promise<Response>
}

/** What `listen` gives. */
export interface Listener {
  /** Such as `http://127.0.0.1:3000`. */
  readonly url: string
  /** Stops listening, and closes the server once the requests under way are answered. */
  close(): Promise<void>
}

/** How long the last answers have to leave. */
const CLOSE_GRACE_PERIOD = 1000

/** The adapter's own loop keeps a promise for each chunk, for as long as the stream lasts. */
async function pump(body: ReadableStream<Uint8Array>, outgoing: ServerResponse): Promise<void> {
  const reader = body.getReader()
  reader.closed.catch(() => outgoing.destroy())
  outgoing.once('close', () => reader.cancel().catch(() => {}))
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      if (!outgoing.write(chunk.value)) await once(outgoing, 'drain')
    }
    outgoing.end()
  } catch {
    outgoing.destroy()
  }
}

type Answer = (request: Request, incoming: IncomingMessage) => Response | Promise<Response>

export function toNodeListener(answer: Answer): RequestListener {
  const { getRequestListener } = peer('@hono/node-server', '@hono/node-server@1')
  return getRequestListener(
    async (request, { incoming, outgoing }) => {
      // Our servers speak HTTP/1, and Vite's HTTP/2 requests have the same members.
      const response = await answer(request, incoming as IncomingMessage)
      const { body, headers, status } = response
      const isStream = headers.get('content-type') === 'text/event-stream'
      if (!isStream || !body || !(outgoing instanceof ServerResponse)) return response
      pump(body, outgoing.writeHead(status, [...headers].flat()))
      return new Response(null, { headers: { 'x-hono-already-sent': 'true' } })
    },
    { overrideGlobalObjects: false },
  )
}

/** Serves an app over HTTP, on Node, once its tables are there. Needs `@hono/node-server`. */
export async function listen(app: Server, options: ListenOptions = {}): Promise<Listener> {
  checkOptions('listen', options, ['port', 'host', 'otherwise'])
  const { port = 3000, host = '127.0.0.1', otherwise = app.fetch } = options
  return serveHttp(app, { port, host }, (request) =>
    new URL(request.url).pathname.startsWith(`${app.base}/`)
      ? app.fetch(request)
      : otherwise(request),
  )
}

export async function serveHttp(
  app: Server,
  { port, host }: { port: number; host: string },
  answer: Answer,
): Promise<Listener> {
  const http = createServer(toNodeListener(answer))
  await app.ready
  await once(http.listen(port, host), 'listening')
  // A server on a port has an address of this form.
  const bound = http.address() as AddressInfo
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`,
    async close() {
      const closed = new Promise((resolve) => http.close(resolve))
      await app.close()
      const sweep = setInterval(() => http.closeIdleConnections(), 10)
      const timer = setTimeout(() => http.closeAllConnections(), CLOSE_GRACE_PERIOD)
      await closed
      clearInterval(sweep)
      clearTimeout(timer)
    },
  }
}
