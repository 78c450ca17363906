import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { ViteDevServer } from 'vite'

const POLICY = "default-src 'self'; img-src 'self' data:"
const FILES = ['index.html', 'main.js', 'brew-guide.js', 'rubellite.js']

/** Any static file server would do. This one gets in before Vite, which would transform the files. */
export default function serve(server: ViteDevServer): void {
  async function read(file: string): Promise<string> {
    if (file !== 'rubellite.js') {
      return readFile(join(server.config.root, 'examples/embed', file), 'utf8')
    }
    // Built afresh, so that the example follows the source.
    const { bundleStandalone } = await server.ssrLoadModule('/scripts/standalone.js')
    return (await bundleStandalone()).code
  }

  server.middlewares.use((request, response, next) => {
    const name = /^\/examples\/embed\/([^?]*)/.exec(request.url ?? '')?.[1]
    const file = name === '' ? 'index.html' : name
    if (!file || !FILES.includes(file)) return next()
    const type = file.endsWith('.js') ? 'text/javascript' : 'text/html'
    const headers = { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': POLICY }
    read(file).then((body) => response.writeHead(200, headers).end(body), next)
  })
}
