import { checkDeclaration } from '../params/declaration.js'
import { withParam } from '../params/declare.js'
import { toParams } from '../params/several.js'
import type { Empty, ParamOptions, ParamType } from '../params/types.js'
import { describe } from '../utils/describe.js'
import type { Definition, OperationParam, Receiver, Step, Validation } from './definition.js'
import { drive } from './drive.js'
import { run } from './run.js'
import type { Operation } from './types.js'

/** What stands behind the `Operation` interface, which holds the types and the documentation. */
export class OperationBuilder {
  readonly name: string
  readonly definition: Definition
  readonly #receivers = new Set<Receiver>()

  constructor(base: Definition) {
    this.name = base.name
    this.definition = { ...base, audiences: [...base.audiences, this.#receivers] }
  }

  param(name: string, type?: ParamType, options?: ParamOptions): OperationBuilder {
    return this.#declare({ ...options, name, type })
  }

  params(declarations: unknown): OperationBuilder {
    const params = toParams(`${this.name}: .params`, declarations)
    return params.reduce<OperationBuilder>((last, param) => last.#declare(param), this)
  }

  inbound(name: string, type?: ParamType, options?: ParamOptions): OperationBuilder {
    return this.#declare({ ...options, name, type, direction: 'in' })
  }

  outbound(name: string, type?: ParamType): OperationBuilder {
    return this.#declare({ name, type, direction: 'out' })
  }

  validate(
    test: Validation['test'],
    message = 'is not valid',
    { param = 'base', ...others } = {},
  ): OperationBuilder {
    if (process.env.NODE_ENV !== 'production' && Object.keys(others).length) {
      throw new TypeError(`${this.name}: .validate has no option "${Object.keys(others)[0]}".`)
    }
    this.#expectFunction('validate', test)
    return this.#with({ validations: [...this.definition.validations, { test, message, param }] })
  }

  step(action: Step['action'] | OperationBuilder): OperationBuilder {
    if (action instanceof OperationBuilder) return this.#addStep('step', action.definition)
    this.#expectFunction('step', action)
    return this.#addStep('step', action)
  }

  failed(handler: Step['action']): OperationBuilder {
    this.#expectFunction('failed', handler)
    return this.#addStep('failed', handler)
  }

  on_dispatch(handler: Receiver): () => void {
    this.#expectFunction('on_dispatch', handler)
    // Wrapped, so that one function can listen twice and be stopped once.
    const receiver: Receiver = (params) => handler(params)
    this.#receivers.add(receiver)
    return () => void this.#receivers.delete(receiver)
  }

  readonly run = (params: unknown = {}): Promise<unknown> => drive(run(this.definition, params))

  #with(change: Partial<Definition>): OperationBuilder {
    return new OperationBuilder({ ...this.definition, ...change })
  }

  #declare(param: OperationParam): OperationBuilder {
    if (process.env.NODE_ENV !== 'production') checkDeclaration(this.name, param, ['direction'])
    return this.#with({ params: withParam(this.definition.params, param) })
  }

  #addStep(kind: Step['kind'], action: Step['action']): OperationBuilder {
    return this.#with({ steps: [...this.definition.steps, { kind, action }] })
  }

  #expectFunction(step: string, given: unknown): void {
    if (typeof given === 'function') return
    throw new TypeError(`${this.name}: .${step} needs a function, but got ${describe(given)}.`)
  }
}

const BLANK = { params: [], validations: [], steps: [], audiences: [] }

/**
 * Starts an operation. With a parent, it inherits the parent's params, steps and receivers.
 *
 * @example
 * const Greet = operation('Greet')
 *   .params({ name: String })
 *   .step(({ params }) => `Hello, ${params.name}`)
 * await Greet.run({ name: 'Ada' })
 */
export function operation<
  Input = Empty,
  Params = Empty,
  Message = Empty,
  Outbound = Empty,
  Result = undefined,
>(
  name: string,
  parent?: Operation<Input, Params, Message, Outbound, Result>,
): Operation<Input, Params, Message, Outbound, Result> {
  if (parent !== undefined && !(parent instanceof OperationBuilder)) {
    throw new TypeError(`${name}: the parent must be an operation, but is ${describe(parent)}.`)
  }
  const builder = new OperationBuilder({ ...(parent?.definition ?? BLANK), name })
  // The interface tracks types from step to step; the builder has no use for them.
  return builder as never
}
