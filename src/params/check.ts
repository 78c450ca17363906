import { describe, withArticle } from '../utils/describe.js'
import { isObject } from '../utils/objects.js'
import type { Param } from './declare.js'
import { type Adapter, type Fault, parseParam, parseType, type RawParseResult } from './rules.js'
import type { Class, ParamType } from './types.js'

/** A value, and what is wrong with it, as phrases that follow its name: "must be a number". */
export interface ParseResult {
  value: unknown
  problems: string[]
}

function nameOf(type: Class): string {
  if (type === Boolean) return 'true or false'
  const isBuiltIn = [String, Number, Function, Object, Array, Date].some((kind) => kind === type)
  return withArticle(isBuiltIn ? type.name.toLowerCase() : type.name)
}

function phraseOf(fault: Fault): string {
  switch (fault.rule) {
    case 'required':
      return 'is required'
    case 'null':
      return 'must not be null'
    case 'async':
      return 'has an asynchronous schema: move that check to .validate'
    case 'type':
      return `must be ${nameOf(fault.type)}`
    case 'item':
      return `item ${fault.index + 1} ${phraseOf(fault.fault)}`
    case 'values':
      return `must be one of ${fault.values.map(describe).join(', ')}`
    case 'schema': {
      const { path = [], message } = fault.issue
      const place = path.map((step) => String(isObject(step) ? step.key : step)).join('.')
      return place ? `${place}: ${message}` : message
    }
    default: {
      const { rule, limit, value } = fault
      const unit = typeof value === 'string' ? 'character' : Array.isArray(value) && 'item'
      return unit
        ? `must have at ${rule} ${limit} ${unit}${limit === 1 ? '' : 's'}`
        : `must be at ${rule} ${limit instanceof Date ? limit.toISOString() : limit}`
    }
  }
}

export function inWords({ value, faults }: RawParseResult): ParseResult {
  return { value, problems: faults.map(phraseOf) }
}

export function checkType(given: unknown, type?: ParamType, adapt?: Adapter): ParseResult {
  return inWords(parseType(given, type, adapt))
}

/** Checks what was given for a param. Defaults are the caller's business. */
export function checkParam(param: Param, given: unknown, adapt?: Adapter): ParseResult {
  return inWords(parseParam(param, given, adapt))
}
