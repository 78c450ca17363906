/** Finds what is wrong with a value. `check.ts` puts that into words, which the router can do without. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isObject, isThenable } from '../utils/objects.js'
import { isRequired, isSchema, type Param } from './declare.js'
import type { Class, ParamType } from './types.js'

export type Fault =
  | { rule: 'required' | 'null' | 'async' }
  | { rule: 'type'; type: Class }
  | { rule: 'schema'; issue: StandardSchemaV1.Issue }
  | { rule: 'item'; index: number; fault: Fault }
  | { rule: 'values'; values: readonly unknown[] }
  | { rule: 'least' | 'most'; limit: number | Date; value: unknown }

export interface RawParseResult {
  value: unknown
  faults: Fault[]
}

/** Gets a chance to turn a value into one of the given class, before it is checked. */
export type Adapter = (value: unknown, type: Class) => unknown

function isInstance(value: unknown, type: Class): boolean {
  if (type === String) return typeof value === 'string'
  if (type === Number) return Number.isFinite(value)
  if (type === Boolean) return typeof value === 'boolean'
  if (type === Function) return typeof value === 'function'
  if (type === Object) return isObject(value)
  return value instanceof type && !(value instanceof Date && Number.isNaN(value.getTime()))
}

function parseSchema(value: unknown, schema: StandardSchemaV1): RawParseResult {
  const result = schema['~standard'].validate(value)
  if (isThenable(result)) {
    result.then(undefined, () => {})
    return { value, faults: [{ rule: 'async' }] }
  }
  if (!result.issues) return { value: result.value, faults: [] }
  return { value, faults: result.issues.map((issue) => ({ rule: 'schema', issue })) }
}

function parseList(list: unknown, itemType: ParamType, adapt?: Adapter): RawParseResult {
  if (!Array.isArray(list)) return parseType(list, Array)
  const items = Array.from(list, (item) => parseType(item, itemType, adapt))
  return {
    value: items.map(({ value }) => value),
    faults: items.flatMap(({ faults }, index) =>
      faults.map((fault): Fault => ({ rule: 'item', index, fault })),
    ),
  }
}

export function parseType(given: unknown, type?: ParamType, adapt?: Adapter): RawParseResult {
  if (!type) return { value: given, faults: [] }
  if (isSchema(type)) return parseSchema(given, type)
  if (typeof type !== 'function') return parseList(given, type[0], adapt)
  const value = adapt ? adapt(given, type) : given
  return { value, faults: isInstance(value, type) ? [] : [{ rule: 'type', type }] }
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string' || Array.isArray(value)) return [...value].length
  return value instanceof Date || typeof value === 'number' ? Number(value) : Number.NaN
}

function limitFaults(value: unknown, { values, min, max }: Param): Fault[] {
  if (values && !values.includes(value)) return [{ rule: 'values', values }]
  if (min !== undefined && sizeOf(value) < Number(min))
    return [{ rule: 'least', limit: min, value }]
  if (max !== undefined && sizeOf(value) > Number(max)) return [{ rule: 'most', limit: max, value }]
  return []
}

/** Judges what was given for a param. Defaults are the caller's business. */
export function parseParam(param: Param, given: unknown, adapt?: Adapter): RawParseResult {
  const missing: RawParseResult = { value: given, faults: [{ rule: 'required' }] }
  if (given === undefined) return isRequired(param) ? missing : { value: given, faults: [] }
  if (given === null && (param.allow_nil || param.default === null)) {
    return { value: null, faults: [] }
  }
  // A schema has its own opinion of null.
  if (given === null && !isSchema(param.type)) {
    const [fault] = parseType(null, param.type).faults
    return isRequired(param) ? missing : { value: null, faults: [fault ?? { rule: 'null' }] }
  }
  const { value, faults } = parseType(given, param.type, adapt)
  return { value, faults: faults.length ? faults : limitFaults(value, param) }
}
