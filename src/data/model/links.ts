/** Unsaved changes to foreign keys, and which records are saved together because of them. */
import { batch } from '@preact/signals-core'
import type { Entry } from '../cache/entry.js'
import type { Id, Row } from '../query/data.js'
import { dropDeferred } from './deferred.js'
import { attributeOf, type Definition } from './definition.js'
import { dropStaged } from './staged.js'

/** A record's id as a foreign key holds it. A polymorphic key may be text where the id is a number. */
export function asKey(definition: Definition, attribute: string, id: Id | null): Id | null {
  const isText = attributeOf(definition, attribute).type === String
  return isText && typeof id === 'number' ? String(id) : id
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

export function setDependent(owner: Entry, dependent: Entry): void {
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

/** Points a foreign key at a record, or at nothing. `others` holds a polymorphic key's type. */
export function link(
  child: Entry,
  attribute: string,
  parent: Entry | undefined,
  others?: Row,
): void {
  batch(() => {
    unlink(child, attribute)
    for (const name in others) child.collection.typeAttributes.set(attribute, name)
    if (parent) {
      child.links ??= new Map()
      child.links.set(attribute, parent)
      if (parent.status === 'new') setDependent(parent, child)
    }
    child.edit({ ...others, [attribute]: asKey(child.definition, attribute, parent?.key ?? null) })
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
  dropDeferred(entry)
  dropStaged(entry)
  entry.update(() => {
    entry.dependents = undefined
    for (const attribute of entry.links?.keys() ?? []) unlink(entry, attribute)
    entry.edits = {}
    entry.errors = {}
    entry.isDropped = false
  })
  release(entry)
  for (const dependent of dependents) revertDependent(entry, dependent)
}

/** Takes back what the owner's `add` or `remove` did to a record, and leaves its other edits. */
export function revertDependent(owner: Entry, dependent: Entry): void {
  if (dependent.isJoin && dependent.status === 'new') revert(dependent)
  const edits = { ...dependent.edits }
  for (const attribute of [...Object.keys(edits), ...(dependent.links?.keys() ?? [])]) {
    const value = edits[attribute]
    const wasRemoved = value === null && String(dependent.saved[attribute]) === String(owner.key)
    if (!wasRemoved && dependent.links?.get(attribute) !== owner) continue
    delete edits[attribute]
    const type = dependent.collection.typeAttributes.get(attribute)
    if (type) delete edits[type]
    unlink(dependent, attribute)
  }
  dependent.update(() => {
    dependent.edits = edits
    dependent.isDropped = false
  })
  owner.update(() => owner.dependents?.delete(dependent))
}
