import { readFile } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { TITLE } from 'rubellite'
import { prerender, render_to_string } from 'rubellite/ssr'
import type { ViteDevServer } from 'vite'
import { api } from './api.js'
import { App } from './app.js'
import { GEMS } from './gems.js'

api.gems = async () => GEMS

async function servePage(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { html, data, title, status, redirect } = await prerender(App(), {
    url: request.url,
    timeout: 5000,
  })
  if (redirect) return void response.writeHead(status, { location: redirect }).end()

  const template = await readFile(new URL('index.html', import.meta.url), 'utf8')
  // Functions, since a `$` in a replacement string would be read as a pattern.
  const page = template
    .replace(/<title>.*<\/title>/, () => render_to_string(TITLE(title)))
    .replace('<!-- data -->', () => data)
    .replace('<!-- app -->', () => html)
  response.writeHead(status, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "default-src 'self'; img-src data:",
  })
  response.end(page)
}

/** Plain Node handlers. Vite is here only to serve the scripts. */
export default function serve(server: ViteDevServer): void {
  server.middlewares.use((request, response, next) => {
    const [path = ''] = (request.url ?? '').split('?')
    if (path === '/examples/ssr/api/gems') {
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(GEMS))
    } else if (path.startsWith('/examples/ssr/') && !path.endsWith('.ts')) {
      servePage(request, response).catch(next)
    } else next()
  })
}
