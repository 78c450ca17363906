import type { ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import { isPlain, toList } from '../../utils/objects.js'
import { attributeOf, type Definition } from '../model/definition.js'
import { parseValue } from '../model/encoding.js'
import type { Condition, Scalar } from './data.js'

/** An attribute that a filter names. `label` starts its error messages. */
export interface FilteredAttribute {
  attribute: string
  type: ParamType | undefined
  label: string
}

/**
 * What `is` gives at run time: an instance, so that no JSON can pose as one. Its subject is a
 * `Definition` for `any`, and a `Field` for the rest.
 */
export class FilterOperator<Subject> {
  readonly op: Condition['op']
  readonly toCondition: (subject: Subject) => Condition

  constructor(op: Condition['op'], toCondition: (subject: Subject) => Condition) {
    this.op = op
    this.toCondition = toCondition
  }
}

export function toScalar({ type, label }: FilteredAttribute, value: unknown): Scalar {
  const encoded = parseValue(type, value, label)
  if (typeof encoded === 'object') throw new TypeError(`${label} cannot compare JSON.`)
  // Whatever JSON is not an object is a scalar.
  return encoded as Scalar
}

export function toCondition(field: FilteredAttribute, given: unknown): Condition {
  if (given instanceof FilterOperator && given.op !== 'any') return given.toCondition(field)
  const values = toList(given).map((value) => (value === null ? null : toScalar(field, value)))
  return { op: 'in', attribute: field.attribute, values }
}

/** Checks a filter as users write it, and turns it into data. */
export function toConditions(definition: Definition, filter: unknown): Condition[] {
  if (filter instanceof FilterOperator && filter.op === 'any')
    return [filter.toCondition(definition)]
  if (!isPlain(filter)) throw new TypeError(`A filter must be an object, not ${describe(filter)}.`)
  return Object.entries(filter).map(([attribute, given]) => {
    const { type } = attributeOf(definition, attribute)
    const label = `A filter on ${definition.name}.${attribute}`
    return toCondition({ attribute, type, label }, given)
  })
}
