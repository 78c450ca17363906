import { join } from 'node:path'
import { root } from '../../scripts/project.js'
import { generated } from './generated.js'

const TYPES = {
  bin: 'application/octet-stream',
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  json: 'application/json',
}
const SOURCES = ['src', 'playground', 'examples'].map((part) => join(root, part))

/** Serves the playground's generated files. Each is made when first asked for. */
export function servePlayground() {
  const made = new Map()
  return {
    name: 'playground',
    configureServer({ middlewares, watcher }) {
      watcher.on('all', (_, file) => {
        const isSource = SOURCES.some((folder) => file.startsWith(folder)) && !file.includes('.db')
        if (isSource) made.clear()
      })
      middlewares.use((request, response, next) => {
        const path = request.url.split('?')[0].slice(1)
        if (!Object.hasOwn(generated, path)) return next()
        if (!made.has(path)) made.set(path, generated[path]())
        const headers = { 'content-type': TYPES[path.split('.').pop()] }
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
