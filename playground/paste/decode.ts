/** The most characters that are converted. */
export const MAX_MARKUP_LENGTH = 1_000_000

const MARKS = { 'utf-8': [0xef, 0xbb, 0xbf], 'utf-16le': [0xff, 0xfe], 'utf-16be': [0xfe, 0xff] }

function decodeAs(encoding: string | undefined, bytes: Uint8Array): string | undefined {
  try {
    return encoding && new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** What the first bytes say: a byte-order mark, or the zeros that UTF-16 puts beside a `<`. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = Object.entries(MARKS).find(([, mark]) =>
    mark.every((byte, at) => bytes[at] === byte),
  )
  if (marked || !bytes[0] === !bytes[1]) return marked?.[0]
  return bytes[0] ? 'utf-16le' : 'utf-16be'
}

/** A saved page's text. A `note` says so if its encoding had to be guessed. */
export function decodeFile(bytes: Uint8Array): { text: string; note?: string } {
  const western = new TextDecoder('windows-1252').decode(bytes)
  const declared = /<(?:meta|\?xml)\b[^>]*(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(
    western,
  )?.[1]
  // Valid UTF-8 is next to never chance, and editors that convert a file leave its declaration.
  // ISO-2022-JP is the exception, being all ASCII.
  const text =
    decodeAs(markedEncoding(bytes), bytes) ??
    decodeAs(/2022/.test(declared ?? '') ? declared : 'utf-8', bytes) ??
    decodeAs(/^utf/i.test(declared ?? '') ? undefined : declared, bytes)
  if (text !== undefined) return { text }
  const patched = new TextDecoder().decode(bytes)
  const [damaged = 0, whole = 0] = [/\ufffd/g, /[\u00a0-\ufffc]/g].map(
    (kind) => patched.match(kind)?.length,
  )
  if (whole > damaged) {
    return { text: patched, note: 'Some bytes of this file are not UTF-8. Each shows as \ufffd.' }
  }
  return {
    text: western,
    note: 'This file is not UTF-8 and names no encoding that fits, so it was read as Windows-1252. If letters look wrong, save it as UTF-8.',
  }
}
