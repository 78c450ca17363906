// A share link's fragment is `code=VERSION.DATA.CHECKSUM`. Every version must open for good.
import lz from 'lz-string'

const VERSION = 1
export const MAX_SHARED_LENGTH = 200_000

/** FNV-1a. Compressed text that was cut short would otherwise open as a shorter program. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  }
  return (hash >>> 0).toString(36)
}

/** What follows `code=`. Chat programs end a link at `$` or turn `+` into a space, so neither is used. */
export function encodeShared(code: string): string {
  const data = lz.compressToEncodedURIComponent(code).replaceAll('+', '_')
  return `${VERSION}.${data}.${checksumOf(data)}`
}

export function decodeShared(payload: string): { code: string } | { fault: string } {
  // A link at the end of a sentence may have taken its punctuation along.
  const [, version, data = '', checksum] = /^(\d+)\.(?:([\w-]*)\.([a-z\d]+))?/.exec(payload) ?? []
  if (Number(version) > VERSION) return { fault: 'was made by a newer playground' }
  if (Number(version) !== VERSION || checksum !== checksumOf(data)) {
    return { fault: 'is damaged, perhaps cut short when it was copied' }
  }
  const code = data.length > MAX_SHARED_LENGTH * 3 ? undefined : decompress(data)
  return code === undefined || code.length > MAX_SHARED_LENGTH
    ? { fault: 'holds more than the playground can open' }
    : { code }
}

function decompress(data: string): string | undefined {
  try {
    return lz.decompressFromEncodedURIComponent(data.replaceAll('_', '+')) ?? undefined
  } catch {
    return undefined
  }
}
