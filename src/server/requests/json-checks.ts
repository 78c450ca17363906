/** Checks of a request's JSON. Each gives the value, or refuses the request. */
import { parseValue } from '../../data/model/encoding.js'
import type { ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import { type Dictionary, isObject, isPlain } from '../../utils/objects.js'
import { HttpError } from '../http-error.js'

/** NUL and half a surrogate pair, which the databases refuse, cut off or replace. */
const UNSTORABLE = /[\0\p{Surrogate}]/u
const STORABLE_DATE = /^(?!0000)\d{4}-/

export function refuse(problem: string, status = 400): never {
  throw new HttpError(`${problem}.`, status)
}

export function object(value: unknown, label: string): Dictionary {
  return isPlain(value) ? value : refuse(`${label} must be an object, not ${describe(value)}`)
}

export function array(value: unknown, label: string, max: number): unknown[] {
  if (!Array.isArray(value)) refuse(`${label} must be a list, not ${describe(value)}`)
  return value.length > max ? refuse(`${label} may hold at most ${max} items`, 413) : value
}

export function text(value: unknown, label: string): string {
  return typeof value === 'string' ? value : refuse(`${label} must be text, not ${describe(value)}`)
}

export function size(value: unknown, label: string): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return value
  return refuse(`${label} must be a whole number from 0 up, not ${describe(value)}`)
}

/** Refuses fields that mean nothing here, such as an `acting_user`. */
export function fields(value: unknown, label: string, known: string[]): Dictionary {
  const found = object(value, label)
  const extra = Object.keys(found).find((name) => !known.includes(name))
  return extra === undefined ? found : refuse(`${label} has no field ${describe(extra)}`)
}

function hasUnstorableText(value: unknown): boolean {
  if (typeof value === 'string') return UNSTORABLE.test(value)
  return isObject(value) && Object.entries(value).flat().some(hasUnstorableText)
}

/** Why an encoded value would not come back from the database as it went in, if it would not. */
export function storageProblem(type: ParamType | undefined, value: unknown): string | undefined {
  if (type === Date && value !== null && !STORABLE_DATE.test(`${value}`)) {
    return 'must be in the years 1 to 9999'
  }
  return hasUnstorableText(value) ? 'must not hold NUL or half a character' : undefined
}

/** Converts and encodes a value of a declared type. */
export function typed(type: ParamType | undefined, given: unknown, label: string): unknown {
  let value: unknown
  try {
    value = parseValue(type, given, label)
  } catch (error) {
    if (error instanceof TypeError && error.message.startsWith(label))
      throw new HttpError(error.message, 400)
    throw error
  }
  const problem = storageProblem(type, value)
  return problem ? refuse(`${label} ${problem}`) : value
}
