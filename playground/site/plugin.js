import { join } from 'node:path'
import { root } from '../../scripts/project.js'
import { generated } from './generated.js'

const TYPES = { js: 'text/javascript', json: 'application/json' }

/** Serves the playground's generated files. Each is made when first asked for. */
export function servePlayground() {
  const made = new Map()
  return {
    name: 'playground',
    configureServer({ middlewares, watcher }) {
      watcher.on('all', (_, file) => {
        if (['src', 'playground'].some((part) => file.startsWith(join(root, part)))) made.clear()
      })
      middlewares.use((request, response, next) => {
        const path = request.url.split('?')[0].slice(1)
        if (!Object.hasOwn(generated, path)) return next()
        if (!made.has(path)) made.set(path, generated[path]())
        const headers = { 'content-type': `${TYPES[path.split('.').pop()]}; charset=utf-8` }
        made.get(path).then(
          (body) => response.writeHead(200, headers).end(body),
          (error) => {
            made.delete(path)
            next(error)
          },
        )
      })
    },
  }
}
