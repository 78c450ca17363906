import { untracked } from '@preact/signals-core'
import { checkParam, checkType } from '../../params/check.js'
import { LazyList } from '../../params/model-types.js'
import { describe } from '../../utils/describe.js'
import type { Declarations } from '../component-builder/definition.js'
import { handlerProp } from '../events.js'
import type { Props } from '../preact-internals.js'
import { listOf, snakeCase, warn } from './warn.js'

function checkDeclared(declarations: Declarations, props: Props): void {
  for (const param of declarations.params) {
    const given = props[param.name]
    if (given instanceof LazyList && Array.isArray(param.type)) continue
    const { problems } = checkParam(param, given)
    if (!problems.length) continue
    const subject = `${declarations.name}: param "${param.name}"`
    const fix = given == null ? ' Pass it, or declare a default, optional or allow_nil.' : ''
    warn(`${subject} ${problems.join('; ')}, but got ${describe(given)}.${fix}`, subject + problems)
  }
}

function checkUndeclared({ name, params, events }: Declarations, props: Props): void {
  const declared = params.map((param) => param.name)
  const known = ['children', ...declared, ...Object.keys(events).map(handlerProp)]
  for (const [key, value] of Object.entries(props)) {
    // `.on` has already spoken up about a handler.
    const isHandler = typeof value === 'function' && /^on[A-Z]/.test(key)
    if (known.includes(key) || value === undefined || isHandler) continue
    const subject = `${name}: param "${key}" is not declared`
    const fix = declared.includes(snakeCase(key))
      ? `Write ${snakeCase(key)}.`
      : `Its params: ${listOf(declared)}. Declare it with .param, or gather it with .others().`
    warn(`${subject}, but got ${describe(value)}. ${fix}`, subject)
  }
}

export function params(declarations: Declarations, props: Props): void {
  untracked(() => {
    checkDeclared(declarations, props)
    if (!declarations.gathersOthers) checkUndeclared(declarations, props)
  })
}

export function paramWrite(owner: string, key: PropertyKey): never {
  throw new TypeError(
    `${owner}: param "${String(key)}" is read-only. Keep it in .state, or fire an event.`,
  )
}

export function fired({ name, events }: Declarations, event: string, args: unknown[]): void {
  const types = events[event]
  if (!types) {
    warn(`${name} fired "${event}", which it does not declare. Add .fires('${event}').`)
    return
  }
  for (const [index, type] of types.entries()) {
    const [problem] = untracked(() => checkType(args[index], type)).problems
    const subject = `${name}: argument ${index + 1} of the event "${event}"`
    if (problem) warn(`${subject} ${problem}, but got ${describe(args[index])}.`, subject)
  }
}
