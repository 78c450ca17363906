/** Converts the values of a write by the attributes of the row's class. */
import type { RecordClass } from '../../data/model/definition.js'
import { encode } from '../../data/model/encoding.js'
import type { Row } from '../../data/query/data.js'
import { convertAttribute } from '../../data/save/validate.js'
import { ValidationError } from '../../operations/validation-error.js'
import type { Dictionary } from '../../utils/objects.js'
import type { ServedModel } from '../catalog.js'
import { classOfRow, typeProblem } from '../subclasses.js'
import { storageProblem } from './json-checks.js'

function convertAs({ definition }: RecordClass, given: Row, isWhole: boolean): Row {
  const values: Dictionary = {}
  const errors: Record<string, string[]> = {}
  for (const name of Object.keys(given)) {
    if (!definition.attributes.has(name)) errors[name] = ['is an attribute of another class']
  }
  for (const [name, param] of definition.attributes) {
    if (!isWhole && !Object.hasOwn(given, name)) continue
    const { value, problems } = convertAttribute(param, given[name])
    const problem = problems.length ? undefined : storageProblem(param.type, encode(value))
    if (problem || problems.length) errors[name] = problem ? [problem] : problems
    else if (value !== undefined) values[name] = encode(value)
  }
  if (Object.keys(errors).length) throw new ValidationError(errors)
  return values
}

/** What is stored: every attribute of a new row, or the given ones of a row that is `before`. */
export function convert(served: ServedModel, before: Row | undefined, given: Row): Row {
  const problem = typeProblem(served, given)
  const column = served.definition.hierarchy?.column
  if (problem && column) throw new ValidationError({ [column]: [problem] })
  return convertAs(classOfRow(served, { ...before, ...given }), given, !before)
}

/** A row that changes its class must be valid as a whole in the new one, and gets its defaults. */
export function completeForClass(served: ServedModel, before: Row, values: Row): Row {
  const model = classOfRow(served, { ...before, ...values })
  if (model === classOfRow(served, before)) return values
  const isKept = (name: string) => (before[name] ?? null) !== null && !Object.hasOwn(values, name)
  const kept = [...model.definition.attributes.keys()].filter(isKept)
  const row = { ...Object.fromEntries(kept.map((name) => [name, before[name]])), ...values }
  const whole = Object.entries(convertAs(model, row, true))
  return Object.fromEntries(whole.filter(([name]) => !kept.includes(name)))
}
