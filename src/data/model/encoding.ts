/**
 * Values are cached, compared and sent encoded: as JSON, with dates as ISO text in UTC and null
 * for undefined. Encoded objects are frozen, so a change in place fails instead of getting lost.
 */
import { convertParam } from '../../params/convert.js'
import type { ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import { type Dictionary, isObject } from '../../utils/objects.js'
import type { Row } from '../query/data.js'
import { warnOfDay } from './checks.js'
import { isDateOnly } from './date-only.js'
import type { Definition } from './definition.js'

const ZONELESS = /^[\d-]+[T ][\d:.]+$/

export function encode(value: unknown): unknown {
  if (!isObject(value)) return value ?? null
  // An invalid date stays one, for validation to find.
  if (value instanceof Date) return value.toJSON() ?? String(value)
  return JSON.parse(JSON.stringify(value), (_, part) => Object.freeze(part))
}

export function decode(type: ParamType | undefined, value: unknown): unknown {
  if (type === Date && typeof value === 'string') return new Date(value)
  if (!Array.isArray(type) || !Array.isArray(value) || ![type].flat(9).includes(Date)) return value
  return Object.freeze(value.map((item) => decode(type[0], item)))
}

export function isSame(one: unknown, other: unknown): boolean {
  return Object.is(one, other) || (isObject(one) && JSON.stringify(one) === JSON.stringify(other))
}

/** A time without a zone must be the same instant everywhere. */
function withZone(type: ParamType | undefined, given: unknown): unknown {
  if (Array.isArray(type) && Array.isArray(given)) return given.map((one) => withZone(type[0], one))
  return type === Date && typeof given === 'string' && ZONELESS.test(given) ? `${given}Z` : given
}

/** Databases without booleans give 0 and 1. */
function withFlags(type: ParamType | undefined, given: unknown): unknown {
  if (Array.isArray(type) && Array.isArray(given))
    return given.map((one) => withFlags(type[0], one))
  return type === Boolean && /^[01]$/.test(String(given)) ? Number(given) === 1 : given
}

/** Converts and encodes a value from outside, or throws an error that starts with `label`. */
export function parseValue(type: ParamType | undefined, given: unknown, label: string): unknown {
  const { value, problems } = convertParam({ name: label, type }, withZone(type, given))
  if (!problems.length) return encode(value)
  throw new TypeError(`${label} ${problems.join('; ')}, but got ${describe(given)}.`)
}

export function parseArguments(
  types: readonly ParamType[],
  args: unknown[],
  owner: string,
): unknown[] {
  return types.map((type, index) =>
    parseValue(type, args[index], `Argument ${index + 1} of ${owner}`),
  )
}

/** A stored value that its attribute's type refuses, on its way to server code, which gets it as it is. */
export class Unfit {
  readonly value: unknown

  constructor(value: unknown) {
    this.value = value
  }
}

/** The declared attributes of a server's row. Limits such as `min` are for writing only. */
export function parseRow({ name, primaryKey, attributes }: Definition, given: unknown): Row {
  const fields: Dictionary = Object(given)
  const row: Dictionary = {}
  for (const [key, param] of attributes) {
    const { type } = param
    const value = fields[key]
    const label = `The server's ${name}.${key}`
    if (process.env.NODE_ENV !== 'production') warnOfDay(name, param, value)
    if (key === primaryKey) {
      row[key] = parseValue(type, typeof value === 'number' ? String(value) : value, label)
    } else if (value instanceof Unfit) row[key] = value.value
    else if (value !== undefined)
      row[key] = value === null ? null : parseValue(type, withFlags(type, value), label)
  }
  return row
}

/** Fills in the fixed defaults of what a server left out, so that filters see what readers do. */
export function withDefaults({ attributes }: Definition, row: Row): Row {
  const filled: Dictionary = { ...row }
  for (const [name, param] of attributes) {
    if ('default' in param && !(name in row)) filled[name] = encode(param.default)
  }
  return filled
}

/** What a type reads as while its value is not here. A schema has no blank. */
export function blankOf(type: ParamType | undefined): unknown {
  if (type === String) return ''
  if (type === Number) return 0
  if (type === Boolean) return false
  if (type === Date) return new Date(0)
  if (isDateOnly(type)) return '1970-01-01'
  if (type === Object) return encode({})
  return Array.isArray(type) ? encode([]) : undefined
}
