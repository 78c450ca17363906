import { Contract } from '../../data/live/server-op.js'
import type { ServerOp } from '../../data/live/server-op-types.js'
import type { AnyModel } from '../../data/model/types.js'
import { describe } from '../../utils/describe.js'
import { isModel } from '../policy/policy.js'
import { ModelImplementation } from './model.js'
import { OperationImplementation } from './operation.js'
import type { ModelBodies, OperationBodies } from './types.js'

type Inherits<Own, Base> = [Own] extends [Base] ? unknown : 'It must have the params of its base'

function inherit(contract: unknown, base: unknown): OperationImplementation {
  if (!(contract instanceof Contract)) {
    throw new TypeError(`implement takes a base only for a server_op, not ${describe(contract)}.`)
  }
  const { name, definition } = contract
  if (!(base instanceof OperationImplementation)) {
    throw new TypeError(`${name}: the base must come from implement(…), but is ${describe(base)}.`)
  }
  // A rule that reads a param which is not there could let anyone in.
  for (const param of base.contract.definition.params) {
    if (definition.params.some((own) => own.name === param.name)) continue
    throw new TypeError(
      `${name} lacks the param "${param.name}" of its base. ` +
        `Declare it as server_op('${name}', ${base.contract.name}).`,
    )
  }
  return new OperationImplementation(contract, base.parts)
}

/** Gives a model's server scopes and methods their bodies, and adds hooks and validations. */
export function implement<Class extends AnyModel>(model: Class): ModelBodies<Class>
/** Gives a server operation its rules and steps. Nobody may run it until `allow` says so. */
export function implement<Input, Params, Message, Outbound, Result>(
  contract: ServerOp<Input, Params, Message, Outbound, Result>,
): OperationBodies<Params, Outbound, Result>
/** The same, starting with the rules and steps that `implement` gave the operation's base. */
export function implement<
  Input,
  Params,
  Message,
  Outbound,
  Result,
  BaseParams,
  BaseOutbound,
  BaseResult,
  Last,
  User,
>(
  contract: ServerOp<Input, Params, Message, Outbound, Result> &
    NoInfer<Inherits<[Params, Outbound], [BaseParams, BaseOutbound]>>,
  base: OperationBodies<BaseParams, BaseOutbound, BaseResult, Last, User>,
): OperationBodies<Params, Outbound, Result, Last, User>
export function implement(target: unknown, base?: unknown): unknown {
  if (base !== undefined) return inherit(target, base)
  if (target instanceof Contract) return new OperationImplementation(target)
  if (isModel(target)) return new ModelImplementation(target)
  throw new TypeError(`implement needs a model's class or a server_op, not ${describe(target)}.`)
}
