import { convertParam } from '../params/convert.js'
import { reportUncaught } from '../state/report.js'
import { type Dictionary, isThenable, setOwn } from '../utils/objects.js'
import type { Definition, OperationParam, RunContext, Step } from './definition.js'
import type { Work } from './drive.js'
import { parseParams } from './parse-params.js'

interface Result {
  ok: boolean
  /** The last step's value, or the error. */
  value: unknown
}

/** Unwinds a step that called `succeed` or `abort`. */
const EXIT = Symbol('the operation has ended')

function pick(values: Readonly<Dictionary>, params: readonly OperationParam[]): Dictionary {
  const present = params.filter(({ name }) => Object.hasOwn(values, name))
  return Object.fromEntries(present.map(({ name }) => [name, values[name]]))
}

/** One failing receiver neither fails the run nor keeps the news from the others. */
export function dispatch({ params, audiences }: Definition, values: Readonly<Dictionary>): void {
  const outgoing = params.filter(({ direction }) => direction !== 'in')
  const message = Object.freeze(pick(values, outgoing))
  for (const audience of audiences) {
    for (const receiver of [...audience]) {
      try {
        const result = audience.has(receiver) && receiver(message)
        if (isThenable(result)) result.then(undefined, reportUncaught)
      } catch (error) {
        reportUncaught(error)
      }
    }
  }
}

function* perform({ action }: Step, self: RunContext, input: unknown): Work<unknown> {
  if (typeof action === 'function') return yield action(self, input)
  const incoming = action.params.filter(({ direction }) => direction !== 'out')
  return yield* run(action, pick(self.params, incoming))
}

/** One run of an operation: params, validations, steps, dispatch. */
export function* run(definition: Definition, input: unknown): Work<unknown> {
  const values: Dictionary = {}
  // Kept apart from the throw, so that a step's own `catch` cannot undo an exit.
  let exit: Result | undefined
  const leave = (result: Result): never => {
    exit ??= result
    throw EXIT
  }
  const refuseWrite = (_: object, key: PropertyKey): never => {
    throw new TypeError(`${definition.name}: param "${String(key)}" is read-only. Use self.set.`)
  }
  const self: RunContext = {
    params: new Proxy<Dictionary>(values, {
      defineProperty: refuseWrite,
      deleteProperty: refuseWrite,
    }),
    set: (name, value) => setOwn(values, name, convertOutbound(definition, name, value)),
    succeed: (value) => leave({ ok: true, value }),
    abort: (error = new Error(`${definition.name} was aborted.`)) =>
      leave({ ok: false, value: error }),
  }

  let result: Result = { ok: true, value: undefined }
  try {
    yield* parseParams(definition, input, values, self)
  } catch (error) {
    result = { ok: false, value: error }
  }
  for (const step of definition.steps) {
    if (exit) break
    if (result.ok !== (step.kind === 'step')) continue
    try {
      const value = yield* perform(step, self, result.value)
      if (result.ok) result = { ok: true, value }
    } catch (error) {
      // Unlike a validation, a step may have done something already, so it cannot run again.
      const early = `${definition.name}: a step read data that is still loading. Await it first.`
      result = { ok: false, value: isThenable(error) ? new Error(early) : error }
    }
  }

  const { ok, value } = exit ?? result
  if (!ok) throw value
  dispatch(definition, values)
  return value
}

function convertOutbound(definition: Definition, name: string, given: unknown): unknown {
  const param = definition.params.find((one) => one.name === name && one.direction === 'out')
  if (!param) {
    throw new TypeError(`${definition.name}: cannot set "${name}". Declare it with .outbound.`)
  }
  const { value, problems } = convertParam(param, given)
  if (problems.length) throw new TypeError(`${definition.name}: ${name} ${problems.join('; ')}.`)
  return value
}
