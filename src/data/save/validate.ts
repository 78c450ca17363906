import { type Errors, ValidationError } from '../../operations/validation-error.js'
import type { ParseResult } from '../../params/check.js'
import { convertParam } from '../../params/convert.js'
import type { Param } from '../../params/declare.js'
import { currentAppContext } from '../../state/app-context.js'
import { reportUncaught } from '../../state/report.js'
import type { Dictionary } from '../../utils/objects.js'
import type { Entry } from '../cache/entry.js'
import { load } from '../load.js'
import { encode } from '../model/encoding.js'
import { asJsonParam } from '../model/json-types.js'
import { isDraftKey, type Row } from '../query/data.js'
import { RequestError } from '../request-error.js'

export interface Checked {
  /** What a save sends: converted, and without the keys of records that are not created yet. */
  values: Row
  errors: Errors | undefined
}

export function convertAttribute(param: Param, given: unknown): ParseResult {
  if (given === null && param.optional) return { value: null, problems: [] }
  return convertParam(asJsonParam(param), given === undefined && param.allow_nil ? null : given)
}

/** Runs a model's `.validate` rules, which may count on the attributes' types. */
export async function checkRules(entry: Entry): Promise<Errors | undefined> {
  const errors: Record<string, string[]> = {}
  for (const { test, message, attribute } of entry.definition.validations) {
    if (await load(() => test(entry.record))) continue
    errors[attribute] = [...(errors[attribute] ?? []), message]
  }
  return Object.keys(errors).length ? errors : undefined
}

/** A rule that throws has a bug, which is for the developer to see, and not for the form to show. */
async function checkRulesForForm(entry: Entry): Promise<Errors | undefined> {
  try {
    return await checkRules(entry)
  } catch (error) {
    if (error instanceof RequestError || error instanceof ValidationError) throw error
    // On a server, an uncaught error would end the process.
    if (currentAppContext().parent) console.error(error)
    else reportUncaught(error)
    throw new Error('This could not be checked, so it was not saved.', { cause: error })
  }
}

/** Checks every attribute of a new record, or the changed ones of a saved one, and then its rules. */
export async function validate(entry: Entry): Promise<Checked> {
  const { attributes, primaryKey } = entry.definition
  const { status, current, edits } = entry
  const values: Dictionary = {}
  const errors: Record<string, string[]> = {}

  for (const [name, param] of attributes) {
    if (status !== 'new' && !(name in edits)) continue
    const given = current[name]
    if (entry.linkOf(name)?.status === 'new' || (name === primaryKey && isDraftKey(given))) continue
    const { value, problems } = convertAttribute(param, given)
    if (problems.length) errors[name] = problems
    else if (value !== undefined) values[name] = encode(value)
  }
  return { values, errors: Object.keys(errors).length ? errors : await checkRulesForForm(entry) }
}
