import type { StandardSchemaV1 } from '@standard-schema/spec'
import { describe, withArticle } from '../utils/describe.js'
import { isObject, isThenable } from '../utils/objects.js'
import { isRequired, isSchema, type Param } from './declare.js'
import type { Class, ParamType } from './types.js'

/** A value, and what is wrong with it, as phrases that follow its name: "must be a number". */
export interface ParseResult {
  value: unknown
  problems: string[]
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

function nameOf(type: Class): string {
  if (type === Boolean) return 'true or false'
  const isBuiltIn = [String, Number, Function, Object, Array, Date].some((kind) => kind === type)
  return withArticle(isBuiltIn ? type.name.toLowerCase() : type.name)
}

function checkSchema(value: unknown, schema: StandardSchemaV1): ParseResult {
  const result = schema['~standard'].validate(value)
  if (isThenable(result)) {
    result.then(undefined, () => {})
    return { value, problems: ['has an asynchronous schema: move that check to .validate'] }
  }
  if (!result.issues) return { value: result.value, problems: [] }
  const problems = result.issues.map(({ path = [], message }) => {
    const place = path.map((step) => String(isObject(step) ? step.key : step)).join('.')
    return place ? `${place}: ${message}` : message
  })
  return { value, problems }
}

function checkList(list: unknown, itemType: ParamType, adapt?: Adapter): ParseResult {
  if (!Array.isArray(list)) return { value: list, problems: ['must be an array'] }
  const items = Array.from(list, (item) => checkType(item, itemType, adapt))
  return {
    value: items.map(({ value }) => value),
    problems: items.flatMap(({ problems }, index) =>
      problems.map((problem) => `item ${index + 1} ${problem}`),
    ),
  }
}

export function checkType(given: unknown, type?: ParamType, adapt?: Adapter): ParseResult {
  if (!type) return { value: given, problems: [] }
  if (isSchema(type)) return checkSchema(given, type)
  if (typeof type !== 'function') return checkList(given, type[0], adapt)
  const value = adapt ? adapt(given, type) : given
  return { value, problems: isInstance(value, type) ? [] : [`must be ${nameOf(type)}`] }
}

function checkLimits(value: unknown, { values, min, max }: Param): string[] {
  if (values && !values.includes(value)) {
    return [`must be one of ${values.map(describe).join(', ')}`]
  }
  const [size, unit] =
    typeof value === 'string'
      ? [[...value].length, 'character']
      : Array.isArray(value)
        ? [value.length, 'item']
        : [Number(value instanceof Date || typeof value === 'number' ? value : Number.NaN)]
  const broken = (side: string, limit: number | Date): string[] => [
    unit
      ? `must have at ${side} ${limit} ${unit}${limit === 1 ? '' : 's'}`
      : `must be at ${side} ${limit instanceof Date ? limit.toISOString() : limit}`,
  ]
  if (min !== undefined && size < Number(min)) return broken('least', min)
  if (max !== undefined && size > Number(max)) return broken('most', max)
  return []
}

/** Checks what was given for a param. Defaults are the caller's business. */
export function checkParam(param: Param, given: unknown, adapt?: Adapter): ParseResult {
  const missing = { value: given, problems: ['is required'] }
  if (given === undefined) return isRequired(param) ? missing : { value: given, problems: [] }
  if (given === null && (param.allow_nil || param.default === null)) {
    return { value: null, problems: [] }
  }
  // A schema has its own opinion of null.
  if (given === null && !isSchema(param.type)) {
    const [problem = 'must not be null'] = checkType(null, param.type).problems
    return isRequired(param) ? missing : { value: null, problems: [problem] }
  }
  const { value, problems } = checkType(given, param.type, adapt)
  return { value, problems: problems.length ? problems : checkLimits(value, param) }
}
