import type { RunArguments } from '../../operations/types.js'
import type {
  CheckedParams,
  Declarations,
  GivenParams,
  InputsIn,
  ReadParams,
  TypeIn,
} from '../../params/several.js'
import type {
  Checked,
  Empty,
  Extend,
  GivenParam,
  InputOf,
  ParamOptions,
  ParamType,
  ReadParam,
} from '../../params/types.js'
import type { Dispatcher } from '../../state/dispatcher.js'
import type { JsonValueOf } from '../model/types.js'

type JsonValuesIn<Given> = { [Name in keyof Given]: JsonValueOf<TypeIn<Given[Name]>> }

/**
 * The contract of an operation that runs on the server. Both sides import it.
 *
 * `Input` is what `run` takes, `Params` what steps read, `Message` what receivers get.
 */
export interface ServerOp<
  Input = Empty,
  Params = Empty,
  Message = Empty,
  Outbound = Empty,
  Result = undefined,
> extends Dispatcher<Message> {
  /** Names the operation on the wire. */
  readonly name: string

  /** Declares a param, which the server converts and checks. */
  param<
    Name extends string,
    const Type extends ParamType,
    const Options extends ParamOptions<JsonValueOf<Type>> = Empty,
  >(
    name: Name,
    type: Type,
    options?: Checked<Options>,
  ): ServerOp<
    Extend<Input, GivenParam<Name, InputOf<Type>, Options>>,
    Extend<Params, ReadParam<Name, JsonValueOf<Type>, Options>>,
    Extend<Message, ReadParam<Name, JsonValueOf<Type>, Options>>,
    Outbound,
    Result
  >

  /** Declares several params: `.params({ email: String, role: { type: String, default: 'guest' } })`. */
  params<const Declared extends Declarations<ParamOptions>>(
    declarations: CheckedParams<Declared, JsonValuesIn<Declared>>,
  ): ServerOp<
    Extend<Input, GivenParams<Declared, InputsIn<Declared>>>,
    Extend<Params, ReadParams<Declared, JsonValuesIn<Declared>>>,
    Extend<Message, ReadParams<Declared, JsonValuesIn<Declared>>>,
    Outbound,
    Result
  >

  /** Declares a param that receivers do not get, such as a password. */
  inbound<
    Name extends string,
    const Type extends ParamType,
    const Options extends ParamOptions<JsonValueOf<Type>> = Empty,
  >(
    name: Name,
    type: Type,
    options?: Checked<Options>,
  ): ServerOp<
    Extend<Input, GivenParam<Name, InputOf<Type>, Options>>,
    Extend<Params, ReadParam<Name, JsonValueOf<Type>, Options>>,
    Message,
    Outbound,
    Result
  >

  /** Declares a param that a step sets for the receivers, with `self.set`. */
  outbound<Name extends string, const Type extends ParamType>(
    name: Name,
    type: Type,
  ): ServerOp<
    Input,
    Params,
    Extend<Message, ReadParam<Name, JsonValueOf<Type>, Empty>>,
    Extend<Outbound, { [K in Name]: JsonValueOf<Type> }>,
    Result
  >

  /** Declares the result. Without it, the last step's value stays on the server. */
  returns<const Type extends ParamType>(
    type: Type,
  ): ServerOp<Input, Params, Message, Outbound, JsonValueOf<Type>>

  /** Runs the operation on the server, at most once. Rejects if it is refused or fails. */
  readonly run: (...params: RunArguments<Input>) => Promise<Result>
}
