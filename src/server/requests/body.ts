import { isObject } from '../../utils/objects.js'
import { MAX_JSON_DEPTH } from '../limits.js'
import { refuse } from './json-checks.js'

async function readBytes(request: Request, max: number): Promise<Uint8Array> {
  const tooLarge = (): never => refuse(`A request may have at most ${max} bytes`, 413)
  if (Number(request.headers.get('content-length')) > max) tooLarge()
  if (request.bodyUsed) throw new Error('Something has read the body before the server got it.')
  const reader = request.body?.getReader()
  const chunks: Uint8Array[] = []
  let size = 0
  while (reader) {
    const { done, value } = await reader.read().catch(() => refuse('The body was cut off'))
    if (done) break
    size += value.byteLength
    if (size > max) tooLarge()
    chunks.push(value)
  }
  return Buffer.concat(chunks)
}

/** Level by level, since everything after this check recurses. */
function checkDepth(json: unknown): void {
  let level = [json]
  for (let depth = 0; level.length; depth++) {
    if (depth > MAX_JSON_DEPTH) refuse(`JSON may be at most ${MAX_JSON_DEPTH} levels deep`, 413)
    level = level.filter(isObject).flatMap((value) => Object.values(value))
  }
}

export async function readJson(request: Request, max: number): Promise<unknown> {
  // No form, and no request from another origin without a preflight, can have this type.
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get('content-type') ?? '')) {
    refuse('The body must be application/json', 415)
  }
  const bytes = await readBytes(request, max)
  let json: unknown
  try {
    json = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch {
    refuse('The body is not JSON')
  }
  checkDepth(json)
  return json
}
