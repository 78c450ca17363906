import type { Declarations, OptionsIn, TypeIn } from '../../params/several.js'
import type {
  Checked,
  Empty,
  Extend,
  InputOf,
  ParamOptions,
  ParamType,
  ReadParam,
  ValueOf,
} from '../../params/types.js'
import type { Alternatives, Operator } from '../query/is.js'
import type { ColumnOptions } from './constraints.js'

/** How a save, a destroy or a reload ended. */
export interface Outcome {
  /** True if it worked. */
  success: boolean
  /** What went wrong, or empty. */
  message: string
  /** The cause: a `ValidationError`, or an error with the HTTP `status`. */
  error?: unknown
}

/** The values of a model that has declared no attribute yet. */
export type FirstValues<Key extends string, Id, Column extends string> = [Column] extends [never]
  ? { readonly [K in Key]: Id }
  : Extend<{ readonly [K in Key]: Id }, { [K in Column]: string | null }>

/** The value of a type that crosses the network, where `Object` is any JSON object. */
export type JsonValueOf<Type> = Type extends ObjectConstructor
  ? Record<string, unknown>
  : Type extends readonly [infer Item]
    ? JsonValueOf<Item>[]
    : ValueOf<Type>

type Widened<Value> = Value extends string ? string : Value extends number ? number : Value
type Accepts<Value> = Exclude<Value, undefined> | null

/** Attributes, each with a value, `null`, a list or an operator; or `is.any(…)` of such filters. */
export type Filter<Values> =
  | {
      readonly [K in keyof Values]?:
        | Accepts<Values[K]>
        | readonly Accepts<Values[K]>[]
        | Operator<Accepts<Values[K]> | { bound: Widened<Values[K]> }>
    }
  | Alternatives<Filter<Values>>

type Ordering<Values> = keyof Values | { readonly [K in keyof Values]?: 'asc' | 'desc' }
type Given<Values> = { [K in keyof Values]?: Values[K] | undefined }
type Writable<T> = { -readonly [K in keyof T]: T[K] }
type Inputs<Types> = { -readonly [K in keyof Types]: InputOf<Types[K]> }

/** Objects and lists in attributes are frozen: assign a new one. */
type Frozen<T> = unknown extends T
  ? T
  : T extends Date
    ? T
    : { readonly [K in keyof T]: Frozen<T[K]> }

/** A query without its model's scopes. */
export interface Relation<Row, Id, Values> extends Iterable<Row> {
  /** The query itself. */
  all(): this
  /** Narrows the query. `undefined` in a filter throws. */
  where(filter: Filter<Values>): this
  /** Adds sort keys: `'title'` or `{ title: 'desc' }`. The id breaks ties. */
  order(...keys: Ordering<Values>[]): this
  /** At most this many rows. */
  limit(size: number): this
  /** Skips this many rows. */
  offset(size: number): this
  /** Leaves out the default scope. */
  unscoped(): this
  /** A placeholder while it loads, and `null` once it is known to be missing. */
  find(id: Id | null): Row | null
  /** The first match. `null` while it loads, and if there is none. */
  find_by(filter: Filter<Values>): Row | null
  /** `null` while it loads, and if there is none. */
  first(): Row | null
  /** `null` while it loads, and if there is none. */
  last(): Row | null
  /** How many rows there are, without loading them. */
  count(): number
  /** One attribute of each row: `pluck('title')`. */
  pluck<Name extends keyof Values>(name: Name): Values[Name][]
  /** Several attributes of each row, as lists: `pluck('id', 'title')`. */
  pluck<const Names extends readonly [keyof Values, ...(keyof Values)[]]>(
    ...names: Names
  ): { -readonly [K in keyof Names]: Values[Names[K] & keyof Values] }[]
  /** Whether there is a row, or one with this filter or id. False while it loads. */
  exists(filter?: Filter<Values> | Id): boolean
  /** How many rows there are, by loading them. */
  readonly length: number
  /** The row at an index, from the end if that is negative. */
  at(index: number): Row | undefined
  /** As an array's `map`. */
  map<T>(change: (record: Row, index: number) => T): T[]
  /** True while a load or a refresh is under way. Tells no `Try`. */
  readonly loading: boolean
  /** True once the rows are here. Tells no `Try`. */
  readonly loaded: boolean
  /** What the last load or refresh failed with. Tells no `Try`. */
  readonly error: unknown
  /** Loads again, while the rows stay on screen. */
  reload(): Promise<Outcome>
}

/** `any`, for the erased signatures against which the compiler checks an app's own method. */
type UnlessAny<Probe, Type> = 0 extends 1 & Probe ? Probe : Type

declare const DECLARED: unique symbol

