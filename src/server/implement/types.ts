import type { SelectQueryBuilder } from 'kysely'
import type { AnyModel, Model, Names, RecordOf, Shape } from '../../data/model/types.js'
import type { OperationSelf } from '../../operations/types.js'
import type { Extend } from '../../params/types.js'
import type { Tables } from '../database/sql.js'
import type { ActingUser, Awaitable, Context, Falsy, UserIf } from '../policy/types.js'

declare const FINISHED: unique symbol

/** What `implement` gives, once it is fit for `server`. */
export interface Implementation {
  readonly [FINISHED]: true
}

type OneChannel = string | Pick<Model<unknown>, 'id' | 'is_new'>

/** A name, a record, a query of records, or a list of these. */
export type Channels = OneChannel | Falsy | Iterable<Channels>

/** Arguments as they arrive: converted. A type that takes text as well stands for its value. */
type Converted<Args> = {
  [K in keyof Args]: Date extends Args[K]
    ? Date
    : [Args[K]] extends [string]
      ? Args[K]
      : Exclude<Args[K], `${number}` | `${boolean}`>
}
type ArgsOf<Method> = Method extends (...args: infer Args) => unknown ? Args : never
type ResultOf<Method> = Method extends (...args: never) => infer Result ? Result : never
type Anyone = Context<ActingUser | null>

/** `record` is the row as it would become, and `previous` as it is, if it is not new. */
type Saving<Class> = Anyone & {
  readonly action: 'create' | 'update'
  readonly record: RecordOf<Class>
  readonly previous: RecordOf<Class> | undefined
}

/** The server's side of a model. Each step gives a new implementation. */
export interface ModelBodies<Class extends AnyModel> extends Implementation {
  /**
   * The body of a `server_scope`. It gives a model's query or a Kysely select. `query` selects
   * the table as this user sees it.
   */
  scope<Name extends keyof Shape<Class>['scopes']>(
    name: Name,
    body: (
      context: Anyone & { readonly query: SelectQueryBuilder<Tables, string, Tables[string]> },
      ...args: Extract<Converted<Shape<Class>['scopes'][Name]>, unknown[]>
    ) => Awaitable<Iterable<RecordOf<Class>> | { compile(): unknown }>,
  ): this
  /** The body of a `server_method`. It runs only on a row that the user may see, and gets all of it. */
  method<Name extends keyof RecordOf<Class>>(
    name: Name,
    body: (
      context: Anyone & { readonly record: RecordOf<Class> },
      ...args: Extract<Converted<ArgsOf<RecordOf<Class>[Name]>>, unknown[]>
    ) => Awaitable<ResultOf<RecordOf<Class>[Name]>>,
  ): this
  /**
   * Runs once before each create and update, in its transaction, after the policy has passed. What
   * it sets on `record` is validated and saved. A throw undoes the save.
   */
  before_save(hook: (context: Saving<Class>) => unknown): this
  /** Runs once before each destroy, in its transaction, after the policy has passed. A throw undoes it. */
  before_destroy(hook: (context: Anyone & { readonly record: RecordOf<Class> }) => unknown): this
  /** Refuses a save with this message, under `attribute` or `base`, unless the test passes. */
  validate(
    test: (context: Saving<Class>) => unknown,
    message: string,
    options?: { attribute?: Names<Class> },
  ): this
  /** Runs after each write that was committed, in the process that made it. */
  after_commit(
    hook: (
      context: Anyone & {
        readonly action: 'create' | 'update' | 'destroy'
        readonly record: RecordOf<Class>
        readonly previous: RecordOf<Class> | undefined
      },
    ) => unknown,
  ): this
}

type Self<Params, Outbound, User> = OperationSelf<Params, Outbound> & Context<User>

/**
 * The server's side of a server operation. Each step gives a new implementation.
 *
 * `Last` is the result of the steps so far, which must end as the contract's `Result`.
 */
export interface OperationBodies<Params, Outbound, Result, Last = undefined, User = ActingUser> {
  readonly [FINISHED]: [Result] extends [undefined]
    ? true
    : [Last] extends [Result]
      ? true
      : 'The last step must give what .returns declares'
  /** Says who may run it. A rule must give exactly `true`, and several add up. */
  allow<Anonymous extends boolean = false>(
    rule: (
      context: Context<UserIf<Anonymous>> & { readonly params: Params },
    ) => Awaitable<boolean | null | undefined>,
    options?: { anonymous?: Anonymous },
  ): OperationBodies<Params, Outbound, Result, Last, User | UserIf<Anonymous>>
  /** Fails the run with this message, under `param` or `base`, unless the test passes. */
  validate(
    test: (self: Self<Params, Outbound, User>) => unknown,
    message: string,
    options?: { param?: keyof Params & string },
  ): this
  /** Adds a step, which gets the result of the one before. A promise is awaited. */
  step<Next>(
    action: (self: Self<Params, Outbound, User>, previous: Last) => Next,
  ): OperationBodies<Params, Outbound, Result, Awaited<Next>, User>
  /** Runs an ordinary operation as a step, with the params that it declares. */
  step<Next>(operation: {
    readonly run: (params: Extend<Params, Outbound>) => Promise<Next>
    readonly step: unknown
  }): OperationBodies<Params, Outbound, Result, Next, User>
  /** Runs after a failure in anything before it. The run still fails, unless it calls `succeed`. */
  failed(handler: (self: Self<Params, Outbound, User>, error: unknown) => unknown): this
  /** After a run that succeeds, receivers fire in the browsers that are on these channels. */
  dispatch_to(
    channels:
      | string
      | ((
          context: Context<User> & Pick<OperationSelf<Params, Outbound>, 'params'>,
        ) => Awaitable<Channels>),
  ): this
}
