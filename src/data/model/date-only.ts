import type { StandardSchemaV1 } from '@standard-schema/spec'
import { parseDate } from '../../params/parse.js'

const VENDOR = 'rubellite/date-only'
/** Some servers write a day as its midnight. */
const DAY = /^(\d{4}-\d\d-\d\d)([T ]00:00(:00(\.0+)?)?(Z|[+-]\d\d:?\d\d)?)?$/

function validate(given: unknown): StandardSchemaV1.Result<string> {
  const day = typeof given === 'string' && DAY.exec(given)?.[1]
  if (day && day >= '0001' && parseDate(day)) return { value: day }
  return { issues: [{ message: 'must be a day, such as 2026-01-31' }] }
}

/** The type of a day without a time or a zone, as `'2026-01-31'`: `.attribute('due', DateOnly)`. */
export const DateOnly: StandardSchemaV1<string> = {
  '~standard': { version: 1, vendor: VENDOR, validate },
}

/** The type of the days from `min` to `max`, whose days are taken in UTC. */
export function daysBetween(min?: number | Date, max?: number | Date): StandardSchemaV1<string> {
  const [first, last] = [min, max].map((limit) => limit && new Date(limit).toJSON().slice(0, 10))
  function validateRange(given: unknown): StandardSchemaV1.Result<string> {
    const result = validate(given)
    if (result.issues) return result
    if (first && result.value < first) return { issues: [{ message: `must be at least ${first}` }] }
    if (last && result.value > last) return { issues: [{ message: `must be at most ${last}` }] }
    return result
  }
  return { '~standard': { version: 1, vendor: VENDOR, validate: validateRange } }
}

/** True for a day in the one form in which it is stored and compared. */
export function isDay(value: unknown): boolean {
  return Object(validate(value)).value === value
}

export function isDateOnly(type: unknown): boolean {
  return Object(type)['~standard']?.vendor === VENDOR
}
