import { LazyList } from '../../params/model-types.js'
import { describe } from '../../utils/describe.js'
import { isObject } from '../../utils/objects.js'
import { type Cache, currentCache } from '../cache/cache.js'
import type { CachedQuery } from '../cache/cached-query.js'
import type { Collection } from '../cache/collection.js'
import { Count } from '../cache/count.js'
import { type Entry, entryOf } from '../cache/entry.js'
import { List } from '../cache/list.js'
import type { Remote } from '../cache/remote.js'
import { readAttribute } from '../model/attributes.js'
import { attributeOf, type RecordClass } from '../model/definition.js'
import { readKey } from '../model/links.js'
import type { Outcome } from '../model/types.js'
import type { QueryRead } from '../transport.js'
import { type Condition, type Id, keyOf, type Order, type QueryData } from './data.js'
import { toConditions } from './filter.js'

/** What ties a query to the record whose `has_many` it is. */
export interface Association {
  owner: Entry
  /** The query that `conditions` reads, for an association through a join model. */
  joins?: Relation
  /** Worked out at each read, since ids arrive and joins change. */
  conditions(): Condition[]
  /** For a working copy: the records that it alone sees as added (true) or removed (false). */
  staged?: (() => Map<Entry, boolean>) | undefined
  add(entry: Entry): void
  remove(entry: Entry): void
}

interface Parts extends QueryData {
  isUnscoped?: boolean
  association?: Association
  /** Set where a record asks. Otherwise the query reads the cache of whichever app context is current. */
  cache?: Cache
}

function checkSize(method: string, size: number): number {
  if (Number.isSafeInteger(size) && size >= 0) return size
  throw new TypeError(`${method} needs a whole number from 0 up, not ${describe(size)}.`)
}

/** Rails' methods of these names take arguments, which must not be ignored in silence. */
function refuseArgument(method: string, given: unknown, instead: string): void {
  if (given === undefined) return
  throw new TypeError(`${method} takes no argument. Use ${instead}.`)
}

/** The object behind `Query`. It is immutable, and loads nothing until it is read. */
export class Relation extends LazyList {
  readonly #model: RecordClass
  readonly #parts: Parts
  /** What was read through it, kept from being freed while the query is held. */
  #list: List | undefined
  #count: Count | undefined

  constructor(model: RecordClass, parts?: Partial<Parts>) {
    super()
    this.#model = model
    this.#parts = { where: [], order: [], scopes: [], ...parts }
  }

  /** Adds a call of a server scope. */
  static scoped(relation: Relation, name: string, args: unknown[]): Relation {
    return relation.#with({ scopes: [...relation.#parts.scopes, [name, args]] })
  }

  /** The query as it is sent. */
  static dataOf(relation: Relation): QueryData {
    return relation.#data()
  }

  /** The record at an index of all its rows, or null. */
  static one(relation: Relation, index: number): object | null {
    return relation.#rows.one(index)
  }

  static modelOf(relation: Relation): RecordClass {
    return relation.#model
  }

  all(): Relation {
    return this
  }

  unscoped(): Relation {
    return this.#with({ isUnscoped: true })
  }

