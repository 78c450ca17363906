import { inWords, type ParseResult } from './check.js'
import { defaultOf, type Param } from './declare.js'
import { parseBoolean, parseDate, parseNumber } from './parse.js'
import { parseParam, type RawParseResult } from './rules.js'
import type { Class } from './types.js'

function fromText(value: unknown, type: Class): unknown {
  if (typeof value !== 'string') return value
  if (type === Number) return parseNumber(value.trim()) ?? value
  if (type === Boolean) return parseBoolean(value.trim()) ?? value
  if (type === Date) return parseDate(value.trim()) ?? value
  return value
}

/** Turns outside input into a param's value: fills in the default, reads text, and checks. */
export function parseInput(param: Param, given: unknown): RawParseResult {
  const result = parseParam(param, given, fromText)
  return given === undefined ? { ...result, value: defaultOf(param) } : result
}

/** The same, with what is wrong in words. */
export function convertParam(param: Param, given: unknown): ParseResult {
  return inWords(parseInput(param, given))
}
