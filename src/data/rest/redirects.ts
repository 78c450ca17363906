/**
 * `fetch` follows a redirect in silence, and may turn a write into a GET on the way. The answer of
 * a sign-in page or of a list must not pass for that of a write.
 */
import { type Dictionary, isPlain } from '../../utils/objects.js'
import type { Reply } from './http.js'
import type { Endpoint } from './options.js'

const segmentsOf = (url: string): string[] =>
  new URL(url).pathname.replace(/(\.json)?\/?$/, '').split('/')

/** Whether the answer to a redirected write shows that the write was made. */
export function confirmsWrite(
  { action, id, values }: Endpoint,
  primaryKey: string,
  { data, response, url }: Reply,
): boolean {
  const [asked, reached] = [segmentsOf(url), segmentsOf(response.url)]
  const row: Dictionary = isPlain(data) ? data : {}
  // No GET is answered so, which means that the redirect kept the method.
  if (response.status === 201 || response.status === 204) return true
  const isSameAddress = reached.at(-1) === asked.at(-1)
  if (action === 'destroy') return isSameAddress || reached.at(-1) === asked.at(-2)
  if (action === 'update') return isSameAddress || String(row[primaryKey]) === String(id)
  // A server may send the browser on to the row that it has made.
  const isRowAddress = reached.at(-2) === asked.at(-1)
  const sent = Object.entries(values).filter(([, value]) => value && value !== true)
  const isOurs = !sent.length || sent.some(([name, value]) => row[name] === value)
  return primaryKey in row && isOurs && (isSameAddress || isRowAddress)
}
