import { batch } from '@preact/signals-core'
import type { Errors } from '../../operations/validation-error.js'
import { describe } from '../../utils/describe.js'
import type { Dictionary } from '../../utils/objects.js'
import type { Definition, RecordClass } from '../model/definition.js'
import { isSame, withDefaults } from '../model/encoding.js'
import type { Id, Row } from '../query/data.js'
import type { Change } from '../transport.js'
import type { Cache } from './cache.js'
import { Cached } from './cached.js'
import type { Collection } from './collection.js'
import { changeClass, construct } from './construct.js'
import type { Remote } from './remote.js'
import { isOlder, type Version } from './version.js'
import type { WeakValues } from './weak-values.js'

/** `unknown` is a placeholder. `missing` was not found or went out of sight, and may return. */
export type Status = 'new' | 'unknown' | 'present' | 'missing' | 'destroyed'

/** Why the cache is told of a row: it was read, or it changed on the server. */
export interface ServerEvent {
  cause: Change['action'] | 'read'
  version: Version
  /** Pushes come in order. An answer may run ahead of them, and skip states of the row. */
  isPush?: boolean
  /** The row just before and just after this change, if the server tells. Null is out of sight. */
  states?: [before: Row | null, after: Row | null] | undefined
  /** Milliseconds over which to spread the loads that it calls for. */
  spread?: number | undefined
}

export interface Snapshot {
  readonly status: Status
  /** The row as the server has it. */
  readonly saved: Row
  /** The row with its unsaved edits. */
  readonly current: Row
}

/** Whether the server's row is another than it was. */
export function differs(before: Snapshot, after: Snapshot): boolean {
  return before.saved !== after.saved || before.status !== after.status
}

const NOTHING = /* @__PURE__ */ Object.freeze({})

export const entries = new WeakMap<object, Entry>()

/**
 * The state behind one record. Its rows are replaced, never changed in place. Its tracked keys are
 * the attributes and the names of the record's own members, which no attribute may take.
 */
export class Entry extends Cached implements Snapshot {
  status: Status
  saved: Row
  current: Row
  edits: Row = NOTHING
  errors: Errors = NOTHING
  version: Version | undefined
  /** The load that a placeholder waits for. */
  source: Remote | undefined
  /** Resolves when the write under way has ended. */
  writing: Promise<unknown> | undefined
  /** The records that unsaved foreign keys were pointed at, by attribute. */
  links: Map<string, Entry> | undefined
  /** Records that joined or left this one's associations, and are saved with it. */
  dependents: Set<Entry> | undefined
  /** The records that this one was made a dependent of. */
  owners: Set<Entry> | undefined
  /** Its server methods' values, held so that they are not freed before the record. */
  methodValues: Set<Remote> | undefined
  /** Set on a join record that `add` made. Unsaved, it is of no use without its owner. */
  isJoin = false
  /** Set on a join record that its owner's next save destroys. */
  isDropped = false
  /** True if it was created here, so that its associations are known before they load. */
  isLocal = false
  /** The record's class for as long as its row does not say. */
  expectedModel: RecordClass
  /** Its working copies, which follow its row. */
  copies: WeakValues<symbol, Entry & { follow(): void }> | undefined
  /** True if the last update held only some attributes, and no commit number. */
  #isPatched = false
  #record: object | undefined

  constructor(collection: Collection, id: Id, status: Status, model = collection.model) {
    super(collection)
    this.status = status
    this.saved = this.current = { [collection.definition.primaryKey]: id }
    this.expectedModel = model
  }

  /** The record's class. With inheritance, the row's type decides. */
  get model(): RecordClass {
    const { model, definition } = this.collection
    const { hierarchy } = definition
    if (!hierarchy || !(hierarchy.column in this.current)) return this.expectedModel
    return hierarchy.classOf(this.current) ?? model
  }

  get definition(): Definition {
    return this.model.definition
  }

  get record(): object {
    this.#record ??= construct(this.model, { entry: this })
    return this.#withClass(this.#record)
  }

  set record(record: object) {
    this.#record = record
  }

  /** The entry that stands for the row: this one, unless it is a working copy. */
  get original(): Entry {
    return this
  }

  /** The record that an unsaved foreign key was pointed at. */
  linkOf(attribute: string): Entry | undefined {
    return this.links?.get(attribute)
  }

  /** The id, or a draft key. */
  get key(): Id {
    return this.collection.idOf(this.current)
  }

  get isGone(): boolean {
    return this.status === 'missing' || this.status === 'destroyed'
  }

