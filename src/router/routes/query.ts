import { toList } from '../../utils/objects.js'
import type { UrlInput, UrlInputs, UrlValues } from '../types/state.js'

/** The strings that a value is written as: none, one or several. */
export function textsOf(value: UrlInput): string[] {
  return toList(value)
    .filter((item) => item != null)
    .map((item) => (item instanceof Date ? item.toISOString() : `${item}`))
}

export function parseQuery(text: string): UrlValues {
  // Without a prototype, `__proto__` and `constructor` are keys like any other.
  const query: Record<string, string | string[]> = Object.create(null)
  if (!text) return query
  for (const [key, value] of new URLSearchParams(`?${text}`)) {
    const earlier = query[key]
    if (Array.isArray(earlier)) earlier.push(value)
    else query[key] = earlier === undefined ? value : [earlier, value]
  }
  return query
}

export function stringifyQuery(query: UrlInputs): string {
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    textsOf(value).map((text) => [key, text]),
  )
  return `${new URLSearchParams(pairs)}`
}
