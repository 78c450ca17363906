import { promisify } from 'node:util'
import { brotliCompress, constants, gzip } from 'node:zlib'

export type Encoding = 'br' | 'gzip'

/** The best of our encodings that the request takes. `q=0` refuses one. */
export function encodingFor(request: Request): Encoding | undefined {
  const accepted = (request.headers.get('accept-encoding') ?? '')
    .toLowerCase()
    .split(',')
    .filter((entry) => !/;\s*q=0(\.0*)?\s*$/.test(entry))
    .map((entry) => entry.split(';')[0]?.trim())
  return (['br', 'gzip'] as const).find((name) => accepted.includes(name))
}

/** `level` goes from 1, the fastest, to 9. */
export async function compress(
  content: string | Uint8Array,
  encoding: Encoding,
  level: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const params = { [constants.BROTLI_PARAM_QUALITY]: level }
  const compressed =
    encoding === 'br'
      ? promisify(brotliCompress)(content, { params })
      : promisify(gzip)(content, { level })
  return new Uint8Array(await compressed)
}
