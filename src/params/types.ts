import type { StandardSchemaV1 } from '@standard-schema/spec'

/**
 * The type itself. Hovers and users' declarations show an alias by its name, which they cannot
 * import. This drops the name. A union that another file imports needs a conditional type instead.
 */
export type Unnamed<T> = [T][0]

/** Merges an intersection into one object type, so that hovers stay readable. */
export type Flat<T> = T extends unknown ? { [K in keyof T]: T[K] } : never

/** `Base` with the members of `Added`, which win. */
export type Extend<Base, Added> = Flat<
  (keyof Base & keyof Added extends never ? Base : Omit<Base, keyof Added>) & Added
>

/** The starting point of every builder's accumulated types: `{}`. */
export type Empty = NonNullable<unknown>

export type Class<Instance = unknown> = abstract new (...args: never) => Instance

/** `String`, `Number`, `Boolean`, `Function`, a class, `[type]`, a Standard Schema or `typed<T>()`. */
export type ParamType = Class | StandardSchemaV1 | readonly [ParamType]

/** Built-in constructors, whose instance types are wrappers or hold `any`. */
type BuiltIn =
  | [StringConstructor, string]
  | [NumberConstructor, number]
  | [BooleanConstructor, boolean]
  | [FunctionConstructor, (...args: unknown[]) => unknown]
  | [ObjectConstructor, object]
  | [ArrayConstructor, unknown[]]
  | [MapConstructor, Map<unknown, unknown>]
  | [SetConstructor, Set<unknown>]

type BuiltInValue<T, Pair = BuiltIn> = Pair extends [infer Type, infer Value]
  ? T extends Type
    ? Value
    : never
  : never

/** The value that a type stands for. */
export type ValueOf<T> = T extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<T>
  : T extends readonly [infer Item]
    ? ValueOf<Item>[]
    : T extends BuiltIn[0]
      ? BuiltInValue<T>
      : T extends Class<infer Instance>
        ? Instance
        : unknown

/** A list of records may be given as a query. */
type QueryOf<Item> = Item extends { is_new: boolean } ? Iterable<Item> & { loaded: boolean } : never

/** What may be passed for a type where values are taken as they come. */
export type GivenOf<T> = T extends FunctionConstructor
  ? (...args: never[]) => unknown
  : T extends readonly [infer Item]
    ? readonly GivenOf<Item>[] | QueryOf<ValueOf<Item>>
    : ValueOf<T>

/** What may be passed for a type where values are converted. */
export type InputOf<T> = T extends StandardSchemaV1
  ? StandardSchemaV1.InferInput<T>
  : T extends readonly [infer Item]
    ? readonly InputOf<Item>[]
    : T extends NumberConstructor
      ? number | `${number}`
      : T extends BooleanConstructor
        ? boolean | `${boolean}`
        : T extends DateConstructor
          ? Date | string
          : GivenOf<T>

/** A value as a literal among options is inferred: read-only at every depth. */
type Literal<Value> = Value extends (...args: never) => unknown
  ? Value
  : Value extends object
    ? Value | { readonly [Key in keyof Value]: Literal<Value[Key]> }
    : Value

export interface ParamOptions<Value = unknown> {
  /** Used when none is given. Plain data is copied for each use. */
  default?: Literal<Value> | null
  /** Makes the default, once for each use. */
  default_from?: () => Literal<Value>
  /** May be left out, and is then `undefined`. */
  optional?: boolean
  /** May be `null`. */
  allow_nil?: boolean
  /** The only values allowed. Narrows the type. */
  values?: readonly Literal<Value>[]
  /** The least number or date, or the least length of a string or array. */
  min?: number | Date
  /** The greatest number or date, or the greatest length of a string or array. */
  max?: number | Date
}

/** No value is of these two types, whose names stand in the compiler's message. */
interface NoSuchOption<Name> {
  readonly misspelt: Name
}
interface DefaultMustBeOneOf<Values> {
  readonly values: Values
}

type CheckedDefault<Options> = Options extends { values: readonly (infer Value)[] }
  ? Options extends { values: unknown; default?: Value | null }
    ? unknown
    : { default: DefaultMustBeOneOf<Value> }
  : unknown

/**
 * Refuses misspelt options, and a default outside `values`. Inference alone lets both through.
 * `ParamOptions` is here for editors, which offer its members.
 */
export type Checked<Options> = Options & ParamOptions & Mistakes<Options>

export type Mistakes<Options> = {
  [Name in Exclude<keyof Options, keyof ParamOptions>]: NoSuchOption<Name>
} & CheckedDefault<Options>

type Narrowed<Value, Options> = Unnamed<
  | (Options extends { values: readonly (infer Allowed)[] } ? Allowed : Value)
  | (Options extends { allow_nil: true } | { default: null } ? null : never)
>

export type Defaulted = { default: unknown } | { default_from: unknown }

/** A param as its owner reads it. */
export type ReadParam<Name extends string, Value, Options> = {
  readonly [K in Name]:
    | Narrowed<Value, Options>
    | (Options extends Defaulted ? never : Options extends { optional: true } ? undefined : never)
}

/** A param as a caller passes it. */
export type GivenParam<Name extends string, Value, Options> = Options extends
  | Defaulted
  | { optional: true }
  ? { [K in Name]?: Narrowed<Value, Options> | undefined }
  : { [K in Name]: Narrowed<Value, Options> }
