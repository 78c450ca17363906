import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { defineConfig } from 'vite'
import { alias, root } from '../scripts/project.js'

const examples = readdirSync(join(root, 'examples'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name)

/** The index for `/`, and an example's own page for any path below it, so that deep links load. */
function pageFor(path) {
  if (path === '/') return '/examples/index.html'
  const name = /^\/examples\/([^/]+)\//.exec(path)?.[1]
  const page = `/examples/${name}/index.html`
  return examples.includes(name) && existsSync(join(root, page)) ? page : undefined
}

function servePages(request, response, next) {
  const [path] = request.url.split('?')
  if (examples.some((name) => path === `/examples/${name}`)) {
    response.writeHead(302, { location: request.url.replace(path, `${path}/`) }).end()
    return
  }
  const wantsPage = path.endsWith('/') || request.headers.accept?.includes('text/html')
  if (wantsPage && !path.endsWith('.html')) request.url = pageFor(path) ?? request.url
  next()
}

/** An example with a back end has a `server.ts`, whose default export sets it up on Vite's server. */
async function mountBackEnds(server) {
  for (const name of examples) {
    const file = join(root, 'examples', name, 'server.ts')
    if (existsSync(file)) await (await server.ssrLoadModule(file)).default(server)
  }
}

export default defineConfig({
  root,
  appType: 'mpa',
  resolve: { alias },
  optimizeDeps: { entries: ['examples/**/*.html', 'test/browser/**/*.html'] },
  plugins: [
    {
      name: 'examples',
      async configureServer(server) {
        await mountBackEnds(server)
        server.middlewares.use(servePages)
      },
    },
  ],
})
