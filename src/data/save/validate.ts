import type { Errors } from '../../operations/validation-error.js'
import type { ParseResult } from '../../params/check.js'
import { convertParam } from '../../params/convert.js'
import type { Param } from '../../params/declare.js'
import type { Dictionary } from '../../utils/objects.js'
import type { Entry } from '../cache/entry.js'
import { load } from '../load.js'
import { encode } from '../model/encoding.js'
import { isDraftKey, type Row } from '../query/data.js'

export interface Checked {
  /** What a save sends: converted, and without the keys of records that are not created yet. */
  values: Row
  errors: Errors | undefined
}

export function convertAttribute(param: Param, given: unknown): ParseResult {
  if (given === null && param.optional) return { value: null, problems: [] }
  return convertParam(param, given === undefined && param.allow_nil ? null : given)
}

/** Runs a model's `.validate` rules, which may count on the attributes' types. */
export async function checkRules(entry: Entry): Promise<Errors | undefined> {
  const errors: Record<string, string[]> = {}
  for (const { test, message, attribute } of entry.collection.definition.validations) {
    if (await load(() => test(entry.record))) continue
    errors[attribute] = [...(errors[attribute] ?? []), message]
  }
  return Object.keys(errors).length ? errors : undefined
}

/** Checks every attribute of a new record, or the changed ones of a saved one, and then its rules. */
export async function validate(entry: Entry): Promise<Checked> {
  const { attributes, primaryKey } = entry.collection.definition
  const { status, current, edits, links } = entry
  const values: Dictionary = {}
  const errors: Record<string, string[]> = {}

  for (const [name, param] of attributes) {
    if (status !== 'new' && !(name in edits)) continue
    const given = current[name]
    if (links?.get(name)?.status === 'new' || (name === primaryKey && isDraftKey(given))) continue
    const { value, problems } = convertAttribute(param, given)
    if (problems.length) errors[name] = problems
    else if (value !== undefined) values[name] = encode(value)
  }
  return { values, errors: Object.keys(errors).length ? errors : await checkRules(entry) }
}
