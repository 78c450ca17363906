// Finds the user's files in stack traces.
import { moduleName, type Place } from './protocol.js'

/** Each file, under both names that browsers give it: its URL, and its `sourceURL` if they heed that. */
const filesByName = new Map<string, string>()

/** A URL for a file's code. WebKit gives neither the line nor the message of an inline script's error. */
export function scriptUrl(file: string, code: string): string {
  const named = `${code}\n//# sourceURL=${moduleName(file)}`
  const url = URL.createObjectURL(new Blob([named], { type: 'text/javascript' }))
  filesByName.set(url, file).set(moduleName(file), file)
  return url
}

export function placeAt(script: string, line: number): Place | undefined {
  const file = filesByName.get(script)
  return file && line ? { file, line } : undefined
}

/** The innermost line of the user's code in an error's stack. */
export function placeOf(error: unknown): Place | undefined {
  const frames = (error instanceof Error && error.stack) || ''
  for (const [, script = '', line] of frames.matchAll(/((?:blob:|playground\/)\S+?):(\d+):\d/g)) {
    const place = placeAt(script, Number(line))
    if (place) return place
  }
  return undefined
}
