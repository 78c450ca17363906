/** `Object` and `DateOnly` as they are checked where values cross the network. */
import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Param } from '../../params/declare.js'
import type { ParamType } from '../../params/types.js'
import { isPlain } from '../../utils/objects.js'
import { daysBetween, isDateOnly } from './date-only.js'

function validate(value: unknown): StandardSchemaV1.Result<unknown> {
  if (isPlain(value)) return { value }
  return { issues: [{ message: value === null ? 'is required' : 'must be an object' }] }
}

const JsonObject: StandardSchemaV1 = {
  '~standard': { version: 1, vendor: 'rubellite/json-object', validate },
}

function jsonTypeOf(type: ParamType): ParamType {
  if (Array.isArray(type)) return [jsonTypeOf(type[0])]
  return type === Object ? JsonObject : type
}

/** A plain param would take a list for an `Object`, and a day's limits for lengths of text. */
export function asJsonParam(param: Param): Param {
  const { type, min, max, ...rest } = param
  if (isDateOnly(type)) return { ...rest, type: daysBetween(min, max) }
  return type ? { ...param, type: jsonTypeOf(type) } : param
}
