// Runs Conduit under this project's `npm start`. An app of its own has a vite.config.ts instead.
import { randomBytes } from 'node:crypto'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { full_stack, rubellite } from 'rubellite/vite'
import { createServer, type Plugin, type ViteDevServer } from 'vite'

const root = fileURLToPath(new URL('.', import.meta.url))
const base = '/examples/conduit/'

/** The links that every example has, which are no part of the app. */
const exampleLinks: Plugin = {
  name: 'example-links',
  transformIndexHtml: () => [
    {
      tag: 'aside',
      attrs: { class: 'container muted' },
      children:
        '<a href="/examples/">Examples</a> · <a href="/examples/source/conduit.html">Source</a>',
      injectTo: 'body',
    },
  ],
}

function start({ config, httpServer }: ViteDevServer): Promise<ViteDevServer> {
  const settings = join(root, '.env')
  if (!process.env.BETTER_AUTH_SECRET && !existsSync(settings)) {
    writeFileSync(settings, `BETTER_AUTH_SECRET=${randomBytes(32).toString('base64url')}\n`)
  }
  return createServer({
    root,
    base,
    configFile: false,
    cacheDir: join(config.cacheDir, 'conduit'),
    logLevel: 'warn',
    resolve: { alias: config.resolve.alias.filter(({ find }) => `${find}`.includes('^rubellite')) },
    server: { middlewareMode: true, hmr: httpServer ? { server: httpServer } : false },
    plugins: [rubellite(), full_stack(), exampleLinks],
  })
}

/** Conduit's own Vite starts at the first visit. */
export default function serve(vite: ViteDevServer): void {
  let conduit: Promise<ViteDevServer> | undefined
  vite.middlewares.use((request, response, next) => {
    if (!request.url?.startsWith(base)) return next()
    conduit ??= start(vite)
    conduit.then(({ middlewares }) => middlewares(request, response, next), next)
  })
  vite.httpServer?.once('close', async () => (await conduit)?.close())
}
