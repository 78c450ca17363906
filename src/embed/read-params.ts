import { dashed } from '../dsl/style.js'
import { checkParam, type ParseResult } from '../params/check.js'
import { convertParam } from '../params/convert.js'
import { isSchema, isUnchecked, type Param } from '../params/declare.js'
import { FROM_JSON } from '../params/model-types.js'
import { describe } from '../utils/describe.js'
import { type Dictionary, isPlain } from '../utils/objects.js'
import { readJson } from './json.js'

/** How PHP hands over a database's booleans. */
const FLAGS: unknown[] = [0, 1, '0', '1']

/** Turns rows into records, where the type is a model or a list of them. */
function revive(type: unknown, given: unknown): unknown {
  if (Array.isArray(type) && Array.isArray(given) && FROM_JSON in Object(type.flat(9)[0])) {
    return given.map((item) => revive(type[0], item))
  }
  return (isPlain(given) && Object(type)[FROM_JSON]?.(given)) || given
}

/** Converts a value from a server. One that is missing stays so, for the component's default. */
function convert(param: Param, given: unknown): ParseResult {
  // Templates write nil for what they do not have.
  const isNil = given === null && checkParam(param, null).problems.length > 0
  if (given === undefined || isNil) return checkParam(param, undefined)
  const isFlag = param.type === Boolean && FLAGS.includes(given)
  const { value, problems } = convertParam(
    param,
    isFlag ? Number(given) === 1 : revive(param.type, given),
  )
  const form = param.type === Date && !(value instanceof Date) ? ' in ISO 8601 form' : ''
  return {
    value,
    problems: problems.length ? [`${problems.join('; ')}${form}, but got ${describe(given)}`] : [],
  }
}

/** A param's value from its attribute, which is `null` when absent. */
export function readAttribute(param: Param, text: string | null): ParseResult {
  const { type } = param
  if (text === null || type === String) return convert(param, text ?? undefined)
  if (type === Boolean) return convert(param, text.trim().toLowerCase() !== 'false')
  const looksLikeJson = /^\s*[[{]/.test(text)
  // A schema does not say what it wants, so it is offered the text first.
  if (isSchema(type) || !type) {
    const asText = convert(param, text)
    if (!asText.problems.length && !(looksLikeJson && isUnchecked(type))) return asText
    if (text.trim() && !looksLikeJson && readJson(text).problems.length) return asText
  }
  if (!text.trim()) return convert(param, undefined)
  if (type === Number || type === Date) return convert(param, text)
  const json = readJson(text)
  return json.problems.length ? json : convert(param, json.value)
}

/** A param's value from its property. Objects are kept as they are, so that state stays tracked. */
export function readProperty(param: Param, value: unknown): ParseResult {
  if (value == null) return convert(param, value)
  if (typeof value !== 'string' || !param.type || isSchema(param.type))
    return { value: revive(param.type, value), problems: [] }
  // Renderers hand attributes to properties of the same name, and clear those with ''.
  return param.type === Boolean && !value ? convert(param, false) : readAttribute(param, value)
}

/** The values that are there. Throws an error that lists every problem. */
export function collect(
  readings: [label: string, name: string, result: ParseResult][],
): Dictionary {
  const problems = readings.flatMap(([label, , result]) =>
    result.problems.map((problem) => `${label} ${problem.replace(/\.?$/, '.')}`),
  )
  if (problems.length) throw new TypeError(problems.join(' '))
  const entries = readings.map(([, name, { value }]) => [name, value] as const)
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

function readObject(text: string): Dictionary {
  // PHP writes an empty array for an empty object.
  if (/^\s*(null|\[\s*\])?\s*$/.test(text)) return {}
  const { value, problems } = readJson(text)
  if (isPlain(value)) return value
  const fix = typeof value === 'string' ? ' Was it turned into JSON twice?' : ''
  throw new TypeError(
    `data-params ${problems[0] ?? `must be a JSON object, but is ${describe(value)}.${fix}`}`,
  )
}

/** An island's params from its `data-params`. `userName` and `user_name` are the same key. */
export function readParams(params: readonly Param[], text: string): Dictionary {
  const given = readObject(text)
  const rest = new Map(Object.entries(given))
  const declared = collect(
    params.map((param) => {
      const { name } = param
      const isAlias = (key: string): boolean =>
        dashed(key) === dashed(name) && !params.some((other) => other.name === key)
      const key = rest.has(name) ? name : ([...rest.keys()].find(isAlias) ?? name)
      const result = convert(param, rest.get(key))
      rest.delete(key)
      return [`param "${name}"`, name, result]
    }),
  )
  return { ...Object.fromEntries(rest), ...declared }
}
