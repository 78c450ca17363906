import { join } from 'node:path'
import { lookup } from 'mrmime'
import { root } from '../scripts/project.js'
import { loadManual } from './load.js'

const SOURCES = ['README.md', 'docs', 'site', 'src'].map((part) => join(root, part))

async function answer(files, path, response) {
  const file = path.replace(/\/$/, '/index.html').slice(1)
  if (files.has(`${file}/index.html`))
    return response.writeHead(302, { location: `${path}/` }).end()
  if (!files.has(file)) {
    return response
      .writeHead(404, { 'content-type': 'text/html; charset=utf-8' })
      .end('<title>Not found</title><p><a href="/docs/">The manual</a> has no such page.')
  }
  const body = await files.get(file)()
  const type = lookup(file) ?? 'application/octet-stream'
  const headers = { 'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type }
  response.writeHead(200, headers).end(body)
}

/** Serves the manual. Nothing is made before the first request for it, or kept after an edit. */
export function serveManual() {
  let manual
  return {
    name: 'manual',
    configureServer({ middlewares, watcher }) {
      watcher.on('all', (_, file) => {
        if (SOURCES.some((source) => file.startsWith(source))) manual = undefined
      })
      middlewares.use((request, response, next) => {
        const [path] = request.url.split('?')
        if (!/^\/(docs($|\/)|llms\.txt$)/.test(path)) return next()
        manual ??= loadManual()
        manual
          .then((files) => answer(files, path, response))
          .catch((error) => {
            manual = undefined
            next(error)
          })
      })
    },
  }
}