/** What a record's model has declared, so that `Query<Post>` needs no more than the class. */
type Declared<Row, Part extends 'id' | 'values' | 'scopes', Otherwise> = Row extends {
  readonly [DECLARED]?: infer Parts extends Record<Part, unknown>
}
  ? typeof DECLARED extends keyof Row
    ? Parts[Part]
    : Otherwise
  : Otherwise

/** A list of records that loads when it is read, and stays current: `Query<Post>`. */
export type Query<
  Row,
  Id = Declared<Row, 'id', number>,
  Values = Declared<Row, 'values', Empty>,
  Scopes = Declared<Row, 'scopes', Empty>,
> = {
  // First, so that an app's own scope wins over a member of the same name.
  [K in keyof Scopes]: (...args: Extract<Scopes[K], unknown[]>) => Query<Row, Id, Values, Scopes>
} & Relation<Row, Id, Values>

type Linkable<Row> = {
  /** Links a record at once. Saving either side stores the link. */
  add(record: Row): void
  /** Unlinks a record at once. Saving the owner stores that. */
  remove(record: Row): void
}

declare const SHAPE: unique symbol

/** Any model's class. It names no member of the records, so that two can refer to each other. */
export interface AnyModel {
  new (): object
  readonly [SHAPE]: { id: unknown; values: unknown; scopes: unknown }
}

export type Shape<Class extends AnyModel> = Class[typeof SHAPE]
export type Names<Class extends AnyModel> = keyof Shape<Class>['values']
/** The names that have both a `_type` and an `_id` among these. */
type Polymorphic<All, One = All> = One extends `${infer Name}_type`
  ? `${Name}_id` extends All
    ? Name
    : never
  : never
type KeyOf<Class extends AnyModel> = Names<Class> | { as: Polymorphic<Names<Class>> }
export type RecordOf<Class> = Class extends new () => infer Row ? Row : never
type QueryOf<Class extends AnyModel> = Query<
  RecordOf<Class>,
  Shape<Class>['id'],
  Shape<Class>['values'],
  Shape<Class>['scopes']
>

/** What every record has, besides its attributes. All that can be read is tracked. */
export interface Model<Id = number, Values = Empty, Members = Empty, Scopes = Empty> {
  /** For the compiler only. */
  readonly [DECLARED]?: { id: Id; values: Values; scopes: Scopes }
  /** The primary key. A new record's is `undefined` until it is saved. */
  readonly id: Id
  /** True until it is first saved. */
  readonly is_new: boolean
  /** True while it has unsaved edits. */
  readonly changed: boolean
  /** The saved and the edited value of each changed attribute. */
  readonly changes: { readonly [K in keyof Values]?: [saved: Values[K], edited: Values[K]] }
  /** True while a save or a destroy is under way. */
  readonly saving: boolean
  /** True once it is destroyed, or the server no longer shows it. */
  readonly destroyed: boolean
  /** Why the last save or destroy failed: messages by attribute, or under `base`. */
  readonly errors: { readonly [K in keyof Values | 'base']?: readonly string[] }
  /** True while its row is being loaded or reloaded. */
  readonly loading: boolean
  /** False for a placeholder. */
  readonly loaded: boolean
  /** Validates, and sends the changes with those of linked records. Never rejects. */
  save(): Promise<Outcome>
  /** Assigns and saves. */
  update(values: Partial<Values>): Promise<Outcome>
  /** Deletes the row. It leaves its lists once the server agrees. Never rejects. */
  destroy(): Promise<Outcome>
  /** Drops unsaved edits and errors. */
  revert(): void
  /** A new record with the same attributes. */
  dup(): this
  /** Loads the row again. Unsaved edits stay. */
  reload(): Promise<Outcome>
  /** Loads a server method's value again. */
  reload<Name extends keyof Members>(
    method: Name,
    ...args: Members[Name] extends (...args: infer Args) => unknown ? Args : never
  ): Promise<Outcome>
  /** Assigns a `belongs_to` or a `has_one`: `todo.set('owner', user)`. */
  set<Name extends keyof this>(name: Name, record: this[Name] & ({ is_new: boolean } | null)): this
  /** Its attributes, with unsaved edits. */
  toJSON(): Values
  /** For a getter: the record that a foreign key of this one points at. */
  belongs_to<Class extends AnyModel>(model: Class, key: keyof Values): RecordOf<Class> | null
  /** For a getter: the record that `subject_type` and `subject_id` name. The keys are the types. */
  belongs_to<Classes extends Record<string, AnyModel>>(
    models: Classes,
    name: Polymorphic<keyof Values>,
  ): RecordOf<Classes[keyof Classes]> | null
  /** For a getter: the record whose foreign key points at this one. */
  has_one<Class extends AnyModel>(model: Class, key: KeyOf<Class>): RecordOf<Class> | null
  /** For a getter: the records whose foreign key points at this one. */
  has_many<Class extends AnyModel>(
    model: Class,
    key: KeyOf<Class>,
  ): QueryOf<Class> & Linkable<RecordOf<Class>>
  /** For a getter: the records that a join model ties to this one by `key`, and to them by `source`. */
  has_many<Class extends AnyModel, Join extends AnyModel>(
    model: Class,
    key: KeyOf<Join>,
    options: { through: Join; source: Names<Join> },
  ): QueryOf<Class> & Linkable<RecordOf<Class>>
}

