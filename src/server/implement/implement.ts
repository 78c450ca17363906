import { Contract } from '../../data/live/server-op.js'
import type { ServerOp } from '../../data/live/server-op-types.js'
import type { AnyModel } from '../../data/model/types.js'
import { describe } from '../../utils/describe.js'
import { isModel } from '../policy/policy.js'
import { ModelImplementation } from './model.js'
import { OperationImplementation } from './operation.js'
import type { ModelBodies, OperationBodies } from './types.js'

/** Gives a model's server scopes and methods their bodies, and adds hooks and validations. */
export function implement<Class extends AnyModel>(model: Class): ModelBodies<Class>
/** Gives a server operation its rules and steps. Nobody may run it until `allow` says so. */
export function implement<Input, Params, Message, Outbound, Result>(
  contract: ServerOp<Input, Params, Message, Outbound, Result>,
): OperationBodies<Params, Outbound, Result>
export function implement(target: unknown): unknown {
  if (target instanceof Contract) return new OperationImplementation(target)
  if (isModel(target)) return new ModelImplementation(target)
  throw new TypeError(`implement needs a model's class or a server_op, not ${describe(target)}.`)
}
