import type { ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import type { Attribute, Index } from './constraints.js'
import type { Hierarchy } from './hierarchy.js'

export interface Validation {
  test: (record: object) => unknown
  message: string
  attribute: string
}

export interface ServerMethod {
  returns: ParamType
  args?: readonly ParamType[]
  placeholder?: unknown
}

/** What a model has declared. */
export interface Definition {
  /** The name of its table or endpoint. */
  readonly name: string
  readonly primaryKey: string
  /** The primary key is among them. */
  readonly attributes: ReadonlyMap<string, Attribute>
  readonly indexes: readonly Index[]
  readonly validations: readonly Validation[]
  readonly defaultScopes: readonly ((query: unknown) => unknown)[]
  /** The types of each server scope's arguments. */
  readonly serverScopes: ReadonlyMap<string, readonly ParamType[]>
  readonly serverMethods: ReadonlyMap<string, ServerMethod>
  /** Set where several classes share the table. */
  readonly hierarchy?: Hierarchy | undefined
}

/** A model's class, as the cache knows it. */
export interface RecordClass {
  new (values?: object): object
  readonly definition: Definition
}

export function attributeOf({ name, attributes }: Definition, attribute: string): Attribute {
  const param = attributes.get(attribute)
  if (param) return param
  throw new TypeError(
    `${name} has no attribute ${describe(attribute)}. It has ${[...attributes.keys()].join(', ')}.`,
  )
}
