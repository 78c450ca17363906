import { describe } from '../../params/describe.js'
import { isPlain, toList } from '../../params/plain.js'
import { attributeOf, type Definition } from '../model/definition.js'
import { admit } from '../model/encoding.js'
import type { Comparison, Condition, Scalar } from './data.js'

declare const OPERAND: unique symbol
declare const FILTERS: unique symbol

/** What `is.not`, `is.gt` and their like give. It stands for a value in a filter. */
export interface Operator<Operand> {
  readonly [OPERAND]: Operand
}

/** What `is.any` gives. It stands for a whole filter. */
export interface Alternatives<Filters> {
  [FILTERS](filter: Filters): void
}

/** An operator or alternatives at run time: an instance, so that no JSON can pose as one. */
class Term {
  readonly op: Comparison | 'not' | 'any'
  readonly operand: unknown

  constructor(op: Term['op'], operand: unknown) {
    this.op = op
    this.operand = operand
  }
}

/** A bound, unlike an equal value, need not be one of an attribute's `values`. */
type Compare = <Value extends number | string | Date>(
  value: Value,
) => Operator<{ bound: Value extends string ? string : Value extends number ? number : Date }>

// The public types exist only for the compiler.
const term = (op: Term['op'], operand: unknown) => new Term(op, operand) as never

/** Operators for filters: `where({ age: is.gte(18), name: is.containing('an') })`. */
export const is: {
  /** Anything but this value, list or operator. That includes null, unless null is named. */
  not<const Value>(value: Value | readonly Value[] | Operator<Value>): Operator<Value>
  gt: Compare
  gte: Compare
  lt: Compare
  lte: Compare
  /** Text that holds this text, whatever the case of A to Z. */
  containing(text: string): Operator<{ bound: string }>
  /** A filter that holds when one of these does: `where(is.any({ a: 1 }, { b: 2 }))`. */
  any<Filters>(...filters: NoInfer<Filters>[]): Alternatives<Filters>
} = {
  not: (value) => term('not', value),
  gt: (value) => term('gt', value),
  gte: (value) => term('gte', value),
  lt: (value) => term('lt', value),
  lte: (value) => term('lte', value),
  containing: (text) => term('containing', text),
  any: (...filters) => term('any', filters),
}

function toCondition(definition: Definition, attribute: string, given: unknown): Condition {
  const { type } = attributeOf(definition, attribute)
  const label = `A filter on ${definition.name}.${attribute}`

  function toScalar(value: unknown): Scalar {
    const encoded = admit(type, value, label)
    if (typeof encoded === 'object') throw new TypeError(`${label} cannot compare JSON.`)
    // Whatever JSON is not an object is a scalar.
    return encoded as Scalar
  }

  if (!(given instanceof Term) || given.op === 'any') {
    const values = toList(given).map((value) => (value === null ? null : toScalar(value)))
    return { op: 'in', attribute, values }
  }
  const { op, operand } = given
  if (op === 'not') return { op, condition: toCondition(definition, attribute, operand) }
  if (op === 'containing' && typeof type === 'function' && type !== String) {
    throw new TypeError(`${label} cannot use is.containing, which is for text.`)
  }
  const value = op === 'containing' ? String(admit(String, operand, label)) : toScalar(operand)
  return { op, attribute, value }
}

/** Checks a filter as users write it, and turns it into data. */
export function toConditions(definition: Definition, filter: unknown): Condition[] {
  if (filter instanceof Term && filter.op === 'any') {
    return [
      { op: 'any', filters: toList(filter.operand).map((one) => toConditions(definition, one)) },
    ]
  }
  if (!isPlain(filter)) throw new TypeError(`A filter must be an object, not ${describe(filter)}.`)
  return Object.entries(filter).map(([name, given]) => toCondition(definition, name, given))
}
