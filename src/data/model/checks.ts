/** Checks of declarations. A production build in a browser makes only `checkTypes`. */
import { checkDeclaration } from '../../params/declaration.js'
import { isSchema, isUnchecked, type Param } from '../../params/declare.js'
import type { ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import type { Attribute, Index } from './constraints.js'
import { attributeOf, type Definition } from './definition.js'

function isSendable(type: ParamType | undefined): boolean {
  if (Array.isArray(type)) return type.length === 1 && isSendable(type[0])
  return isSchema(type)
    ? !isUnchecked(type)
    : [String, Number, Boolean, Date, Object].some((kind) => kind === type)
}

export function checkTypes(
  { name: model }: { name: string },
  name: string,
  types: (ParamType | undefined)[],
): void {
  if (types.every(isSendable)) return
  const hint =
    process.env.NODE_ENV !== 'production'
      ? ' Use String, Number, Boolean, Date, DateOnly, Object, [type] or a Standard Schema.'
      : ''
  throw new TypeError(
    `${model}: ${describe(name)} crosses the network, so its types must be checked at run time.${hint}`,
  )
}

export function checkIdentity(name: string, idType: ParamType | undefined): void {
  if (typeof name === 'string' && name && (idType === Number || idType === String)) return
  throw new TypeError("model needs a name, and Number or String ids: model('todos').")
}

/** Members that give way to an app's own of the same name. */
const YIELDING = ['edit', 'pluck', 'exists', 'attributes', 'subclasses', 'index']

export function checkName({ name: model }: Definition, name: string, ...holders: object[]): void {
  if (YIELDING.includes(name)) return
  const isBuiltIn = name === 'then' || name === 'base' || holders.some((holder) => name in holder)
  if (!isBuiltIn) return
  const hint = name === 'id' ? 'The id needs no declaration.' : 'Choose another name.'
  throw new TypeError(`${model}: ${describe(name)} is built into every model. ${hint}`)
}

function columnProblem(attribute: Attribute): string | undefined {
  const { type, references, on_delete: action } = attribute
  if (references === undefined) return action && 'has on_delete, which needs references'
  if (typeof references !== 'string' || !references) {
    return `has ${describe(references)} for references. Give a table's name`
  }
  if (type !== Number && type !== String)
    return 'has references, so it must be a Number or a String'
  if (action && !['restrict', 'cascade', 'nullify'].includes(action)) {
    return `has ${describe(action)} for on_delete. Use 'restrict', 'cascade' or 'nullify'`
  }
  const mayBeNull = attribute.optional || attribute.allow_nil || attribute.default === null
  return action === 'nullify' && !mayBeNull
    ? "has on_delete: 'nullify', so it needs default: null"
    : undefined
}

export function checkAttribute(definition: Definition, attribute: Attribute): void {
  checkDeclaration(definition.name, attribute, ['unique', 'index', 'references', 'on_delete'])
  checkTypes(definition, attribute.name, [attribute.type])
  const problem = columnProblem(attribute)
  if (problem) throw new TypeError(`${definition.name}: ${describe(attribute.name)} ${problem}.`)
}

export function checkIndex(definition: Definition, { keys }: Index): void {
  for (const [name] of keys) attributeOf(definition, name)
  if (keys.length && keys.every(([, way]) => way === 'asc' || way === 'desc')) return
  throw new TypeError(
    `${definition.name}: index needs attributes, as order does: .index('room_id', { sent_at: 'desc' }).`,
  )
}

const warnedOfDay = /* @__PURE__ */ new WeakSet<Param>()

/** A day that is read as a time is midnight in UTC, which in America is the day before. */
export function warnOfDay(model: string, param: Param, given: unknown): void {
  if (param.type !== Date || !/^\d{4}-\d\d-\d\d$/.test(String(given)) || warnedOfDay.has(param))
    return
  warnedOfDay.add(param)
  console.warn(
    `${model}.${param.name} is declared as a Date, but the server gave the day ${describe(given)}, ` +
      'which would be a day off in some time zones. Declare it as DateOnly.',
  )
}
