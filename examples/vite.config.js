import { existsSync, readdirSync, readFileSync } from 'node:fs'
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

/** A link to an example. Its title and description are markup already, so they go in as they are. */
function cardFor(name) {
  const page = pageFor(`/examples/${name}/`)
  if (!page) return ''
  const markup = readFileSync(join(root, page), 'utf8')
  const title = /<title>([^<]*)/.exec(markup)?.[1] ?? name
  const description = /name="description"\s+content="([^"]*)"/.exec(markup)?.[1] ?? ''
  return `<a class="card" href="/examples/${name}/">
    <h2>${title}</h2>
    <p class="muted">${description.replaceAll('<', '&lt;')}</p>
    <code>examples/${name}</code>
  </a>`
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
      transformIndexHtml: (markup) =>
        markup.replace('<!-- examples -->', () => examples.map(cardFor).join('')),
      async configureServer(server) {
        await mountBackEnds(server)
        server.middlewares.use(servePages)
      },
    },
  ],
})
