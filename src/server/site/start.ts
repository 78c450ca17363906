/** The production process of a full-stack app. */
import { readFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { describe } from '../../utils/describe.js'
import { type Listener, serveHttp } from '../listen.js'
import type { Site } from './site.js'
import { serveFiles } from './static-files.js'

/** What `vite build` has made. */
export interface Build {
  /** The folder whose files anyone may fetch. */
  files: URL
  /** Those of its files whose names change with their content. */
  hashed: readonly string[]
  /** The built `index.html`. */
  template: URL
  /** The path that the files are under, with a slash at each end. */
  base: string
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const
/** Loopback and private addresses, where a proxy of one's own would be. */
const NEARBY = /^(127\.|10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|::1$|f[cd]\w\w:)/

function portOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new TypeError(`PORT must be a whole number from 0 to 65535, not ${describe(text)}.`)
}

/** Rate limits go by this header, so only a proxy may choose it. */
export function noteClientAddress(headers: Headers, peerAddress: string): void {
  const address = peerAddress.replace(/^::ffff:/, '')
  if (NEARBY.test(address) && headers.has('x-forwarded-for')) return
  headers.set('x-forwarded-for', address)
}

async function serveBuild(site: Site, build: Build, report: (error: unknown) => void) {
  const address = { port: portOf(process.env.PORT || '3000'), host: process.env.HOST || '0.0.0.0' }
  const template = await readFile(build.template, 'utf8')
  const sendFile = await serveFiles(fileURLToPath(build.files), build.base, build.hashed)
  return serveHttp(site.server, address, async (request, { socket }) => {
    noteClientAddress(request.headers, socket.remoteAddress ?? '')
    try {
      return await (sendFile(request) ?? site.fetch(request, () => template))
    } catch (error) {
      // A visitor who leaves ends the render, which is no fault.
      if (!request.signal.aborted) report(error)
      return new Response('Something went wrong on the server.', { status: 500 })
    }
  })
}

export async function startSite(
  site: Site,
  build: Build,
  report: (error: unknown) => void,
): Promise<Listener> {
  const listener = await serveBuild(site, build, report)
  let closing: Promise<void> | undefined
  // Under npm, one Ctrl-C arrives twice. The app's own timers must not keep the process alive.
  const exit = () => close().then(() => process.exit())
  function close(): Promise<void> {
    closing ??= listener.close().finally(() => {
      for (const signal of SIGNALS) process.off(signal, exit)
    })
    return closing
  }
  for (const signal of SIGNALS) process.on(signal, exit)
  return { url: listener.url.replace('//0.0.0.0:', '//localhost:'), close }
}
