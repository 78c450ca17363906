import { untracked } from '@preact/signals-core'
import { type Entry, entryOf } from '../cache/entry.js'
import type { Condition, Id } from '../query/data.js'
import { type Association, Relation } from '../query/relation.js'
import type { ToOne } from './assign-association.js'
import { defer, hasDeferred } from './deferred.js'
import { attributeOf, type RecordClass } from './definition.js'
import { asKey, link, readKey, revert, setDependent } from './links.js'
import { withStaging } from './staged.js'

export interface QueryableClass extends RecordClass {
  readonly Relation: typeof Relation
}

/** How rows point at their owner. A polymorphic key also has the owner's type. */
export interface ForeignKey {
  attribute: string
  type?: { attribute: string; value: string }
}

export interface Through {
  /** The join model. */
  through: QueryableClass
  /** Its foreign key to the records that are wanted. */
  source: string
}

function among(attribute: string, values: (Id | null)[]): Condition {
  return { op: 'in', attribute, values: [...new Set(values)].filter((value) => value !== null) }
}

function direct(owner: Entry, model: RecordClass, { attribute, type }: ForeignKey): Association {
  attributeOf(model.definition, attribute)
  const keyOf = (id: Id | null) => asKey(model.definition, attribute, id)

  function remove(child: Entry): void {
    if (child.current[attribute] !== keyOf(owner.key)) return
    if (type && child.current[type.attribute] !== type.value) return
    link(child, attribute, undefined, type && { [type.attribute]: null })
    if (child.status !== 'new' && child.isChanged) setDependent(owner, child)
  }

  return {
    owner,
    conditions: () => [
      among(attribute, [keyOf(readKey(owner, owner.definition.primaryKey))]),
      ...(type ? [among(type.attribute, [type.value])] : []),
    ],
    add(child) {
      link(child, attribute, owner, type && { [type.attribute]: type.value })
      setDependent(owner, child)
    },
    remove(child) {
      if (child.status !== 'unknown' || attribute in child.edits) remove(child)
      else defer(owner, { read: () => readKey(child, attribute), change: () => remove(child) })
    },
  }
}

function joined(owner: Entry, model: RecordClass, key: ForeignKey, via: Through): Association {
  const { through, source } = via
  const joins = hasMany(owner, through, key)
  const ownerSide = direct(owner, through, key)
  const listed = (): Entry[] => joins.map((join) => entryOf(join))
  const isReady = (): boolean => untracked(() => joins.loaded) && !hasDeferred(owner)

  /** The join records to a target: those that are listed, if they are loaded, and unsaved ones. */
  function joinsTo(target: Entry): Entry[] {
    const known = untracked(() => (joins.loaded ? listed() : []))
    return [...new Set([...known, ...(owner.dependents ?? [])])].filter(
      (join) => join.record instanceof through && join.current[source] === target.key,
    )
  }

  function setDropped(join: Entry, isDropped: boolean): void {
    join.update(() => {
      join.isDropped = isDropped
    })
  }

  const isUnsent = (join: Entry): boolean => join.status === 'new' && !join.writing

  function add(target: Entry): void {
    const known = joinsTo(target)
    const stored = known.find((join) => !isUnsent(join))
    if (stored) {
      setDropped(stored, false)
      known.filter(isUnsent).forEach(revert)
    } else if (!known.length) {
      const join = owner.collection.cache.collection(through).build(through)
      join.isJoin = true
      link(join, source, target)
      ownerSide.add(join)
    }
  }

  function remove(target: Entry): void {
    for (const join of joinsTo(target)) {
      if (isUnsent(join)) revert(join)
      else {
        setDropped(join, true)
        setDependent(owner, join)
      }
    }
  }

  // Each change is made at once, as far as it can be, and again when the join records are there.
  return {
    owner,
    joins,
    conditions: () => [
      among(
        model.definition.primaryKey,
        listed().map((join) => readKey(join, source)),
      ),
    ],
    add(target) {
      add(target)
      if (!isReady()) defer(owner, { read: listed, change: () => add(target), isOptional: true })
    },
    remove(target) {
      remove(target)
      if (!isReady()) defer(owner, { read: listed, change: () => remove(target) })
    },
  }
}

export function hasMany(
  owner: Entry,
  model: QueryableClass,
  key: ForeignKey,
  via?: Through,
): Relation {
  let association = via ? joined(owner, model, key, via) : direct(owner, model, key)
  if (owner !== owner.original) {
    const name = [model.definition.name, key, via?.through.definition.name, via?.source]
    association = withStaging(association, JSON.stringify(name))
  }
  return new model.Relation(model, { association, cache: owner.collection.cache })
}

export function belongsTo(child: Entry, model: QueryableClass, attribute: string): ToOne {
  const { cache } = child.collection
  attributeOf(child.definition, attribute)
  return {
    owner: child,
    classes: { [model.name]: model },
    read() {
      const id = readKey(child, attribute)
      const linked = child.linkOf(attribute)?.original
      linked?.track('loaded')
      if (linked?.key === id && linked.record instanceof model) {
        return linked.isGone ? null : linked.record
      }
      return new model.Relation(model, { cache }).find(id)
    },
    assign(record) {
      link(child, attribute, record === null ? undefined : entryOf(record, model, cache))
    },
  }
}

export function hasOne(owner: Entry, model: QueryableClass, key: ForeignKey): ToOne {
  const children = hasMany(owner, model, key)
  return {
    owner,
    classes: { [model.name]: model },
    read: () => Relation.one(children, 0),
    assign(record) {
      const replace = (): void => {
        const old = children.loaded ? [...children].filter((child) => child !== record) : []
        if (record !== null) children.add(record)
        for (const child of old) children.remove(child)
      }
      replace()
      if (children.loaded && !hasDeferred(owner)) return
      defer(owner, { read: () => children.length, change: replace })
    },
  }
}
