/**
 * Single-table inheritance on the server. A table is served once, under its base class, and what
 * was declared for a subclass applies to that class's rows alone.
 */
import type { RecordClass } from '../data/model/definition.js'
import { baseClassOf } from '../data/model/hierarchy.js'
import type { Condition, Row } from '../data/query/data.js'
import type { ServedModel } from './catalog.js'
import type { Hooks } from './implement/model.js'
import type { Block } from './policy/policy.js'

/** The class that a row's type names. Any other row is of the base class. */
export function classOfRow({ model, definition }: ServedModel, row: Row): RecordClass {
  return definition.hierarchy?.findClass(row) ?? model
}

/** What a row must meet to be of this class. */
export function conditionsOfClass(model: RecordClass): Condition[] {
  const { hierarchy } = model.definition
  const types = hierarchy?.typesOf(model)
  return hierarchy && types ? [{ op: 'in', attribute: hierarchy.column, values: types }] : []
}

/** The attributes of a class and of its subclasses. */
export function attributesOfClass(model: RecordClass): string[] {
  const classes = [model, ...(model.definition.hierarchy?.classesOf(model) ?? [])]
  return [...new Set(classes.flatMap(({ definition }) => [...definition.attributes.keys()]))]
}

/** Whether a row may be given this type. Rails stores the base's as null, or as its name. */
export function typeProblem(served: ServedModel, values: Row): string | undefined {
  const { model, definition } = served
  const { hierarchy } = definition
  const type = hierarchy && values[hierarchy.column]
  if (!hierarchy || type === null || type === undefined || type === model.name) return undefined
  return hierarchy.findClass(values) ? undefined : 'is not a class that the server knows'
}

/** Makes a subclass's hooks pass over the records of other classes. */
export function hooksOfClass(model: RecordClass, hooks: Hooks): Hooks {
  if (model === baseClassOf(model)) return hooks
  // A validation that is passed over must pass.
  const limit =
    (hook: Block): Block =>
    (context) =>
      Object(context).record instanceof model ? hook(context) : true
  return {
    beforeSave: hooks.beforeSave.map(limit),
    beforeDestroy: hooks.beforeDestroy.map(limit),
    validations: hooks.validations.map((one) => ({ ...one, test: limit(one.test) })),
    afterCommit: hooks.afterCommit.map(limit),
  }
}

/** Bodies of one scope or method, by the class that was given each. */
export type Bodies = Map<RecordClass, Block>

/** A class's own body, or else that of the nearest class above it. */
export function inheritedBody(bodies: Bodies | undefined, model: RecordClass): Block | undefined {
  for (let owner = model; owner.definition; owner = Object.getPrototypeOf(owner)) {
    const body = bodies?.get(owner)
    if (body) return body
  }
  return undefined
}
