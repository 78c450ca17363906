import type { AnyModel, Filter, Names, RecordOf, Shape } from '../../data/model/types.js'
import type { Db } from '../database/sql.js'

/**
 * Names the type of `acting_user`, which is `{ id: number }` otherwise:
 * `declare module 'rubellite/server' { interface Register { acting_user: User } }`.
 */
// biome-ignore lint/suspicious/noEmptyInterface: apps add to it
export interface Register {}

/** Whoever is signed in. */
export type ActingUser = Register extends { acting_user: infer User }
  ? User
  : { readonly id: number }

export type Awaitable<T> = T | PromiseLike<T>
export type Falsy = false | null | undefined | 0 | ''

/** What every block on the server gets. */
export interface Context<User = ActingUser> {
  /** From the server's `acting_user` option, and never from the browser. */
  readonly acting_user: User
  /** Kysely, within the transaction if one is under way. No policy applies to it. */
  readonly db: Db
}

export type UserIf<Anonymous> = Anonymous extends true ? ActingUser | null : ActingUser

interface Who<Anonymous> {
  /** Applies the rule to visitors who are not signed in too. Their `acting_user` is null. */
  anonymous?: Anonymous
}

type Which<Class extends AnyModel> =
  | { only?: readonly Names<Class>[]; except?: never }
  | { except?: readonly Names<Class>[]; only?: never }

type WriteRule<Anonymous, Records> = (
  context: Context<UserIf<Anonymous>> & Readonly<Records>,
) => Awaitable<boolean | null | undefined>

/** Who may do what with one model's rows. Each rule gives a new policy, and rules add up. */
export interface Policy<Class extends AnyModel = AnyModel> {
  /** The rule gives a filter for the rows that may be seen, `true` for all, or something falsy. */
  allow_read<Anonymous extends boolean = false>(
    rule: (
      context: Context<UserIf<Anonymous>>,
    ) => Awaitable<Filter<Shape<Class>['values']> | true | Falsy>,
    options?: Who<Anonymous> & Which<Class>,
  ): this
  /** The rule must give exactly `true`. `only` and `except` say which attributes may be set. */
  allow_create<Anonymous extends boolean = false>(
    rule: WriteRule<Anonymous, { record: RecordOf<Class> }>,
    options?: Who<Anonymous> & Which<Class>,
  ): this
  /** `previous` is the row as it is, and `record` as it would become. */
  allow_update<Anonymous extends boolean = false>(
    rule: WriteRule<Anonymous, { record: RecordOf<Class>; previous: RecordOf<Class> }>,
    options?: Who<Anonymous> & Which<Class>,
  ): this
  /** The rule must give exactly `true`. */
  allow_destroy<Anonymous extends boolean = false>(
    rule: WriteRule<Anonymous, { record: RecordOf<Class> }>,
    options?: Who<Anonymous>,
  ): this
  /** All three writes. For an update, it must allow the row both as it is and as it would become. */
  allow_change<Anonymous extends boolean = false>(
    rule: WriteRule<
      Anonymous,
      { record: RecordOf<Class>; action: 'create' | 'update' | 'destroy' }
    >,
    options?: Who<Anonymous> & Which<Class>,
  ): this
}

/** A policy of any model. */
export interface AnyPolicy {
  readonly allow_read: unknown
}
