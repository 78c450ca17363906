import { isPlain } from '../utils/objects.js'

/** Throws if there is an option that nothing would heed. */
export function checkOptions(owner: string, given: unknown, known: readonly string[] = []): void {
  const unknown = isPlain(given) && Object.keys(given).find((name) => !known.includes(name))
  if (!unknown) return
  throw new TypeError(`${owner} has no option "${unknown}". It has ${known.join(', ') || 'none'}.`)
}
