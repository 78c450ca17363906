// A share link's fragment is `code=VERSION.DATA.CHECKSUM`. Every version must open for good.
import lz from 'lz-string'
import { type Files, isProgram, MAIN, textOf } from '../program/files.js'
import { parseRecord } from './storage.js'

/** The data of version 1 is the code of a single file. That of version 2 is the files as JSON. */
const VERSION = 2
export const MAX_SHARED_LENGTH = 200_000
const DAMAGED = { fault: 'is damaged, perhaps cut short when it was copied' }
const TOO_LONG = { fault: 'holds more than the playground can open' }

/** FNV-1a. Compressed text that was cut short would otherwise open as a shorter program. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  }
  return (hash >>> 0).toString(36)
}

/** What follows `code=`. Chat programs end a link at `$` or turn `+` into a space, so neither is used. */
export function encodeShared(program: string | Files): string {
  const files = typeof program === 'string' ? { [MAIN]: program } : program
  const isSingle = Object.keys(files).length === 1
  const text = isSingle ? textOf(files) : JSON.stringify(files)
  const data = lz.compressToEncodedURIComponent(text).replaceAll('+', '_')
  return `${isSingle ? 1 : VERSION}.${data}.${checksumOf(data)}`
}

export function decodeShared(payload: string): { files: Files } | { fault: string } {
  // A link at the end of a sentence may have taken its punctuation along.
  const [, version, data = '', checksum] = /^(\d+)\.(?:([\w-]*)\.([a-z\d]+))?/.exec(payload) ?? []
  if (Number(version) > VERSION) return { fault: 'was made by a newer playground' }
  if (!Number(version) || checksum !== checksumOf(data)) return DAMAGED
  const text = data.length > MAX_SHARED_LENGTH * 3 ? undefined : decompress(data)
  if (text === undefined) return TOO_LONG
  const files = Number(version) === 1 ? { [MAIN]: text } : parseRecord(text)
  if (!isProgram(files)) return DAMAGED
  return textOf(files).length > MAX_SHARED_LENGTH ? TOO_LONG : { files }
}

function decompress(data: string): string | undefined {
  try {
    return lz.decompressFromEncodedURIComponent(data.replaceAll('_', '+')) ?? undefined
  } catch {
    return undefined
  }
}
