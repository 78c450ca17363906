// Each page has a server of its own. That gives it empty storage, and lets a test watch, hold and
// answer its requests in the same way in every engine.
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer, request as forward } from 'node:http'
import { connect } from 'node:net'
import { extname, join } from 'node:path'
import { json } from 'node:stream/consumers'
import { root } from '../../../scripts/project.js'
import { bundle } from './bundle.js'

const TYPES = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}
const FIXTURE = /^\/test\/browser\/.*\.(html|jsx?|ts)$/
const PROBE = '<script src="/__probe.js"></script>'

/** Runs in the page before its own scripts. Reports are synchronous, so none comes late. */
function probe() {
  function report(kind, text) {
    const request = new XMLHttpRequest()
    request.open('POST', `${location.origin}/__report`, false)
    request.send(JSON.stringify({ kind, text }))
  }
  for (const kind of ['warn', 'error']) {
    const log = console[kind]
    console[kind] = (...parts) => {
      report(kind, parts.map(String).join(' '))
      log(...parts)
    }
  }
  const uncaught = (event, error) =>
    event.defaultPrevented || report('uncaught', error?.message ?? String(error))
  addEventListener('error', (event) => uncaught(event, event.error ?? event.message))
  addEventListener('unhandledrejection', (event) => uncaught(event, event.reason))
  addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
    report('error', `Content Security Policy: ${violatedDirective} refused ${blockedURI}`),
  )
  // It takes no place in the page, whose markup a test may compare.
  document.currentScript.remove()
}

const withProbe = (html) => `${html}`.replace(/<head(\s[^>]*)?>/i, `$&${PROBE}`)

/** `**` in a pattern stands for anything, and `*` for anything but a slash. */
export function matches(pattern, text) {
  if (pattern instanceof RegExp) return pattern.test(text)
  const source = pattern
    .replace(/[.+?^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, (stars) => (stars === '*' ? '[^/]*' : '.*'))
  return new RegExp(`^${source}$`).test(text)
}

const usedPorts = new Set()

async function listenOnNewPort(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  if (!usedPorts.has(port)) {
    usedPorts.add(port)
    return port
  }
  // The browser may still hold what an earlier test stored under that origin.
  await once(server.close(), 'close')
  return listenOnNewPort(server)
}

/**
 * Serves the pages under test/browser, with their scripts bundled as `build`, and passes other
 * requests on to `upstream`. `report(kind, text)` hears of what a page logs or throws.
 */
export async function startSite({ upstream, build, report }) {
  const { hostname: host, port } = new URL(upstream)
  const site = { routes: [], scripts: [`(${probe})()`], requests: [] }
  const sockets = new Set()

  function passOn(request, response) {
    const { method, url: path } = request
    const headers = { ...request.headers, 'accept-encoding': 'identity' }
    const onward = forward({ host, port, method, path, headers }, async (answer) => {
      const { 'content-length': _, ...rest } = answer.headers
      const isPage = rest['content-type']?.startsWith('text/html')
      response.writeHead(answer.statusCode, isPage ? rest : answer.headers)
      if (!isPage) return answer.on('error', () => response.destroy()).pipe(response)
      response.end(withProbe(Buffer.concat(await answer.toArray().catch(() => []))))
    })
    request.pipe(onward).on('error', () => response.destroy())
    response.on('close', () => response.writableEnded || onward.destroy())
  }

  /** What the handler of a route gets. `path` names a file, from the project's root. */
  function routeFor(request, response, pathname) {
    async function fulfill({ path, body, status = 200, headers, contentType }) {
      const type = contentType ?? TYPES[extname(path ?? pathname)] ?? 'text/html'
      const content = path ? await readFile(join(root, path)) : (body ?? '')
      response.writeHead(status, { 'content-type': `${type}; charset=utf-8`, ...headers })
      // A body may come in parts.
      for await (const part of content[Symbol.asyncIterator] ? content : [content]) {
        response.write(type === 'text/html' ? withProbe(part) : part)
      }
      response.end()
    }
    async function proceed() {
      if (!FIXTURE.test(pathname)) return passOn(request, response)
      if (pathname.endsWith('.html')) return fulfill({ path: pathname })
      return fulfill({ body: await bundle(join(root, pathname), build), contentType: TYPES['.js'] })
    }
    return {
      url: request.url,
      fulfill,
      continue: proceed,
      abort: () => response.destroy(),
      /** Resolves if the browser gives the request up before it is answered. */
      cancelled: new Promise((resolve) =>
        response.on('close', () => response.writableEnded || resolve()),
      ),
    }
  }

  async function answer(request, response) {
    const [pathname] = request.url.split('?')
    const route = routeFor(request, response, pathname)
    if (pathname === '/__probe.js') return route.fulfill({ body: site.scripts.join(';\n') })
    if (pathname === '/favicon.ico') return route.fulfill({ status: 204 })
    if (pathname === '/__report') {
      const { kind, text } = await json(request)
      report(kind, text)
      return response.end()
    }
    site.requests.push(request.url)
    const own = site.routes.findLast(({ pattern }) => matches(pattern, pathname))
    return own ? own.handler(route) : route.continue()
  }

  const server = createServer((request, response) =>
    answer(request, response).catch((error) => {
      report('uncaught', `${request.url} could not be served: ${error.message}`)
      response.destroy()
    }),
  )
  server.on('connection', (socket) => sockets.add(socket))
  // Vite's client logs errors, and reloads the page, if it has no WebSocket.
  server.on('upgrade', ({ url, headers }, socket) => {
    const onward = connect(port, host)
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`)
    onward.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`)
    socket.pipe(onward).pipe(socket)
    sockets.add(onward)
    for (const end of [socket, onward]) end.on('error', () => end.destroy())
  })

  site.origin = `http://127.0.0.1:${await listenOnNewPort(server)}`
  site.close = () => {
    server.close()
    for (const socket of sockets) socket.destroy()
  }
  return site
}