/** With two signatures, an app's own `edit` method may have any. */
type Editable = {
  /** A working copy for a form. The record does not see its edits until they are saved. */
  edit<Row>(this: Row, ...none: never[]): Row
  /** A working copy for a form. The record does not see its edits until they are saved. */
  edit<Row>(this: Row, ...none: never[]): Row
}

type Instance<Id, Values, Scopes, Members> = Model<Id, Values, Members, Scopes> &
  Values &
  Members &
  ('edit' extends keyof Values | keyof Members ? unknown : Editable)

interface Finders<Id, Values> {
  /** Every record, within the default scope. */
  all<Class extends AnyModel>(this: Class): QueryOf<Class>
  /** Every record, without the default scope. */
  unscoped<Class extends AnyModel>(this: Class): QueryOf<Class>
  /** The records that match: `where({ done: false })`. `undefined` in a filter throws. */
  where<Class extends AnyModel>(this: Class, filter: Filter<Values>): QueryOf<Class>
  /** Sorts by `'title'` or `{ title: 'desc' }`. The id breaks ties. */
  order<Class extends AnyModel>(this: Class, ...keys: Ordering<Values>[]): QueryOf<Class>
  /** At most this many records. */
  limit<Class extends AnyModel>(this: Class, size: number): QueryOf<Class>
  /** Skips this many records. */
  offset<Class extends AnyModel>(this: Class, size: number): QueryOf<Class>
  /** A placeholder while it loads, and `null` once it is known to be missing. */
  find<Class>(this: Class, id: Id | null): RecordOf<Class> | null
  /** The first match. `null` while it loads, and if there is none. */
  find_by<Class>(this: Class, filter: Filter<Values>): RecordOf<Class> | null
  /** The first record. `null` while it loads, and if there is none. */
  first<Class>(this: Class): RecordOf<Class> | null
  /** The last record. `null` while it loads, and if there is none. */
  last<Class>(this: Class): RecordOf<Class> | null
  /** How many records there are, without loading them. */
  count(): number
  /** Makes a record and saves it. */
  create<Class>(this: Class, values?: Given<Values>): Promise<Outcome & { record: RecordOf<Class> }>
}

type OwnQuery<Id, Values, Scopes, Members> = Query<
  Instance<Id, Values, Scopes, Members>,
  Id,
  Values,
  Scopes
>

interface Builder<Id, Values, Scopes, Members> {
  new (values?: Given<Values>): Instance<Id, Values, Scopes, Members>
  readonly [SHAPE]: { id: Id; values: Values; scopes: Scopes }

  /** Declares a column, with the types and options of a param, and `unique`, `index` or `references`. */
  attribute<
    Name extends string,
    const Type extends ParamType,
    const Options extends ParamOptions<JsonValueOf<Type>> & ColumnOptions = Empty,
  >(
    name: Name,
    type: Type,
    options?: Options & ColumnOptions & Checked<Omit<Options, keyof ColumnOptions>>,
  ): ModelClass<
    Id,
    Extend<Values, Writable<ReadParam<Name, Frozen<JsonValueOf<Type>>, Options>>>,
    Scopes,
    Members
  >

  // The test's result is typed as void, so that it can name the class that is being declared.
  /** Refuses a save with this message, under `attribute` or `base`, unless the test passes. */
  validate(
    test: (record: Instance<Id, Values, Scopes, Members>) => void,
    message: string,
    options?: { attribute?: keyof Values },
  ): ModelClass<Id, Values, Scopes, Members>

  /** Names a query: `.scope('by', (todos, id: number) => todos.where({ owner_id: id }))`. */
  scope<Name extends string, Args extends unknown[]>(
    name: Name,
    body: (query: OwnQuery<Id, Values, Scopes, Members>, ...args: Args) => Iterable<unknown>,
  ): ModelClass<Id, Values, Extend<Scopes, { [K in Name]: Args }>, Members>

  /** Applies to every query and association, unless it says `unscoped()`. */
  default_scope(
    body: (query: OwnQuery<Id, Values, Scopes, Members>) => Iterable<unknown>,
  ): ModelClass<Id, Values, Scopes, Members>

