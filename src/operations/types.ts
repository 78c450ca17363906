import type {
  CheckedParams,
  Declarations,
  GivenParams,
  InputsIn,
  ReadParams,
  ValuesIn,
} from '../params/several.js'
import type {
  Checked,
  Empty,
  Extend,
  GivenParam,
  InputOf,
  ParamOptions,
  ParamType,
  ReadParam,
  ValueOf,
} from '../params/types.js'
import type { Dispatcher } from '../state/dispatcher.js'

/** What validations, steps and failure handlers get. Safe to destructure. */
export interface OperationSelf<Params, Outbound> {
  /** Converted and read-only. An outbound param is there once a step has set it. */
  readonly params: Extend<Params, Readonly<Partial<Outbound>>>
  /** Sets an outbound param, for the receivers. */
  set<Name extends keyof Outbound>(name: Name, value: Outbound[Name]): void
  /** Ends the run well, at once, with this result. */
  succeed(value?: unknown): never
  /** Ends the run badly, at once. No `failed` handler runs. */
  abort(error?: unknown): never
}

/** The argument of `run`, which may be left out when no param is required. */
export type RunArguments<Input> = Empty extends Input ? [params?: Input] : [params: Input]

/**
 * A named action with checked params. Each step returns a new operation.
 *
 * `Input` is what `run` takes, `Params` what steps read, `Message` what receivers get.
 */
export interface Operation<
  Input = Empty,
  Params = Empty,
  Message = Empty,
  Outbound = Empty,
  Result = undefined,
> extends Dispatcher<Message> {
  /** Names the operation in errors. */
  readonly name: string

  /** Declares a param. Text is converted to its type, and anything else fails the run. */
  param<
    Name extends string,
    const Type extends ParamType | undefined = undefined,
    const Options extends ParamOptions<ValueOf<Type>> = Empty,
  >(
    name: Name,
    type?: Type,
    options?: Checked<Options>,
  ): Operation<
    Extend<Input, GivenParam<Name, InputOf<Type>, Options>>,
    Extend<Params, ReadParam<Name, ValueOf<Type>, Options>>,
    Extend<Message, ReadParam<Name, ValueOf<Type>, Options>>,
    Outbound,
    Result
  >

  /** Declares several params: `.params({ sku: String, count: { type: Number, default: 1 } })`. */
  params<const Declared extends Declarations<ParamOptions>>(
    declarations: CheckedParams<Declared, ValuesIn<Declared>>,
  ): Operation<
    Extend<Input, GivenParams<Declared, InputsIn<Declared>>>,
    Extend<Params, ReadParams<Declared>>,
    Extend<Message, ReadParams<Declared>>,
    Outbound,
    Result
  >

  /** Declares a param that receivers do not get, such as a password. */
  inbound<
    Name extends string,
    const Type extends ParamType | undefined = undefined,
    const Options extends ParamOptions<ValueOf<Type>> = Empty,
  >(
    name: Name,
    type?: Type,
    options?: Checked<Options>,
  ): Operation<
    Extend<Input, GivenParam<Name, InputOf<Type>, Options>>,
    Extend<Params, ReadParam<Name, ValueOf<Type>, Options>>,
    Message,
    Outbound,
    Result
  >

  /** Declares a param that a step sets for the receivers, with `self.set`. */
  outbound<Name extends string, const Type extends ParamType | undefined = undefined>(
    name: Name,
    type?: Type,
  ): Operation<
    Input,
    Params,
    Extend<Message, ReadParam<Name, ValueOf<Type>, Empty>>,
    Extend<Outbound, { [K in Name]: ValueOf<Type> }>,
    Result
  >

  /** Fails the run with this message, under `param` or `base`, unless the test passes. */
  validate(
    test: (self: OperationSelf<Params, Outbound>) => unknown,
    message: string,
    options?: { param?: keyof Params & string },
  ): this

  /** Adds a step, which gets the result of the one before. A promise is awaited. */
  step<Next>(
    action: (self: OperationSelf<Params, Outbound>, previous: Result) => Next,
  ): Operation<Input, Params, Message, Outbound, Awaited<Next>>
  /** Runs another operation as a step, with the params that it declares. */
  step<Next>(operation: {
    readonly run: (params: Extend<Params, Outbound>) => Promise<Next>
  }): Operation<Input, Params, Message, Outbound, Next>

  /** Runs after a failure in anything before it. The run still fails, unless it calls `succeed`. */
  failed(handler: (self: OperationSelf<Params, Outbound>, error: unknown) => unknown): this

  /** Runs the operation. Resolves with the last step's result, after dispatch. */
  readonly run: (...params: RunArguments<Input>) => Promise<Result>
}
