/** How a value is spelt as one segment of a path. */

/** Browsers resolve `.` and `..` however they are escaped, so as values they get a comma. */
const DOTS = /^\.\.?$/
const MARKED_DOTS = /^\.\.?,$/

/** encodeURIComponent throws on half a surrogate pair. */
export function encodeText(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD'))
}

export function encodeSegment(value: string): string {
  return DOTS.test(value) ? `${value},` : encodeText(value)
}

/** Gives nothing for a malformed escape. */
export function decodeText(text: string): string | undefined {
  try {
    return decodeURIComponent(text)
  } catch {
    return undefined
  }
}

/** One spelling for the raw and the escaped form of some text: only `%` and `/` stay escaped. */
export function canonicalText(text: string): string {
  if (!/[%,]/.test(text)) return text
  return text.replace(/[^/]+/g, (segment) =>
    MARKED_DOTS.test(segment)
      ? segment.slice(0, -1)
      : (decodeText(segment) ?? segment).replace(/[%/]/g, encodeURIComponent),
  )
}

/** The form in which paths are compared: canonical, with single slashes and one at each end. */
export function canonicalPath(pathname: string): string {
  return canonicalText(`/${pathname}/`).replace(/\/+/g, '/')
}
