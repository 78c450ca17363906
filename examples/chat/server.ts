import { fileURLToPath } from 'node:url'
import { getRequestListener } from '@hono/node-server'
import { postgres, type Server, sqlite } from 'rubellite/server'
import type { ViteDevServer } from 'vite'
import { answer, start } from './back-end/chat.js'

const OURS = /^\/examples\/chat\/(rubellite\/.*|sign-in|sign-out)?(\?|$)/

/** A PostgreSQL URL or a file's path. */
function open_database() {
  const { CHAT_DATABASE, DATABASE_URL } = process.env
  const place = CHAT_DATABASE || DATABASE_URL || fileURLToPath(new URL('chat.db', import.meta.url))
  return place.includes('://') ? postgres(place) : sqlite(place)
}

/** Mounts the chat on Vite, which serves the scripts. The database opens at the first visit. */
export default function serve(vite: ViteDevServer): void {
  let app: Promise<Server> | undefined
  const listener = getRequestListener(
    async (request) => {
      app ??= start(open_database())
      return answer(await app, request)
    },
    {
      overrideGlobalObjects: false,
      errorHandler: (error) => new Response(`The chat failed. ${error}`, { status: 500 }),
    },
  )
  vite.middlewares.use((request, response, next) =>
    OURS.test(request.url ?? '') ? listener(request, response) : next(),
  )
  vite.httpServer?.once('close', () =>
    app?.then(
      ({ close }) => close(),
      () => {},
    ),
  )
}
