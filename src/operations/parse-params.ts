import { convertParam } from '../params/convert.js'
import { evaluate } from '../state/evaluate.js'
import { describe } from '../utils/describe.js'
import { type Dictionary, isObject, setOwn } from '../utils/objects.js'
import type { Definition, RunContext } from './definition.js'
import type { Work } from './drive.js'
import { ValidationError } from './validation-error.js'

/** Thrown at a validation that reads a refused param, since it has nothing sound to judge. */
const UNJUDGEABLE = Symbol()

/** Converts the input into `values` and validates it. Throws every problem in one error. */
export function* parseParams(
  { name, params, validations }: Definition,
  input: unknown,
  values: Dictionary,
  self: RunContext,
): Work<void> {
  if (!isObject(input) || Symbol.iterator in input) {
    const fix = isObject(input) && !Array.isArray(input) ? '. Use Object.fromEntries on it' : ''
    throw new ValidationError(
      { base: [`params must be an object, not ${describe(input)}${fix}`] },
      name,
    )
  }
  const errors = new Map<string, string[]>()
  // `.on('click', SignOut.run)` passes the event, which holds no params.
  const given = new Map<string, unknown>(input instanceof Event ? [] : Object.entries(input))

  for (const param of params) {
    if (param.direction === 'out') continue
    const { value, problems } = convertParam(param, given.get(param.name))
    given.delete(param.name)
    if (problems.length) errors.set(param.name, problems)
    else setOwn(values, param.name, value)
  }
  const refused = new Set<PropertyKey>(errors.keys())
  for (const unknown of given.keys()) errors.set(unknown, ['is not a declared param'])

  const soundParams = new Proxy(self.params, {
    get(target, key): unknown {
      if (refused.has(key)) throw UNJUDGEABLE
      return Reflect.get(target, key)
    },
  })
  for (const { test, message, param } of validations) {
    try {
      if (yield evaluate(`A validation of ${name}`, () => test({ ...self, params: soundParams })))
        continue
      errors.set(param, [...(errors.get(param) ?? []), message])
    } catch (error) {
      if (error !== UNJUDGEABLE) throw error
    }
  }
  if (errors.size) throw new ValidationError(Object.fromEntries(errors), name)
}