  get isChanged(): boolean {
    return this.edits !== NOTHING
  }

  /** Makes a change, and tells readers and lists what came of it. */
  update(change: () => void, event?: ServerEvent): void {
    const { status, saved, current, edits, errors, writing, isChanged, collection } = this
    batch(() => {
      change()
      this.#dropIdleEdits()
      this.current = this.isChanged ? { ...this.saved, ...this.edits } : this.saved
      if (this.#record) this.#withClass(this.#record)

      for (const name of this.isRead ? collection.definition.attributes.keys() : []) {
        if (!isSame(current[name], this.current[name])) this.notify(name)
      }
      if (status !== this.status) this.notify('loaded')
      if (isChanged !== this.isChanged) this.notify('changed')
      if (edits !== this.edits || saved !== this.saved) this.notify('changes')
      if (!isSame(errors, this.errors)) this.notify('errors')
      if (writing !== this.writing) this.notify('saving')
      this.publish({ status, saved, current }, event)
    })
  }

  /** Tells the queries and working copies of a change. */
  protected publish(before: Snapshot, event: ServerEvent | undefined): void {
    const { collection, status } = this
    const isLinkedDraft = status === 'new' && (this.links?.size || this.dependents?.size)
    const isEdited = status !== 'new' && !this.isGone && (this.isChanged || this.isDropped)
    collection.edited[isLinkedDraft || isEdited ? 'add' : 'delete'](this)
    collection.notifyQueries(this, before, event)
    for (const copy of this.copies?.values() ?? []) copy.follow()
  }

  /** Assigns values. An error about an attribute goes once that has another value. */
  edit(values: Row): void {
    const stands = ([name]: [string, unknown]) =>
      !(name in values) || isSame(values[name], this.current[name] ?? null)
    this.update(() => {
      this.errors = Object.fromEntries(Object.entries(this.errors).filter(stands))
      this.edits = { ...this.edits, ...values }
    })
  }

  /** Takes in what the server says, unless something newer is known. */
  receive(row: Row, event: ServerEvent): void {
    this.update(() => this.merge(row, event), event)
  }

  merge(row: Row, { cause, version }: ServerEvent): void {
    const { definition } = this.collection
    if (isOlder(version, this.version)) {
      // This older answer may have had newer values for the attributes that the update left out.
      if (this.#isPatched && cause === 'read') this.collection.lookup(this.key).reload()
      return
    }
    if (cause === 'update' && this.status === 'destroyed') return
    this.version = version
    this.source = undefined
    this.#isPatched =
      cause === 'update' &&
      version.commit === undefined &&
      Object.keys(row).length < definition.attributes.size
    if (cause === 'destroy') this.status = 'destroyed'
    else if (cause === 'hide') {
      if (this.status === 'destroyed') return
      this.status = 'missing'
      this.saved = { [definition.primaryKey]: this.key }
    } else {
      if (this.status !== 'present')
        this.saved = withDefaults(
          (definition.hierarchy?.classOf(row) ?? this.collection).definition,
          row,
        )
      else if (Object.keys(row).some((name) => !isSame(row[name], this.saved[name]))) {
        this.saved = { ...this.saved, ...row }
      }
      this.status = 'present'
    }
  }

  /** A placeholder, or a row whose type has changed, may turn out to be of another class. */
  #withClass(record: object): object {
    if (!this.collection.definition.hierarchy) return record
    const { model } = this
    if (Object.getPrototypeOf(record) === model.prototype) return record
    this.#record = changeClass(record, model, this)
    return this.#record
  }

  /** An edit back to the saved value is none, unless a save under way may change that value. */
  #dropIdleEdits(): void {
    if (!this.isChanged) return
    const kept: Dictionary = {}
    for (const [name, value] of Object.entries(this.edits)) {
      const isIdle = !this.writing && this.status !== 'unknown'
      if (!isIdle || !isSame(value, this.saved[name] ?? null)) kept[name] = value
    }
    this.edits = Object.keys(kept).length ? kept : NOTHING
  }
}

/** The entry of a record, which must be of `model` and in `cache` if those are given. */
export function entryOf(record: unknown, model?: RecordClass, cache?: Cache): Entry {
  const entry = entries.get(Object(record))
  if (entry && !model) return entry
  if (entry && model && record instanceof model && entry.collection === cache?.collection(model)) {
    return entry
  }
  const kind = model?.definition.name ?? 'a model'
  throw new TypeError(`Expected a record of ${kind}, but got ${describe(record)}.`)
}
