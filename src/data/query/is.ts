/** Each operator turns itself into a condition, so that an app without `is` carries none of this. */
import type { Definition } from '../model/definition.js'
import { parseValue } from '../model/encoding.js'
import type { Comparison, Condition } from './data.js'
import {
  type FilteredAttribute,
  FilterOperator,
  toCondition,
  toConditions,
  toScalar,
} from './filter.js'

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

/** A bound, unlike an equal value, need not be one of an attribute's `values`. */
type Compare = <Value extends number | string | Date>(
  value: Value,
) => Operator<{ bound: Value extends string ? string : Value extends number ? number : Date }>

// The public types exist only for the compiler.
const operator = <Subject>(op: Condition['op'], toCondition: (subject: Subject) => Condition) =>
  new FilterOperator(op, toCondition) as never

const compare = (op: Comparison, bound: unknown) =>
  operator(op, (field: FilteredAttribute) => ({
    op,
    attribute: field.attribute,
    value: toScalar(field, bound),
  }))

/** Operators for filters: `where({ age: is.gte(18), name: is.containing('an') })`. */
export const is: {
  /** Anything but this value, list or operator. That includes null, unless null is named. */
  not<const Value>(value: Value | readonly Value[] | Operator<Value>): Operator<Value>
  /** Greater than this value. */
  gt: Compare
  /** At least this value. */
  gte: Compare
  /** Less than this value. */
  lt: Compare
  /** At most this value. */
  lte: Compare
  /** Text that holds this text, whatever the case of A to Z. */
  containing(text: string): Operator<{ bound: string }>
  /** A filter that holds when one of these does: `where(is.any({ a: 1 }, { b: 2 }))`. */
  any<Filters>(...filters: NoInfer<Filters>[]): Alternatives<Filters>
} = {
  not: (value) =>
    operator('not', (field: FilteredAttribute) => ({
      op: 'not',
      condition: toCondition(field, value),
    })),
  gt: (value) => compare('gt', value),
  gte: (value) => compare('gte', value),
  lt: (value) => compare('lt', value),
  lte: (value) => compare('lte', value),
  containing: (text) =>
    operator('containing', ({ attribute, type, label }: FilteredAttribute) => {
      if (typeof type === 'function' && type !== String) {
        throw new TypeError(`${label} cannot use is.containing, which is for text.`)
      }
      return { op: 'containing', attribute, value: String(parseValue(String, text, label)) }
    }),
  any: (...filters) =>
    operator('any', (definition: Definition) => ({
      op: 'any',
      filters: filters.map((filter) => toConditions(definition, filter)),
    })),
}
