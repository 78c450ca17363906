/** Several declarations in one object: `{ title: String, step: { type: Number, default: 1 } }`. */
import { describe } from '../utils/describe.js'
import { type Dictionary, isPlain } from '../utils/objects.js'
import { isSchema, type Param } from './declare.js'
import type {
  Defaulted,
  Empty,
  GivenOf,
  GivenParam,
  InputOf,
  Mistakes,
  ParamOptions,
  ParamType,
  ReadParam,
  ValueOf,
} from './types.js'

export type Declarations<Options> = Record<string, ParamType | ({ type: ParamType } & Options)>

// A schema may have a `type` of its own, so each of these asks for a schema first.
export type TypeIn<Declared> = Declared extends ParamType
  ? Declared
  : Declared['type' & keyof Declared]
export type OptionsIn<Declared> = Declared extends ParamType ? Empty : Omit<Declared, 'type'>

/** What each declaration must be, given its type. `Values` says what a default may be. */
type Expected<Given, Values extends Record<keyof Given, unknown>> = {
  [Name in keyof Given]: Given[Name] extends ParamType
    ? ParamType
    : { type: ParamType } & ParamOptions<Values[Name]> & Mistakes<OptionsIn<Given[Name]>>
}

/** Refuses options that do not suit their type. */
export type CheckedParams<Given, Values extends Record<keyof Given, unknown>> = [Given] extends [
  Expected<Given, Values>,
]
  ? Given
  : NoInfer<Expected<Given, Values>>

// These map over what was given, so that an editor can follow each name to its declaration.
export type ValuesIn<Given> = { [Name in keyof Given]: ValueOf<TypeIn<Given[Name]>> }
export type InputsIn<Given> = { [Name in keyof Given]: InputOf<TypeIn<Given[Name]>> }
export type GivensIn<Given> = { [Name in keyof Given]: GivenOf<TypeIn<Given[Name]>> }

/** The params as their owner reads them. */
export type ReadParams<Given, Values extends Record<keyof Given, unknown> = ValuesIn<Given>> = {
  readonly [Name in keyof Given]: ReadParam<'value', Values[Name], OptionsIn<Given[Name]>>['value']
}

/** The params as a caller passes them. */
export type GivenParams<Given, Values extends Record<keyof Given, unknown>> = {
  -readonly [Name in keyof Given as OptionsIn<Given[Name]> extends Omittable
    ? never
    : Name]: GivenParam<'value', Values[Name], OptionsIn<Given[Name]>>['value']
} & {
  -readonly [Name in keyof Given as OptionsIn<Given[Name]> extends Omittable
    ? Name
    : never]?: GivenParam<'value', Values[Name], OptionsIn<Given[Name]>>['value']
}

type Omittable = Defaulted | { optional: true }

function checkSeveral(step: string, declarations: unknown): asserts declarations is Dictionary {
  if (isPlain(declarations)) return
  throw new TypeError(
    `${step} needs an object, as in { title: String }, not ${describe(declarations)}.`,
  )
}

export function paramsIn(declarations: Dictionary): Param[] {
  return Object.entries(declarations).map(([name, declared]) => {
    const hasOptions = isPlain(declared) && !isSchema(declared)
    // Whoever declares a param checks it.
    return { ...(hasOptions ? declared : { type: declared }), name } as Param
  })
}

/** Refuses what would pass for another declaration once it is taken apart. */
function checkEntries(step: string, declarations: Dictionary): void {
  for (const [name, declared] of Object.entries(declarations)) {
    if (declared === undefined) {
      throw new TypeError(
        `${step}: "${name}" has undefined for its type. Check the import, or write typed<T>().`,
      )
    }
    // An option `name` most likely means the shape of an object.
    if (isPlain(declared) && !isSchema(declared) && 'name' in declared) {
      throw new TypeError(
        `${step}: "${name}" has the unknown option "name". Write { type, ...options }.`,
      )
    }
  }
}

export function toParams(step: string, declarations: unknown): Param[] {
  checkSeveral(step, declarations)
  if (process.env.NODE_ENV !== 'production') checkEntries(step, declarations)
  return paramsIn(declarations)
}
