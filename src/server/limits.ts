import { describe } from '../utils/describe.js'

/** The limits that an app can change. */
export interface Limits {
  /** Bytes in a request's body. 1 MiB by default. */
  body: number
  /** Rows in one answer. 10,000 by default. */
  rows: number
  /** Bytes that may wait for a slow reader before its stream is dropped. 1 MiB by default. */
  backlog: number
  /** Milliseconds that a transaction may take, with its rules. 10,000 by default. */
  transaction: number
  /** Requests of one user in ten seconds. 10,000 by default. */
  requests: number
  /** Requests of one user that are under way at once. 1,000 by default. */
  pending: number
  /** Open streams of one user. 1,000 by default. */
  streams: number
  /** How many users all visitors who are not signed in count for, together. 100 by default. */
  visitors: number
}

const DEFAULTS: Limits = {
  body: 2 ** 20,
  rows: 10_000,
  backlog: 2 ** 20,
  transaction: 10_000,
  requests: 10_000,
  pending: 1000,
  streams: 1000,
  visitors: 100,
}

export const MAX_WRITES_PER_SAVE = 1000
export const MAX_CONDITIONS = 200
export const MAX_FILTER_VALUES = 10_000
export const MAX_SERVER_SCOPES = 8
export const MAX_QUERY_DEPTH = 8
export const MAX_JSON_DEPTH = 64

/** Also the longest delay of a timer. */
const MAX_AMOUNT = 2 ** 31 - 1

export function checkAmount(name: string, value: number): number {
  if (Number.isInteger(value) && value > 0 && value <= MAX_AMOUNT) return value
  throw new TypeError(
    `server: ${name} must be a whole number from 1 to ${MAX_AMOUNT}, not ${describe(value)}.`,
  )
}

export function checkOptions(owner: string, given: object, known: string[]): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name))
  if (unknown === undefined) return
  throw new TypeError(`${owner} has no option "${unknown}". It has ${known.join(', ')}.`)
}

export function withDefaultLimits(given: Partial<Limits> = {}): Limits {
  checkOptions('server: limits', given, Object.keys(DEFAULTS))
  for (const [name, value] of Object.entries(given)) checkAmount(`limits.${name}`, value)
  return { ...DEFAULTS, ...given }
}
