import { isObject, isPlain, isThenable } from './objects.js'

const MAX_LENGTH = 60

/** A short account of any value, for messages. Never throws. */
export function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'bigint') return `${value}n`
  if (isThenable(value)) return 'a promise'
  if (isObject(value) && !isPlain(value) && !Array.isArray(value)) {
    const kind: unknown = value.constructor
    return typeof kind === 'function' ? withArticle(kind.name || 'object') : 'an element'
  }
  if (typeof value !== 'string' && !isObject(value)) return String(value)
  try {
    const text = JSON.stringify(value)
    return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text
  } catch {
    return Array.isArray(value) ? 'an array' : 'an object'
  }
}

export function withArticle(noun: string): string {
  return `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`
}
