import type { Definition, Receiver } from '../../operations/definition.js'
import { OperationBuilder } from '../../operations/operation.js'
import { dispatch } from '../../operations/run.js'
import type { Param } from '../../params/declare.js'
import { toParams } from '../../params/several.js'
import type { Empty, ParamOptions, ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import { currentCache } from '../cache/cache.js'
import { checkTypes } from '../model/checks.js'
import { decode } from '../model/encoding.js'
import { asJsonParam } from '../model/json-types.js'
import type { Row } from '../query/data.js'
import { receiversByOperation } from './dispatches.js'
import type { ServerOp } from './server-op-types.js'

/** What stands behind the `ServerOp` interface, which holds the types and the documentation. */
export class Contract {
  readonly name: string
  readonly definition: Definition
  readonly resultType: ParamType | undefined
  readonly #operation: OperationBuilder
  /** True if it has a base, whose receivers must hear it too. */
  readonly #hasBase: boolean

  constructor(operation: OperationBuilder, resultType?: ParamType, hasBase = false) {
    this.name = operation.name
    this.definition = operation.definition
    this.resultType = resultType
    this.#operation = operation
    this.#hasBase = hasBase
    // Each step has the receivers of those before it, so the last one listens for all.
    if (hasBase) receiversByOperation.set(this.name, new Set([this.#receive]))
  }

  param(name: string, type: ParamType, options?: ParamOptions): Contract {
    return this.#declare('param', { ...options, name, type })
  }

  params(declarations: unknown): Contract {
    const params = toParams(`${this.name}: .params`, declarations)
    return params.reduce<Contract>((last, param) => last.#declare('param', param), this)
  }

  inbound(name: string, type: ParamType, options?: ParamOptions): Contract {
    return this.#declare('inbound', { ...options, name, type })
  }

  outbound(name: string, type: ParamType): Contract {
    return this.#declare('outbound', { name, type })
  }

  returns(type: ParamType): Contract {
    checkTypes(this, 'returns', [type])
    return new Contract(new OperationBuilder(this.definition), type, this.#hasBase)
  }

  on_dispatch(handler: Receiver): () => void {
    if (!this.#hasBase) {
      const listeners = receiversByOperation.get(this.name) ?? new Set()
      receiversByOperation.set(this.name, listeners.add(this.#receive))
    }
    return this.#operation.on_dispatch(handler)
  }

  readonly run = async (params: unknown = {}): Promise<unknown> => {
    const { transport } = currentCache()
    if (!transport.run) throw new Error(`${this.name} needs a live server: connect(live()).`)
    return decode(this.resultType, await transport.run(this.name, params))
  }

  readonly #receive = (sent: Row): void => {
    const values = this.definition.params.map(({ name, type }) => [name, decode(type, sent[name])])
    dispatch(this.definition, Object.fromEntries(values))
  }

  #declare(step: 'param' | 'inbound' | 'outbound', param: Param): Contract {
    checkTypes(this, param.name, [param.type])
    const { name, type, ...options } = asJsonParam(param)
    return new Contract(this.#operation[step](name, type, options), this.resultType, this.#hasBase)
  }
}

const BLANK = { params: [], validations: [], steps: [], audiences: [] }

/**
 * Starts the contract of an operation that runs on the server:
 * `server_op('Invite').param('email', String)`. Its steps are in `implement`.
 * With a base, it inherits that contract's params, result and receivers.
 */
export function server_op<
  Input = Empty,
  Params = Empty,
  Message = Empty,
  Outbound = Empty,
  Result = undefined,
>(
  name: string,
  base?: ServerOp<Input, Params, Message, Outbound, Result>,
): ServerOp<Input, Params, Message, Outbound, Result>
export function server_op(name: string, base?: unknown): unknown {
  if (typeof name !== 'string' || !name) {
    throw new TypeError("server_op needs a name: server_op('Invite').")
  }
  if (base === undefined) return new Contract(new OperationBuilder({ ...BLANK, name }))
  if (!(base instanceof Contract)) {
    throw new TypeError(`${name}: the base must be a server_op, but is ${describe(base)}.`)
  }
  if (base.name === name) throw new TypeError(`${name} needs another name than its base has.`)
  return new Contract(new OperationBuilder({ ...base.definition, name }), base.resultType, true)
}
