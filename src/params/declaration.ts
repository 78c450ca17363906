import { describe } from '../utils/describe.js'
import { isSchema, type Param } from './declare.js'

const OPTIONS = ['default', 'default_from', 'optional', 'allow_nil', 'values', 'min', 'max']

export function isType(type: unknown): boolean {
  if (Array.isArray(type)) return type.length === 1 && isType(type[0])
  return isSchema(type) || (typeof type === 'function' && 'prototype' in type)
}

/** Throws when a param is declared wrongly. `extra` lists further fields that its owner allows. */
export function checkDeclaration(owner: string, param: Param, extra: string[] = []): void {
  const { name, type, ...options } = param
  const refuse = (problem: string): never => {
    throw new TypeError(`${owner}: param ${describe(name)} ${problem}.`)
  }
  if (typeof name !== 'string' || !name) refuse('needs a name that is a string')
  if (type !== undefined && !isType(type)) {
    refuse(
      `has ${describe(type)} for its type. Use String, Number, Boolean, Function, a class, ` +
        `[type], a Standard Schema or typed<T>(). In .param, options come third`,
    )
  }
  for (const option of Object.keys(options)) {
    if (OPTIONS.includes(option) || extra.includes(option)) continue
    refuse(`has the unknown option "${option}". The options are ${OPTIONS.join(', ')}`)
  }
}
