import {
  ASKS_FOR_ECHO,
  KNOWS_COLLATIONS,
  MAX_READS_PER_REQUEST,
  PROTOCOL,
  type ReadReply,
  type Reply,
  type WriteReply,
} from '../../data/live/protocol.js'
import { digestOf, type RequestKey } from '../database/receipts.js'
import type { Engine } from '../engine.js'
import { toErrorBody } from '../http-error.js'
import { Viewer } from '../policy/viewer.js'
import { readJson } from './body.js'
import { array, fields, refuse } from './json-checks.js'
import { checkRequestOrigin } from './origins.js'
import { parseKey, parseWrites } from './parse.js'
import { readAll } from './read.js'
import { runOnce } from './run.js'
import { writeAll } from './write.js'

const ALWAYS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', vary: 'origin' }
const STREAMING = {
  'content-type': 'text/event-stream',
  // These keep proxies from holding events back.
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
}

function requestKeyOf(viewer: Viewer, { key, ...request }: Record<string, unknown>): RequestKey {
  return { key: parseKey(key), digest: digestOf([viewer.id, request]) }
}

function accepts({ request }: Viewer, parameter: string): boolean {
  return !!request?.headers.get('accept')?.includes(parameter)
}

async function read(viewer: Viewer, body: unknown): Promise<ReadReply> {
  const { reads } = fields(body, 'The request', ['reads'])
  const results = await readAll(
    viewer,
    array(reads, 'A batch of reads', MAX_READS_PER_REQUEST),
    accepts(viewer, KNOWS_COLLATIONS),
  )
  const answers = results.map((one) =>
    one && 'error' in one ? { error: toErrorBody(one.error, viewer.engine.report) } : one,
  )
  const [error] = answers.flatMap((one) => (one && 'error' in one ? one.error : []))
  return { answers, error }
}

async function write(viewer: Viewer, body: unknown): Promise<WriteReply> {
  const save = fields(body, 'The request', ['key', 'writes'])
  const receipt = await writeAll(
    viewer,
    parseWrites(viewer, save.writes),
    requestKeyOf(viewer, save),
  )
  if (!('error' in receipt)) return Object(receipt)
  return { error: { ...toErrorBody(receipt.error, viewer.engine.report), index: receipt.index } }
}

async function run(viewer: Viewer, body: unknown): Promise<Reply> {
  const call = fields(body, 'The request', ['key', 'name', 'params'])
  return runOnce(
    viewer,
    requestKeyOf(viewer, call),
    call.name,
    call.params,
    accepts(viewer, ASKS_FOR_ECHO),
  )
}

const POSTS = new Map([
  ['read', read],
  ['write', write],
  ['run', run],
])

/** Answers any request, and never rejects. */
export async function route(engine: Engine, request: Request): Promise<Response> {
  const headers: Record<string, string> = { ...ALWAYS }
  const respond = (reply: Reply) =>
    Response.json(reply, { status: reply.error?.status ?? 200, headers })
  const serve = <T>(work: () => Promise<T>): Promise<T> => {
    if (engine.isClosing) refuse('The server is shutting down', 503)
    return engine.track(async () => {
      await engine.ready.catch(() => refuse('The database is not ready', 503))
      return work()
    })
  }

  try {
    Object.assign(headers, checkRequestOrigin(request, engine.origins))
    const prefix = `${engine.base}/${PROTOCOL}/`
    const { pathname } = new URL(request.url)
    const name = pathname.startsWith(prefix) ? pathname.slice(prefix.length) : ''
    const post = POSTS.get(name)
    if (!post && name !== 'events')
      refuse(`There is no such route. This server's are under ${prefix}`, 404)
    if (request.method === 'OPTIONS') return new Response(null, { status: 204, headers })
    const method = post ? 'POST' : 'GET'
    if (request.method !== method) {
      headers.allow = method
      refuse(`This route takes ${method}`, 405)
    }
    if (!post) {
      const events = await serve(() => engine.hub.open(request))
      return new Response(events, { headers: { ...headers, ...STREAMING } })
    }
    const body = await readJson(request, engine.limits.body)
    return await serve(async () => {
      const viewer = await Viewer.of(engine, request)
      const leave = engine.throttle.enter(viewer.id, 'pending')
      return respond({ ...(await post(viewer, body).finally(leave)), user: viewer.id })
    })
  } catch (error) {
    const body = toErrorBody(error, engine.report)
    if (body.status === 429) headers['retry-after'] = '1'
    return respond({ error: body })
  }
}
