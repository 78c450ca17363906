/** Associations by a pair of attributes, such as `subject_type` and `subject_id`. */
import { describe } from '../../utils/describe.js'
import { type Entry, entryOf } from '../cache/entry.js'
import { findToOne, type ToOne } from './assign-association.js'
import { belongsTo, type ForeignKey, type QueryableClass } from './associations.js'
import { typeNameOf } from './class-name.js'
import { attributeOf, type RecordClass } from './definition.js'
import { baseClassOf } from './hierarchy.js'
import { link, readKey } from './links.js'

export type ClassesByType = Record<string, QueryableClass>

function typeIn(classes: ClassesByType, { record }: Entry): string | undefined {
  return Object.entries(classes).find(([, model]) => record instanceof model)?.[0]
}

export function belongsToAny(child: Entry, classes: ClassesByType, name: string): ToOne {
  const [idKey, typeKey] = [`${name}_id`, `${name}_type`]
  const { definition } = child
  const choices = `${definition.name}.${typeKey} must be one of ${Object.keys(classes).join(', ')}`
  for (const attribute of [idKey, typeKey]) attributeOf(definition, attribute)
  return {
    owner: child,
    classes,
    read() {
      const type = readKey(child, typeKey)
      if (!type) return null
      const model = Object.hasOwn(classes, type) && classes[type]
      if (!model) throw new TypeError(`${choices}, but is ${describe(type)}.`)
      return belongsTo(child, model, idKey).read()
    },
    assign(record) {
      const parent = record === null ? undefined : entryOf(record)
      const type = parent ? typeIn(classes, parent) : null
      if (type === undefined) throw new TypeError(`${choices}, and ${describe(record)} is none.`)
      link(child, idKey, parent, { [typeKey]: type })
    },
  }
}

/** The classes that each model's polymorphic getters name, by the getter's name. */
const declared = new WeakMap<RecordClass, Map<string, ClassesByType | undefined>>()

function classesOf(owner: Entry, model: RecordClass, name: string): ClassesByType | undefined {
  const known = declared.get(model) ?? new Map()
  declared.set(model, known)
  if (!known.has(name)) {
    const { record } = owner.collection.cache.collection(model).build(model)
    known.set(name, findToOne(record, name, owner.record)?.classes)
  }
  return known.get(name)
}

/** The key by which `model` points at the owner. Its `belongs_to` names the owner's type. */
export function polymorphicKey(owner: Entry, model: RecordClass, name: string): ForeignKey {
  const typeKey = `${name}_type`
  attributeOf(model.definition, typeKey)
  const type =
    typeIn(classesOf(owner, model, name) ?? {}, owner) ??
    typeNameOf(baseClassOf(owner.model), `Name it in a getter "${name}", with belongs_to.`)
  return { attribute: `${name}_id`, type: { attribute: typeKey, value: type } }
}
