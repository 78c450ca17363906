import { describe } from '../../params/describe.js'
import { isPlain, toList } from '../../params/plain.js'
import { attributeOf, type Definition } from '../model/definition.js'
import { admit } from '../model/encoding.js'
import type { Comparison, Condition, Scalar } from './data.js'

/** An instance, so that no JSON can pose as one. */
export class Operator<Operand = unknown> {
  readonly op: Comparison | 'not'
  readonly operand: unknown
  declare private readonly operandType?: Operand

  constructor(op: Comparison | 'not', operand: unknown) {
    this.op = op
    this.operand = operand
  }
}

/** Filters of which one must hold. */
export class Alternatives<Filters = unknown> {
  readonly filters: readonly Filters[]

  constructor(filters: readonly Filters[]) {
    this.filters = filters
  }
}

type Ordered = number | string | Date
type Widened<Value> = Value extends string ? string : Value extends number ? number : Value

/** Operators for filters: `where({ age: is.gte(18), name: is.containing('an') })`. */
export const is = {
  /** Anything but this value, list or operator. That includes null, unless null is named. */
  not: <const Value>(value: Value | readonly Value[] | Operator<Value>) =>
    new Operator<Value>('not', value),
  gt: <Value extends Ordered>(value: Value) => new Operator<Bound<Value>>('gt', value),
  gte: <Value extends Ordered>(value: Value) => new Operator<Bound<Value>>('gte', value),
  lt: <Value extends Ordered>(value: Value) => new Operator<Bound<Value>>('lt', value),
  lte: <Value extends Ordered>(value: Value) => new Operator<Bound<Value>>('lte', value),
  /** Text that holds this text, whatever the case of A to Z. */
  containing: (text: string) => new Operator<Bound<string>>('containing', text),
  /** A whole filter that holds when one of these does: `where(is.any({ a: 1 }, { b: 2 }))`. */
  any: <const Filters>(...filters: Filters[]) => new Alternatives<Filters>(filters),
}

/** What a comparison takes. Unlike an equal value, it need not be one of an attribute's `values`. */
export interface Bound<Value> {
  bound: Widened<Value>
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

  if (!(given instanceof Operator)) {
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
  if (filter instanceof Alternatives) {
    return [{ op: 'any', filters: filter.filters.map((one) => toConditions(definition, one)) }]
  }
  if (!isPlain(filter)) throw new TypeError(`A filter must be an object, not ${describe(filter)}.`)
  return Object.entries(filter).map(([name, given]) => toCondition(definition, name, given))
}
