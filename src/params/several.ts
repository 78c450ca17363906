/** Several declarations in one object: `{ title: String, step: { type: Number, default: 1 } }`. */
import { describe } from '../utils/describe.js'
import { isPlain } from '../utils/objects.js'
import { isSchema, type Param } from './declare.js'
import type { Empty, ParamType } from './types.js'

export type Declarations<Options> = Record<string, ParamType | ({ type: ParamType } & Options)>

// A schema may have a `type` of its own, so each of these asks for a schema first.
export type TypeIn<Declared> = Declared extends ParamType
  ? Declared
  : Declared['type' & keyof Declared]
export type OptionsIn<Declared> = Declared extends ParamType ? Empty : Omit<Declared, 'type'>

export function toParams(step: string, declarations: unknown): Param[] {
  if (!isPlain(declarations)) {
    throw new TypeError(
      `${step} needs an object, as in { title: String }, not ${describe(declarations)}.`,
    )
  }
  return Object.entries(declarations).map(([name, declared]) => {
    const hasOptions = isPlain(declared) && !isSchema(declared)
    // Whoever declares a param checks it.
    return { ...(hasOptions ? declared : { type: declared }), name } as Param
  })
}
