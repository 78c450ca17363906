import type { StandardSchemaV1 } from '@standard-schema/spec'
import { copyData } from '../utils/copy.js'
import type { ParamOptions, ParamType } from './types.js'

export interface Param extends ParamOptions {
  name: string
  type?: ParamType | undefined
}

/** Adds a param to a list. Declaring a name again replaces the earlier one. */
export function withParam<P extends Param>(params: readonly P[], param: P): P[] {
  return [...params.filter(({ name }) => name !== param.name), param]
}

export function defaultOf(param: Param): unknown {
  return param.default_from ? param.default_from() : copyData(param.default)
}

export function isRequired(param: Param): boolean {
  return !param.optional && !param.default_from && !('default' in param)
}

export function isSchema(type: unknown): type is StandardSchemaV1 {
  return '~standard' in Object(type)
}

/** A type that only the compiler checks: `.param('todo', typed<Todo>())`. */
export function typed<T>(): StandardSchemaV1<T> {
  // Accepting any value as a T is the whole point.
  const validate = (value: unknown) => ({ value: value as T })
  return { '~standard': { version: 1, vendor: 'rubellite', validate } }
}

/** True when nothing can check a value of this type at run time. */
export function isUnchecked(type: ParamType | undefined): boolean {
  if (Array.isArray(type)) return isUnchecked(type[0])
  return !type || (isSchema(type) && type['~standard'].vendor === 'rubellite')
}
