import { createReadStream } from 'node:fs'
import { readdir, readFile, stat } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { Readable } from 'node:stream'
import { lookup } from 'mrmime'
import { compress, type Encoding, encodingFor } from './compression.js'

const COMPRESSIBLE = /^text\/|json|xml|wasm|font\/[ot]tf/
/** Compressed copies stay in memory, so a larger file is sent as it is. */
const MAX_COMPRESSED_SIZE = 16 * 2 ** 20
const HIDDEN = /(^|\/)\.(?!well-known\/)/

interface StaticFile {
  path: string
  size: number
  headers: { 'content-type': string; 'cache-control': string; etag: string }
  /** Missing if compression would gain nothing. */
  compressed: Partial<Record<Encoding, ReturnType<typeof compress>>> | undefined
}

async function describeFile(path: string, isHashed: boolean): Promise<StaticFile> {
  const { size, mtimeMs } = await stat(path)
  const type = lookup(path) ?? (path.endsWith('.ico') ? 'image/x-icon' : 'application/octet-stream')
  return {
    path,
    size,
    headers: {
      'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
      'cache-control': isHashed ? 'public, max-age=31536000, immutable' : 'no-cache',
      etag: `W/"${size}-${mtimeMs}"`,
    },
    compressed: COMPRESSIBLE.test(type) && size <= MAX_COMPRESSED_SIZE ? {} : undefined,
  }
}

/** The one range that is asked for. Safari plays no video without it. Other forms get the whole file. */
function rangeOf({ headers }: Request, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(headers.get('range') ?? '') ?? []
  if (!(first || last) || headers.has('if-range')) return undefined
  if (!first) return { start: Math.max(size - Number(last), 0), end: size - 1 }
  return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) }
}

async function send(file: StaticFile, request: Request): Promise<Response> {
  const { path, size, compressed } = file
  const respond = (status: number, body: BodyInit | null, more?: Record<string, string>) =>
    new Response(body, {
      status,
      headers: {
        ...file.headers,
        'accept-ranges': 'bytes',
        vary: 'accept-encoding',
        'x-content-type-options': 'nosniff',
        ...more,
      },
    })
  if (request.headers.get('if-none-match')?.includes(file.headers.etag)) return respond(304, null)

  const range = rangeOf(request, size)
  const encoding = encodingFor(request)
  if (compressed && encoding && !range) {
    compressed[encoding] ??= readFile(path).then((content) => compress(content, encoding, 9))
    const body = await compressed[encoding].catch((error: unknown) => {
      delete compressed[encoding]
      throw error
    })
    return respond(200, body, { 'content-encoding': encoding })
  }
  const { start, end } = range ?? { start: 0, end: size - 1 }
  if (range && start > end) return respond(416, null, { 'content-range': `bytes */${size}` })
  // Node's web stream is the global one, under another declaration.
  const body =
    request.method === 'GET'
      ? (Readable.toWeb(createReadStream(path, range)) as ReadableStream)
      : null
  return respond(range ? 206 : 200, body, {
    'content-length': `${end - start + 1}`,
    ...(range && { 'content-range': `bytes ${start}-${end}/${size}` }),
  })
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

/**
 * Lists a folder once, and gives what answers for its files under `base`. A URL is only ever a key
 * of that list, so none can lead out of the folder. Names in `hashed` change with their content.
 */
export async function serveFiles(
  folder: string,
  base: string,
  hashed: readonly string[],
): Promise<(request: Request) => Promise<Response> | undefined> {
  const files = new Map<string, StaticFile>()
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name)
    const name = relative(folder, path).replaceAll(sep, '/')
    if (!entry.isFile() || HIDDEN.test(name)) continue
    files.set(base + name, await describeFile(path, hashed.includes(name)))
  }
  return (request) => {
    const isRead = request.method === 'GET' || request.method === 'HEAD'
    const file = isRead ? files.get(decode(new URL(request.url).pathname)) : undefined
    return file && send(file, request)
  }
}
