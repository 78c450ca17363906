import type { Definition, Receiver } from '../../operations/definition.js'
import { OperationBuilder } from '../../operations/operation.js'
import { dispatch } from '../../operations/run.js'
import type { ParamOptions, ParamType } from '../../params/types.js'
import { currentCache } from '../cache/cache.js'
import { checkTypes } from '../model/checks.js'
import { decode } from '../model/encoding.js'
import type { Row } from '../query/data.js'
import { receiversByOperation } from './dispatches.js'
import type { ServerOp } from './server-op-types.js'

/** What stands behind the `ServerOp` interface, which holds the types and the documentation. */
export class Contract {
  readonly name: string
  readonly definition: Definition
  readonly resultType: ParamType | undefined
  readonly #operation: OperationBuilder

  constructor(operation: OperationBuilder, resultType?: ParamType) {
    this.name = operation.name
    this.definition = operation.definition
    this.resultType = resultType
    this.#operation = operation
  }

  param(name: string, type: ParamType, options?: ParamOptions): Contract {
    checkTypes(this, name, [type])
    return new Contract(this.#operation.param(name, type, options), this.resultType)
  }

  inbound(name: string, type: ParamType, options?: ParamOptions): Contract {
    checkTypes(this, name, [type])
    return new Contract(this.#operation.inbound(name, type, options), this.resultType)
  }

  outbound(name: string, type: ParamType): Contract {
    checkTypes(this, name, [type])
    return new Contract(this.#operation.outbound(name, type), this.resultType)
  }

  returns(type: ParamType): Contract {
    checkTypes(this, 'returns', [type])
    return new Contract(new OperationBuilder(this.definition), type)
  }

  on_dispatch(handler: Receiver): () => void {
    receiversByOperation.set(
      this.name,
      (receiversByOperation.get(this.name) ?? new Set()).add(this.#receive),
    )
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
}

/**
 * Starts the contract of an operation that runs on the server:
 * `server_op('Invite').param('email', String)`. Its steps are in `implement`.
 */
export function server_op(name: string): ServerOp {
  if (typeof name !== 'string' || !name) {
    throw new TypeError("server_op needs a name: server_op('Invite').")
  }
  const blank = { name, params: [], validations: [], steps: [], audiences: [] }
  // The interface tracks types from step to step; the builder has no use for them.
  return new Contract(new OperationBuilder(blank)) as never
}
