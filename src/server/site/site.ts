import { PROTOCOL } from '../../data/live/protocol.js'
import type { Child } from '../../dsl/types/elements.js'
import { Boot } from '../../operations/boot.js'
import { startup } from '../../operations/startup.js'
import { prerender } from '../../ssr/prerender.js'
import { describe } from '../../utils/describe.js'
import { checkOptions } from '../limits.js'
import type { Listener } from '../listen.js'
import { expectFunction } from '../policy/policy.js'
import { engines, readingFrom } from '../server.js'
import type { Server } from '../types.js'
import { respondWithPage } from './page.js'
import { type Build, startSite } from './start.js'

/** The options of `site`. */
export interface SiteOptions {
  /** What `server` gave. Pages read its models as the request's user. */
  server: Server
  /** Gives the element to prerender, which the browser gives to `hydrate`: `() => App()`. */
  page: (request: Request) => Child
  /** Handlers by path. Each answers for its path and all below it, and the longest path wins. */
  routes?: Record<string, (request: Request) => Response | Promise<Response>>
}

/** What `site` gives: the default export of a full-stack app's server folder. */
export interface Site {
  /** The server that it was given. */
  readonly server: Server
  /** Answers for the server, a route or a page. `template` gives the text of `index.html`. */
  fetch(request: Request, template: () => string | Promise<string>): Promise<Response>
  /** Serves a build at `PORT` and `HOST`, until the process is told to end. `start.mjs` calls it. */
  start(build: Build): Promise<Listener>
}

const isUnder = (pathname: string, path: string): boolean =>
  pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`)

/** Node's adapter gives a stand-in, which another library's `new Request(request)` would refuse. */
function toNative({ url, method, headers, body, signal }: Request): Request {
  const init = { method, headers, body, signal, duplex: 'half' }
  return new Request(url, init)
}

/** Joins a server, prerendered pages and routes of the app's own, for `full_stack` of `rubellite/vite`. */
export function site(options: SiteOptions): Site {
  const engine = engines.get(options?.server)
  if (!engine) throw new TypeError('site needs what server gave: site({ server, page }).')
  checkOptions('site', options, ['server', 'page', 'routes'])
  const { server, page } = options
  expectFunction('site: page', page)
  const routes = Object.entries(options.routes ?? {}).sort(([a], [b]) => b.length - a.length)
  for (const [path, handler] of routes) {
    expectFunction(`site: the route ${describe(path)}`, handler)
    if (/^\/[^*:?#]*$/.test(path)) continue
    throw new TypeError(`site: a route is a plain path such as '/api/auth', not ${describe(path)}.`)
  }
  // In development, an edit makes the app's stores anew, along with its site.
  if (!startup.includes(Boot.run)) startup.push(Boot.run)

  const answer: Site['fetch'] = async (request, template) => {
    await server.ready
    const { pathname } = new URL(request.url)
    const [, handler] = routes.find(([path]) => isUnder(pathname, path)) ?? []
    if (handler) return handler(toNative(request))
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return new Response('Method not allowed', { status: 405, headers: { allow: 'GET, HEAD' } })
    }
    const rendered = await readingFrom(engine, () => prerender(page(request), { request }))
    for (const error of rendered.errors) engine.report(error)
    return respondWithPage(request, await template(), rendered)
  }

  const self: Site = {
    server,
    async fetch(request, template) {
      const { pathname } = new URL(request.url)
      if (isUnder(pathname, `${server.base}/${PROTOCOL}/`)) return server.fetch(request)
      if (engine.isClosing) return new Response('The server is shutting down', { status: 503 })
      return engine.track(() => answer(request, template))
    },
    start: (build) => startSite(self, build, engine.report),
  }
  return self
}
