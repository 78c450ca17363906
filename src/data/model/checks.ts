/** Checks of declarations. A production build in a browser makes only `checkTypes`. */
import { checkDeclaration } from '../../params/declaration.js'
import { isSchema, isUnchecked, type Param } from '../../params/declare.js'
import type { ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import type { Definition } from './definition.js'

function isSendable(type: ParamType | undefined): boolean {
  if (Array.isArray(type)) return type.length === 1 && isSendable(type[0])
  return isSchema(type)
    ? !isUnchecked(type)
    : [String, Number, Boolean, Date].some((kind) => kind === type)
}

export function checkTypes(
  { name: model }: { name: string },
  name: string,
  types: (ParamType | undefined)[],
): void {
  if (types.every(isSendable)) return
  const hint =
    process.env.NODE_ENV !== 'production'
      ? ' Use String, Number, Boolean, Date, [type] or a Standard Schema.'
      : ''
  throw new TypeError(
    `${model}: ${describe(name)} crosses the network, so its types must be checked at run time.${hint}`,
  )
}

export function checkIdentity(name: string, idType: ParamType | undefined): void {
  if (typeof name === 'string' && name && (idType === Number || idType === String)) return
  throw new TypeError("model needs a name, and Number or String ids: model('todos').")
}

export function checkName({ name: model }: Definition, name: string, ...holders: object[]): void {
  const isBuiltIn = name === 'then' || name === 'base' || holders.some((holder) => name in holder)
  if (!isBuiltIn) return
  const hint = name === 'id' ? 'The id needs no declaration.' : 'Choose another name.'
  throw new TypeError(`${model}: ${describe(name)} is built into every model. ${hint}`)
}

export function checkAttribute(definition: Definition, param: Param): void {
  checkDeclaration(definition.name, param)
  checkTypes(definition, param.name, [param.type])
}
