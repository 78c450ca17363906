import { batch } from '@preact/signals-core'
import { inBackground } from '../../dsl/loading/background.js'
import { defaultOf } from '../../params/declare.js'
import type { Definition, RecordClass } from '../model/definition.js'
import { encode, isSame, parseRow } from '../model/encoding.js'
import { tableDefinitionOf } from '../model/hierarchy.js'
import { type Collations, draftKey, type Id, type Row } from '../query/data.js'
import type { Change, Read } from '../transport.js'
import type { Cache } from './cache.js'
import { Entry, type ServerEvent, type Snapshot } from './entry.js'
import { List } from './list.js'
import type { Remote } from './remote.js'
import { Subscriptions } from './subscriptions.js'
import { isOlder } from './version.js'
import { WeakValues } from './weak-values.js'

type RemoteClass<Request, Kind> = new (
  collection: Collection,
  request: Request,
  key: string,
) => Kind

/** One model's identity map, and the lists, counts and method values that were read of it. */
export class Collection {
  readonly cache: Cache
  readonly model: RecordClass
  /** What its rows hold. With inheritance, that grows as subclasses become known. */
  definition: Definition
  /** The attributes that the server compares in a way of its own. Its answers tell. */
  collations: Collations | undefined
  readonly entries = new WeakValues<unknown, Entry>()
  readonly subscriptions = new Subscriptions()
  /** Entries with unsaved edits, which must not be freed. */
  readonly edited = new Set<Entry>()
  /** New entries that were added to a working copy's association, whose list names them by id. */
  readonly staged = new WeakValues<Id, Entry>()
  /** For each polymorphic key that was assigned, the attribute that holds its type. */
  readonly typeAttributes = new Map<string, string>()
  /** Entries that changed while a request was under way, whose answer may not know of that. */
  readonly recent = new Set<Entry>()
  /** Saves under way that create a row here. */
  readonly creating = new Set<Promise<unknown>>()
  readonly #remotes = new WeakValues<string, Remote>()
  /** The last push that waits for each row. Later ones queue behind it. */
  readonly #heldPushes = new Map<Id, Promise<void>>()
  #requests = 0

  constructor(cache: Cache, model: RecordClass) {
    this.cache = cache
    this.model = model
    this.definition = tableDefinitionOf(model)
  }

  /** Takes in the attributes of a subclass that was not known. Cached rows lack them. */
  redefine(definition: Definition): void {
    const hasGrown = definition.attributes.size > this.definition.attributes.size
    this.definition = definition
    if (hasGrown) this.resync()
  }

  /** A change that came before the collations were known may have been misjudged. */
  learn(collations: Collations | undefined): void {
    if (!collations || isSame(collations, this.collations)) return
    this.collations = collations
    if (this.recent.size) this.invalidate()
  }

  idOf(row: Row): Id {
    // Every row has passed parseRow, or has a draft key.
    return row[this.definition.primaryKey] as Id
  }

  entry(id: Id): Entry {
    return this.entries.get(id) ?? this.entries.set(id, new Entry(this, id, 'unknown'))
  }

  /** The entry of a new record, with its defaults. */
  build(model: RecordClass = this.model): Entry {
    const entry = new Entry(this, draftKey(), 'new', model)
    const { attributes, hierarchy } = model.definition
    const row = { ...entry.saved }
    for (const [name, param] of attributes) {
      const value = defaultOf(param)
      if (value !== undefined) row[name] = encode(value)
    }
    const type = hierarchy?.typeOf(model)
    if (hierarchy && type) row[hierarchy.column] = type
    entry.saved = entry.current = row
    entry.isLocal = true
    return entry
  }

  /** The one remote for a request. */
  remote<Request extends Read, Kind extends Remote>(
    Class: RemoteClass<Request, Kind>,
    request: Request,
  ): Kind {
    const key = JSON.stringify(request)
    const known = this.#remotes.get(key)
    // A request's kind is part of its key, and decides the class.
    if (known) return known as Kind
    const remote = new Class(this, request, key)
    this.#remotes.set(key, remote)
    for (const observer of this.cache.observers) observer.onRemote?.(remote)
    return remote
  }

  /** The list of the one row with this id. */
  lookup(id: Id): List {
    const { name: model, primaryKey: attribute } = this.definition
    return this.remote(List, {
      kind: 'rows',
      model,
      query: { where: [{ op: 'in', attribute, values: [id] }], order: [], scopes: [] },
    })
  }

  /** Runs a request, and keeps `recent` until no other is under way. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    this.#requests++
    try {
      return await work()
    } finally {
      if (!--this.#requests) this.recent.clear()
    }
  }

  /**
   * A row that the cache does not know may be one that a save under way is creating. Only that
   * save's answer ties the id to the new record, so the row waits, or it would become a second one.
   */
  waitForCreates(rows: Row[]): Promise<unknown> | undefined {
    const isInDoubt = this.creating.size && rows.some((row) => !this.#knows(row))
    return isInDoubt ? Promise.all(this.creating) : undefined
  }

  push({ action, record, version: commit, previous, spread }: Change): void {
    const row = parseRow(this.definition, record)
    const id = this.idOf(row)
    const isGone = action === 'destroy' || action === 'hide'
    const before = previous && parseRow(this.definition, { ...record, ...previous })
    const states: ServerEvent['states'] =
      before === undefined ? before : [before, isGone ? null : row]
    const apply = (): void => {
      const version = { tick: ++this.cache.clock, commit }
      const isPartial = Object.keys(row).length < this.definition.attributes.size
      // Part of a row that is not cached cannot be shown, so the queries load again. A server that
      // numbers its commits leaves out only what this user may not read.
      if (!isGone && isPartial && commit === undefined && !this.#knows(row)) this.invalidate()
      else this.entry(id).receive(row, { cause: action, version, isPush: true, states, spread })
    }
    const held: Promise<void> | undefined = (
      this.#heldPushes.get(id) ?? this.waitForCreates([row])
    )?.then(() => {
      if (this.#heldPushes.get(id) === held) this.#heldPushes.delete(id)
      inBackground(apply)
    })
    if (held) this.#heldPushes.set(id, held)
    else inBackground(apply)
  }

  /** Tells the lists and counts that may care. */
  notifyQueries(entry: Entry, before: Snapshot, event: ServerEvent | undefined): void {
    if (event && this.#requests) this.recent.add(entry)
    for (const remote of this.subscriptions.affectedBy(entry, before, event)) {
      remote.onEntryChange(entry, before, event)
    }
  }

  invalidate(): void {
    batch(() => {
      for (const remote of this.#remotes.values()) remote.invalidate()
    })
  }

  reloadScope(scope: string, spread: number | undefined): void {
    const isScoped = ({ request }: Remote): boolean =>
      request.kind !== 'method' && request.query.scopes.some(([name]) => name === scope)
    inBackground(() => {
      for (const remote of this.#remotes.values().filter(isScoped)) remote.invalidate(spread)
    })
  }

  async resync(isOtherUser = false): Promise<void> {
    const start = { tick: ++this.cache.clock }
    inBackground(() => this.invalidate())
    if (isOtherUser) for (const remote of this.#remotes.values()) remote.forgetIfIdle()
    await Promise.all(this.#remotes.values().map((remote) => remote.settled()))
    const unconfirmed = this.entries
      .values()
      .filter(({ status, version }) => status === 'present' && version && isOlder(version, start))
    await Promise.all(unconfirmed.map(({ key }) => this.lookup(key).reload()))
  }

  #knows(row: Row): boolean {
    return this.entries.get(this.idOf(row))?.status === 'present'
  }
}
