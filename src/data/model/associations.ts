import { batch, untracked } from '@preact/signals-core'
import { type Entry, entryOf } from '../cache/entry.js'
import type { Condition, Id } from '../query/data.js'
import { type Association, Relation } from '../query/relation.js'
import type { ToOne } from './assign-association.js'
import { attributeOf, type RecordClass } from './definition.js'

export interface QueryableClass extends RecordClass {
  readonly Relation: typeof Relation
}

export interface Through {
  /** The join model. */
  through: QueryableClass
  /** Its foreign key to the records that are wanted. */
  source: string
}

/** Reads a value as it is matched: encoded, and with a draft key for a new record. */
export function readKey(entry: Entry, attribute: string): Id | null {
  attributeOf(entry.collection.definition, attribute)
  entry.track(attribute)
  if (entry.status === 'unknown' && !(attribute in entry.current)) {
    entry.track('loaded')
    entry.source?.demand()
  }
  // Keys are declared as numbers or strings.
  return (entry.current[attribute] ?? null) as Id | null
}

function setDependent(owner: Entry, dependent: Entry): void {
  dependent.owners ??= new Set()
  dependent.owners.add(owner)
  owner.update(() => {
    owner.dependents ??= new Set()
    owner.dependents.add(dependent)
  })
}

/** Once a dependent has nothing left to save, its owners' saves no longer include it. */
export function release(dependent: Entry): void {
  if (!dependent.isGone && (dependent.isChanged || dependent.isDropped)) return
  const { owners = [] } = dependent
  dependent.owners = undefined
  for (const owner of owners) owner.update(() => owner.dependents?.delete(dependent))
}

/** Points a foreign key at a record, or at nothing. */
export function link(child: Entry, attribute: string, parent: Entry | undefined): void {
  batch(() => {
    unlink(child, attribute)
    if (parent) {
      child.links ??= new Map()
      child.links.set(attribute, parent)
      if (parent.status === 'new') setDependent(parent, child)
    }
    child.edit({ [attribute]: parent?.key ?? null })
  })
}

/** Forgets which record a foreign key was pointed at. */
export function unlink(child: Entry, attribute: string): void {
  const parent = child.links?.get(attribute)
  child.links?.delete(attribute)
  if (parent?.dependents) parent.update(() => parent.dependents?.delete(child))
}

/** Drops unsaved edits, and with them what was added to or removed from associations. */
export function revert(entry: Entry): void {
  const { dependents = [] } = entry
  entry.update(() => {
    entry.dependents = undefined
    for (const attribute of entry.links?.keys() ?? []) unlink(entry, attribute)
    entry.edits = {}
    entry.errors = {}
    entry.isDropped = false
  })
  release(entry)
  for (const dependent of dependents) {
    const edits = { ...dependent.edits }
    for (const [attribute, value] of Object.entries(edits)) {
      const wasRemoved = value === null && dependent.saved[attribute] === entry.key
      if (!wasRemoved && dependent.links?.get(attribute) !== entry) continue
      delete edits[attribute]
      unlink(dependent, attribute)
    }
    dependent.update(() => {
      dependent.edits = edits
      dependent.isDropped = false
    })
  }
}

function among(attribute: string, values: (Id | null)[]): Condition {
  return { op: 'in', attribute, values: [...new Set(values)].filter((value) => value !== null) }
}

function direct(owner: Entry, attribute: string): Association {
  return {
    owner,
    condition: () => among(attribute, [readKey(owner, owner.collection.definition.primaryKey)]),
    add(child) {
      link(child, attribute, owner)
      setDependent(owner, child)
    },
    remove(child) {
      if (child.current[attribute] !== owner.key) return
      link(child, attribute, undefined)
      if (child.status !== 'new' && child.isChanged) setDependent(owner, child)
    },
  }
}

function joined(owner: Entry, model: RecordClass, attribute: string, via: Through): Association {
  const { through, source } = via
  const joins = hasMany(owner, through, attribute)
  const ownerSide = direct(owner, attribute)
  const joinsTo = (target: Entry, candidates: Iterable<Entry>): Entry[] =>
    [...candidates].filter(
      ({ collection, current }) => collection.model === through && current[source] === target.key,
    )
  const listed = (): Entry[] => joins.map((join) => entryOf(join))
  const setDropped = (join: Entry, isDropped: boolean): void =>
    join.update(() => {
      join.isDropped = isDropped
    })

  return {
    owner,
    joins,
    condition: () =>
      among(
        model.definition.primaryKey,
        listed().map((join) => readKey(join, source)),
      ),
    add(target) {
      if (joinsTo(target, untracked(listed)).length) return
      const dropped = joinsTo(target, owner.dependents ?? []).find((join) => join.isDropped)
      if (dropped) return setDropped(dropped, false)
      const join = owner.collection.cache.collection(through).build()
      link(join, source, target)
      ownerSide.add(join)
    },
    remove(target) {
      if (!joins.loaded) throw new Error('Load an association before you remove from it.')
      for (const join of joinsTo(target, untracked(listed))) {
        if (join.status === 'new' && !join.writing) revert(join)
        else {
          setDropped(join, true)
          setDependent(owner, join)
        }
      }
    },
  }
}

export function hasMany(
  owner: Entry,
  model: QueryableClass,
  attribute: string,
  via?: Through,
): Relation {
  if (!via) attributeOf(model.definition, attribute)
  const association = via ? joined(owner, model, attribute, via) : direct(owner, attribute)
  return new model.Relation(model, { association, cache: owner.collection.cache })
}

export function belongsTo(child: Entry, model: QueryableClass, attribute: string): ToOne {
  const { cache, definition } = child.collection
  attributeOf(definition, attribute)
  return {
    owner: child,
    model,
    read() {
      const id = readKey(child, attribute)
      const linked = child.links?.get(attribute)
      linked?.track('loaded')
      if (linked?.key === id) return linked.isGone ? null : linked.record
      return new model.Relation(model, { cache }).find(id)
    },
    assign(record) {
      link(child, attribute, record === null ? undefined : entryOf(record, cache.collection(model)))
    },
  }
}

export function hasOne(owner: Entry, model: QueryableClass, attribute: string): ToOne {
  const children = hasMany(owner, model, attribute)
  return {
    owner,
    model,
    read: () => Relation.one(children, 0),
    assign(record) {
      if (!children.loaded) throw new Error('Load a has_one before you replace it.')
      const old = [...children].filter((child) => child !== record)
      if (record !== null) children.add(record)
      for (const child of old) children.remove(child)
    },
  }
}