  where(filter: unknown): Relation {
    const added = toConditions(this.#model.definition, filter)
    return this.#with({ where: [...this.#parts.where, ...added] })
  }

  order(...keys: (string | object)[]): Relation {
    const added: Order = keys.flatMap((key) =>
      typeof key === 'string' ? [[key, 'asc']] : Object.entries(key),
    )
    for (const [attribute, direction] of added) {
      attributeOf(this.#model.definition, attribute)
      if (direction !== 'asc' && direction !== 'desc') {
        throw new TypeError(`order needs 'asc' or 'desc', not ${describe(direction)}.`)
      }
    }
    return this.#with({ order: [...this.#parts.order, ...added] })
  }

  limit(size: number): Relation {
    return this.#with({ limit: checkSize('limit', size) })
  }

  offset(size: number): Relation {
    return this.#with({ offset: checkSize('offset', size) })
  }

  find(id: unknown): object | null {
    if (id === null) return null
    const { primaryKey } = this.#model.definition
    const byId = toConditions(this.#model.definition, { [primaryKey]: [id] })
    const query = this.#with({ where: [...byId, ...this.#parts.where] }).#data()
    const list = this.#remote(List, 'rows', { ...query, order: [] })
    const [found] = list.entries
    if (found) return found.record
    if (list.loaded) return list.one(0)
    // The placeholder is the very object that the row will fill.
    const placeholder = list.collection.entry(keyOf({ ...query, where: byId })?.values[0] as Id)
    if (placeholder.status !== 'unknown') return list.one(0)
    placeholder.source = list
    if (this.#model.prototype instanceof placeholder.model) placeholder.expectedModel = this.#model
    return placeholder.record
  }

  find_by(filter: unknown): object | null {
    return this.where(filter).first()
  }

  first(size?: unknown): object | null {
    refuseArgument('first', size, 'limit')
    return this.limit(Math.min(this.#data().limit ?? 1, 1)).#rows.one(0)
  }

  last(size?: unknown): object | null {
    refuseArgument('last', size, 'order and limit')
    const query = this.#data()
    if (query.limit !== undefined || query.offset || !query.order.length) return this.#rows.one(-1)
    const order: Order = query.order.map(([name, way]) => [name, way === 'asc' ? 'desc' : 'asc'])
    return this.#remote(List, 'rows', { ...query, order, limit: 1 }).one(0)
  }

  exists(...given: unknown[]): boolean {
    // An id that is undefined must not ask whether there is any row at all.
    if (!given.length) return !!this.first()
    const [filter] = given
    return !!this.find_by(
      isObject(filter) ? filter : { [this.#model.definition.primaryKey]: filter },
    )
  }

  pluck(...names: string[]): unknown[] {
    const [first] = names
    if (!first) throw new TypeError("pluck needs the names of attributes: pluck('title').")
    for (const name of names) attributeOf(this.#model.definition, name)
    return this.#rows.entries.map((entry) =>
      names.length > 1
        ? names.map((name) => readAttribute(entry, name))
        : readAttribute(entry, first),
    )
  }

  count(filter?: unknown): number {
    refuseArgument('count', filter, 'where')
    if (this.#basis) return this.length
    const query = this.#data()
    const { offset = 0, limit = Infinity } = query
    this.#count = this.#total(query)
    return Math.min(Math.max(this.#count.value - offset, 0), limit)
  }

  get length(): number {
    return this.#rows.entries.length
  }

  at(index: number): object | undefined {
    return this.#rows.entries.at(index)?.record
  }

  map<T>(change: (record: object, index: number) => T): T[] {
    return Array.from(this, change)
  }

  /** Goes over a copy, so that a loop may change the records. */
  [Symbol.iterator](): Iterator<object> {
    return this.#rows.entries.map((entry) => entry.record).values()
  }

  get loading(): boolean {
    return this.#source.loading
  }

  get loaded(): boolean {
    return this.#source.loaded
  }

  get error(): unknown {
    return this.#source.error
  }

  /** Loads again its rows, or only its count if nothing reads the rows. */
  async reload(): Promise<Outcome> {
    const basis = await this.#basis?.reload()
    if (basis && !basis.success) return basis
    const count = this.#total(this.#data())
    const rows = this.#rows
    const used = [count, rows].filter((remote) => remote.isUsed)
    const outcomes = await Promise.all((used.length ? used : [rows]).map((one) => one.reload()))
    return outcomes.reduce((worst, outcome) => (worst.success ? outcome : worst))
  }

  add(record: unknown): void {
    this.#parts.association?.add(entryOf(record, this.#model, this.#collection.cache).original)
  }

  remove(record: unknown): void {
    this.#parts.association?.remove(entryOf(record, this.#model, this.#collection.cache).original)
  }

  get #collection(): Collection {
    return (this.#parts.cache ?? currentCache()).collection(this.#model)
  }

  get #rows(): List {
    this.#list = this.#remote(List, 'rows', this.#data())
    return this.#list
  }

  /** What there is to wait for first. */
  get #source(): Remote {
    const basis = this.#basis
    return basis && !basis.loaded ? basis.#source : this.#rows
  }

  /** The query whose rows give the ids that this one asks for, if there is one. */
  get #basis(): Relation | undefined {
    return this.#unstaged ?? this.#parts.association?.joins
  }

  /** If a working copy has changed the association: all its rows without those changes. */
  get #unstaged(): Relation | undefined {
    const { association } = this.#parts
    if (!association?.staged?.().size) return undefined
    const plain = { ...association, staged: undefined }
    return this.#with({ association: plain, limit: undefined, offset: undefined })
  }

  #associationConditions(): Condition[] {
    const { association } = this.#parts
    const [unstaged, staged] = [this.#unstaged, association?.staged?.()]
    if (!unstaged || !staged) return association?.conditions() ?? []
    const attribute = this.#model.definition.primaryKey
    const values = [...new Set([...unstaged.#rows.entries, ...staged.keys()])]
      .filter((entry) => staged.get(entry) ?? true)
      .map((entry) => readKey(entry, attribute))
    return [{ op: 'in', attribute, values }]
  }

  /** The count of a query's rows, whatever its page. */
  #total({ where, scopes }: QueryData): Count {
    return this.#remote(Count, 'count', { where, order: [], scopes })
  }

  #with(parts: Partial<Parts>): Relation {
    return Reflect.construct(this.constructor, [this.#model, { ...this.#parts, ...parts }])
  }

  #remote<Kind extends CachedQuery<unknown>>(
    Class: new (collection: Collection, request: QueryRead, key: string) => Kind,
    kind: QueryRead['kind'],
    query: QueryData,
  ): Kind {
    const remote = this.#collection.remote(Class, {
      kind,
      model: this.#model.definition.name,
      query,
    })
    if (this.#parts.association?.owner.isLocal) remote.assumeCached()
    return remote
  }

  #data(): QueryData {
    const { defaultScopes, primaryKey, hierarchy } = this.#model.definition
    const { isUnscoped, where, order, scopes, limit, offset } = this.#parts
    let base: Relation = Reflect.construct(this.constructor, [this.#model])
    // A default scope is typed as giving a query.
    for (const scope of isUnscoped ? [] : defaultScopes) base = scope(base) as Relation
    const defaults = base.#parts

    const types = hierarchy?.typesOf(this.#model)
    const ofType: Condition[] =
      hierarchy && types ? [{ op: 'in', attribute: hierarchy.column, values: types }] : []
    const allScopes = [...defaults.scopes, ...scopes]
    const keys = [...order, ...defaults.order]
    const isByServer = allScopes.length && !keys.length
    if (!isByServer && !keys.some(([name]) => name === primaryKey)) keys.push([primaryKey, 'asc'])
    return {
      where: [...this.#associationConditions(), ...where, ...defaults.where, ...ofType],
      order: keys,
      scopes: allScopes,
      limit: limit ?? defaults.limit,
      offset: (offset ?? defaults.offset) || undefined,
    }
  }
}