  /** Declares a scope whose body is on the server, and the types of its arguments. */
  server_scope<Name extends string, const Types extends readonly ParamType[]>(
    name: Name,
    ...types: Types
  ): ModelClass<Id, Values, Extend<Scopes, { [K in Name]: Inputs<Types> }>, Members>

  /** Declares a method whose body is on the server. Its values are cached for each list of `args`. */
  server_method<
    Name extends string,
    const Type extends ParamType,
    const Types extends readonly ParamType[] = [],
    Placeholder extends JsonValueOf<Type> | null = never,
  >(
    name: Name,
    returns: Type,
    options?: { args?: Types; placeholder?: Placeholder },
  ): ModelClass<
    Id,
    Values,
    Scopes,
    Extend<
      Members,
      {
        readonly [K in Name]: (
          ...args: Extract<Inputs<Types>, unknown[]>
        ) => Frozen<JsonValueOf<Type>> | Extract<Placeholder, null>
      }
    >
  >

  /** Reads and writes attributes as one value. `mapping` lists them in its constructor's order. */
  composed_of<Name extends string, Value>(
    name: Name,
    type: new (...parts: never) => Value,
    mapping: { [K in keyof Values]?: keyof NoInfer<Value> },
  ): ModelClass<Id, Values, Scopes, Extend<Members, { [K in Name]: Value }>>
}

type CheckedAttributes<Given> = {
  [K in keyof Given]: Given[K] extends ParamType
    ? unknown
    : ParamOptions<JsonValueOf<TypeIn<Given[K]>>> &
        Checked<Omit<Given[K], 'type' | keyof ColumnOptions>>
}

/** Mapped over what was given, so that an editor can follow each name to its declaration. */
type AttributeValues<Given> = {
  -readonly [K in keyof Given]: ReadParam<
    'value',
    Frozen<JsonValueOf<TypeIn<Given[K]>>>,
    OptionsIn<Given[K]>
  >['value']
}

/** Overloaded, so that an app's own static method of the same name may have any signature. */
interface ClassExtras<Id, Values, Scopes, Members> {
  /** Declares several columns: `.attributes({ title: String, rank: { type: Number, default: 0 } })`. */
  attributes<const Given extends Declarations<ParamOptions & ColumnOptions>>(
    declarations: Given & NoInfer<CheckedAttributes<Given>>,
    ...none: never[]
  ): UnlessAny<Given, ModelClass<Id, Extend<Values, AttributeValues<Given>>, Scopes, Members>>
  /** Takes one object. No call fits this signature. */
  attributes<Class>(this: Class, one: never, two: never, ...none: never[]): UnlessAny<Class, never>
  /** One attribute of each row: `pluck('title')`. */
  pluck<Class, Name extends keyof Values>(
    this: Class,
    name: Name,
    ...none: never[]
  ): UnlessAny<Class, Values[Name][]>
  /** Several attributes of each row, as lists: `pluck('id', 'title')`. */
  pluck<Class, const Names extends readonly [keyof Values, ...(keyof Values)[]]>(
    this: Class,
    ...names: Names
  ): UnlessAny<Class, { -readonly [K in keyof Names]: Values[Names[K] & keyof Values] }[]>
  /** Whether there is a row. False while it loads. */
  exists<Class>(this: Class, ...none: never[]): UnlessAny<Class, boolean>
  /** Whether there is a row with this filter or id. False while it loads. */
  exists<Class>(
    this: Class,
    filter: UnlessAny<Class, Filter<Values> | Id>,
    ...none: never[]
  ): UnlessAny<Class, boolean>
  /** Declares an index, with keys as in `order`: `.index('room_id', { sent_at: 'desc' })`. */
  index<Class>(this: Class, ...keys: UnlessAny<Class, Ordering<Values>>[]): Class
  /** The same, and with `{ unique: true }` no two rows may have the same values. */
  index<Class>(
    this: Class,
    ...keys: UnlessAny<Class, Ordering<Values> | { unique: boolean }>[]
  ): Class
  /** Names the subclasses that share its table, by their types: `Vehicle.subclasses({ Car })`. */
  subclasses<Class>(
    this: Class,
    subclasses: UnlessAny<Class, Record<string, AnyModel>>,
    ...none: never[]
  ): void
  /** Takes one object. No call fits this signature. */
  subclasses<Class>(this: Class, one: never, two: never, ...none: never[]): void
}

/** What `model` and each of its steps return: a class to extend, with its queries. */
export type ModelClass<Id, Values, Scopes, Members> = Builder<Id, Values, Scopes, Members> &
  Finders<Id, Values> & {
    [K in keyof Scopes]: <Class extends AnyModel>(
      this: Class,
      ...args: Extract<Scopes[K], unknown[]>
    ) => QueryOf<Class>
  } & ClassExtras<Id, Values, Scopes, Members>
