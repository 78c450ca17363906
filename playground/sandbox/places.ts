// Finds the user's files in stack traces.
import { moduleName, type Place } from './protocol.js'

const FRAME = /((?:blob:|playground\/)\S+?):(\d+):\d/g

/** Each file, under both names that browsers give it: its URL, and its `sourceURL` if they heed that. */
const filesByName = new Map<string, string>()

/** A URL for a file's code. WebKit gives neither the line nor the message of an inline script's error. */
export function scriptUrl(file: string, code: string): string {
  const named = `${code}\n//# sourceURL=${moduleName(file)}`
  const url = URL.createObjectURL(new Blob([named], { type: 'text/javascript' }))
  filesByName.set(url, file).set(moduleName(file), file)
  return url
}

/** What the user's code threw last, if that has no stack of its own. */
let lastThrown: { value: unknown; place: Place | undefined } | undefined

/** Each `throw` passes its value through here. */
export function throwing(value: unknown): unknown {
  if (!(value instanceof Error)) lastThrown = { value, place: placeOf(new Error()) }
  return value
}

/** The innermost line of the user's code that an error came from. */
export function placeOf(error: unknown): Place | undefined {
  if (!(error instanceof Error)) return lastThrown?.value === error ? lastThrown?.place : undefined
  for (const [, script = '', line] of `${error.stack}`.matchAll(FRAME)) {
    const file = filesByName.get(script)
    if (file) return { file, line: Number(line) }
  }
  return undefined
}
