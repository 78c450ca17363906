import { batch } from '@preact/signals-core'
import type { Errors } from '../../operations/validation-error.js'
import { describe } from '../../utils/describe.js'
import { type Dictionary, isPlain } from '../../utils/objects.js'
import { currentCache } from '../cache/cache.js'
import { existingFor } from '../cache/construct.js'
import { type Entry, entries, entryOf } from '../cache/entry.js'
import { MethodValue } from '../cache/method-value.js'
import { WorkingCopy } from '../cache/working-copy.js'
import { checkOptions } from '../options.js'
import { success } from '../outcome.js'
import type { Relation } from '../query/relation.js'
import { destroy, save } from '../save/save.js'
import { saveCopy } from '../save/save-copy.js'
import { assignAssociation, readToOne } from './assign-association.js'
import {
  belongsTo,
  type ForeignKey,
  hasMany,
  hasOne,
  type QueryableClass,
  type Through,
} from './associations.js'
import { assign, readAll, readAttribute, readChanges } from './attributes.js'
import type { Definition, RecordClass } from './definition.js'
import { parseArguments } from './encoding.js'
import { link, revert } from './links.js'
import { belongsToAny, type ClassesByType, polymorphicKey } from './polymorphism.js'
import type { Outcome } from './types.js'

/** Names a polymorphic key: `subject` for `subject_type` and `subject_id`. */
interface As {
  as: string
}

function foreignKey(owner: Entry, model: QueryableClass, key: string | As): ForeignKey {
  if (!isPlain(key)) return { attribute: String(key) }
  if (process.env.NODE_ENV !== 'production') checkOptions('An association', key, ['as'])
  return polymorphicKey(owner, model, String(key.as))
}

function tracked(record: object, key: string): Entry {
  const entry = entryOf(record)
  entry.track(key)
  return entry
}

function saveRecord(record: object): Promise<Outcome> {
  const entry = entryOf(record)
  return entry instanceof WorkingCopy ? saveCopy(entry) : save(entry)
}

/** The cached value of a server method. A new record has none. */
export function methodValue(entry: Entry, name: string, given: unknown[]): MethodValue | undefined {
  const { collection } = entry
  const { name: model, serverMethods } = collection.definition
  const method = serverMethods.get(name)
  if (!method) throw new TypeError(`${model} has no server method ${describe(name)}.`)
  const args = parseArguments(method.args ?? [], given, name)
  entry.track('loaded')
  if (entry.status === 'new') return undefined
  const value = collection.remote(MethodValue, { kind: 'method', model, id: entry.key, name, args })
  entry.methodValues ??= new Set()
  entry.methodValues.add(value)
  return value
}

/** The base of every model. `Model` in types.ts documents it. */
export class BaseRecord {
  declare static readonly definition: Definition

  constructor(values: unknown = {}) {
    const existing = existingFor(new.target)
    if (existing) {
      const record = existing.record ?? this
      entries.set(record, existing.entry)
      // biome-ignore lint/correctness/noConstructorReturn: subclasses put their fields on what this returns
      return record as this
    }
    const entry = currentCache()
      .collection(new.target)
      .build(new.target)
    entry.record = this
    entries.set(this, entry)
    const given = isPlain(values) && Object.entries(values).filter(([, one]) => one !== undefined)
    assign(entry, given ? Object.fromEntries(given) : values)
  }

  get id(): unknown {
    const entry = entryOf(this)
    return readAttribute(entry, entry.collection.definition.primaryKey)
  }

  get is_new(): boolean {
    return tracked(this, 'loaded').status === 'new'
  }

  get destroyed(): boolean {
    return tracked(this, 'loaded').isGone
  }

  get loaded(): boolean {
    return tracked(this, 'loaded').status !== 'unknown'
  }

  get loading(): boolean {
    const { status, source, collection, key } = tracked(this, 'loaded')
    return status !== 'new' && (source ?? collection.lookup(key)).loading
  }

  get changed(): boolean {
    return tracked(this, 'changed').isChanged
  }

  get changes(): Dictionary {
    return readChanges(entryOf(this))
  }

  get saving(): boolean {
    return !!tracked(this, 'saving').writing
  }

  get errors(): Errors {
    return tracked(this, 'errors').errors
  }

  save(options?: unknown): Promise<Outcome> {
    checkOptions('save', options)
    return saveRecord(this)
  }

  update(values: unknown, options?: unknown): Promise<Outcome> {
    checkOptions('update', options)
    assign(entryOf(this), values)
    return saveRecord(this)
  }

  destroy(options?: unknown): Promise<Outcome> {
    checkOptions('destroy', options)
    return destroy(entryOf(this))
  }

  edit(options?: unknown): object {
    checkOptions('edit', options)
    return new WorkingCopy(entryOf(this).original).record
  }

  revert(): void {
    batch(() => revert(entryOf(this)))
  }

  dup(): object {
    const { collection, model, current, links } = entryOf(this)
    const { [collection.definition.primaryKey]: _, ...values } = current
    const copy = collection.build(model)
    copy.edit(values)
    for (const [name, parent] of links ?? []) if (parent.status === 'new') link(copy, name, parent)
    return copy.record
  }

  async reload(method?: string, ...args: unknown[]): Promise<Outcome> {
    const entry = entryOf(this)
    if (entry.status === 'new') return success()
    const remote = method ? methodValue(entry, method, args) : entry.collection.lookup(entry.key)
    return remote?.reload() ?? success()
  }

  set(name: string, record: unknown): this {
    assignAssociation(this, name, record)
    return this
  }

  toJSON(): Dictionary {
    return readAll(entryOf(this))
  }

  belongs_to(model: QueryableClass | ClassesByType, key: string, options?: unknown): object | null {
    if (process.env.NODE_ENV !== 'production') checkOptions('belongs_to', options)
    const entry = entryOf(this)
    return readToOne(
      typeof model === 'function' ? belongsTo(entry, model, key) : belongsToAny(entry, model, key),
    )
  }

  has_one(model: QueryableClass, key: string | As, options?: unknown): object | null {
    if (process.env.NODE_ENV !== 'production') checkOptions('has_one', options)
    const entry = entryOf(this)
    return readToOne(hasOne(entry, model, foreignKey(entry, model, key)))
  }

  has_many(model: QueryableClass, key: string | As, via?: Through): Relation {
    if (process.env.NODE_ENV !== 'production') checkOptions('has_many', via, ['through', 'source'])
    const entry = entryOf(this)
    return hasMany(entry, model, foreignKey(entry, via?.through ?? model, key), via)
  }
}

export function isModelClass(value: unknown): value is RecordClass {
  return typeof value === 'function' && value.prototype instanceof BaseRecord
}
