import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { defineConfig } from 'vite'
import { addExampleLinks, listExamples } from '../playground/site/examples.js'
import { servePlayground } from '../playground/site/plugin.js'
import { alias, root } from '../scripts/project.js'
import { serveManual } from '../site/plugin.js'
import { DATABASES, SECRETS } from '../src/vite/full-stack/private-files.ts'

const examples = listExamples()
const folders = ['/examples', ...examples.map(({ name }) => `/examples/${name}`)]

/** An example's own page stands for any path below it, so that deep links load. */
function pageFor(path) {
  if (path === '/') return '/playground/index.html'
  if (path === '/examples/') return '/examples/index.html'
  const example = examples.find(({ name }) => path.startsWith(`/examples/${name}/`))
  return example && `/examples/${example.name}/index.html`
}

function redirectFor(path) {
  if (/^\/playground(\/|\/index\.html)?$/.test(path)) return '/'
  return folders.includes(path) ? `${path}/` : undefined
}

function servePages(request, response, next) {
  const [path] = request.url.split('?')
  const target = redirectFor(path)
  if (target) {
    response.writeHead(302, { location: request.url.replace(path, target) }).end()
    return
  }
  const wantsPage = path.endsWith('/') || request.headers.accept?.includes('text/html')
  if (wantsPage && !path.endsWith('.html')) request.url = pageFor(path) ?? request.url
  next()
}

/** An example with a back end has a `server.ts`, whose default export sets it up on Vite's server. */
async function mountBackEnds(server) {
  for (const { folder } of examples) {
    const file = join(folder, 'server.ts')
    if (existsSync(file)) await (await server.ssrLoadModule(file)).default(server)
  }
}

export default defineConfig({
  root,
  appType: 'mpa',
  server: { fs: { deny: [...SECRETS, DATABASES] } },
  resolve: { alias },
  optimizeDeps: {
    // Conduit has a Vite of its own.
    entries: [
      'playground/index.html',
      'examples/**/*.html',
      '!examples/conduit/**',
      'test/browser/**/*.html',
    ],
  },
  plugins: [
    servePlayground(),
    serveManual(),
    {
      name: 'examples',
      transformIndexHtml: addExampleLinks,
      async configureServer(server) {
        await mountBackEnds(server)
        server.middlewares.use(servePages)
      },
    },
  ],
})
