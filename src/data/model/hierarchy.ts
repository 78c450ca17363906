import type { Param } from '../../params/declare.js'
import { describe } from '../../utils/describe.js'
import { isObject } from '../../utils/objects.js'
import type { Row } from '../query/data.js'
import { typeNameOf } from './class-name.js'
import type { Definition, RecordClass } from './definition.js'

/** The classes that share one table by single-table inheritance, and the type that each stores. */
export class Hierarchy {
  /** The attribute that holds a row's type. */
  readonly column: string
  #base: RecordClass | undefined
  #definition: Definition | undefined
  readonly #types = new Map<RecordClass, string>()
  #warnsOfUnknownTypes = true

  constructor(column: string) {
    this.column = column
  }

  /** Names the types of subclasses, which also makes them known before they are first used. */
  declare(base: RecordClass, subclasses: Record<string, RecordClass>): void {
    this.#warnsOfUnknownTypes = false
    this.#base ??= topmostClass(base)
    for (const [type, model] of Object.entries(subclasses)) {
      if (!(model?.prototype instanceof base)) {
        throw new TypeError(`${base.definition.name}: ${type} is ${describe(model)}, no subclass.`)
      }
      this.#add(model, type)
    }
  }

  /** The class that all the others extend. Asking makes a subclass known, by its own name. */
  baseOf(model: RecordClass): RecordClass {
    this.#base ??= topmostClass(model)
    if (model === this.#base || this.#types.has(model)) return this.#base
    const fix = 'Name it with Base.subclasses({ Name }).'
    if (!(model.prototype instanceof this.#base)) {
      throw new TypeError(`${model.definition.name}: ${model.name} must extend the base. ${fix}`)
    }
    this.#add(model, typeNameOf(model, fix))
    return this.#base
  }

  /** What the table holds: the base's attributes, and as optional ones those of every subclass. */
  definitionOf(model: RecordClass): Definition {
    const base = this.baseOf(model)
    return this.#definition ?? base.definition
  }

  /** What a class's new rows store. The base has no type. */
  typeOf(model: RecordClass): string | undefined {
    this.baseOf(model)
    return this.#types.get(model)
  }

  /** The types of a subclass's rows, which include those of its own subclasses. */
  typesOf(model: RecordClass): string[] | undefined {
    if (model === this.baseOf(model)) return undefined
    return this.classesOf(model).flatMap((other) => this.#types.get(other) ?? [])
  }

  /** The known subclasses that are this class, or extend it. */
  classesOf(model: RecordClass): RecordClass[] {
    const isKind = (other: RecordClass) => other === model || other.prototype instanceof model
    return [...this.#types.keys()].filter(isKind)
  }

  /** The subclass that a row's type names, if there is one. */
  findClass(row: Row): RecordClass | undefined {
    for (const [model, type] of this.#types) if (type === row[this.column]) return model
    return undefined
  }

  /** As `findClass`, with a warning for a type that seems to have been forgotten. */
  classOf(row: Row): RecordClass | undefined {
    const model = this.findClass(row)
    if (model) return model
    const type = row[this.column]
    if (process.env.NODE_ENV !== 'production' && type && type !== this.#base?.name) {
      if (this.#warnsOfUnknownTypes) {
        console.warn(
          `A row of ${this.#base?.definition.name} has the type ${describe(type)}, but no such ` +
            `class is known. List them: ${this.#base?.name}.subclasses({ ${type} }).`,
        )
      }
      this.#warnsOfUnknownTypes = false
    }
    return undefined
  }

  #add(model: RecordClass, type: string): void {
    const known = this.#definition ?? this.#base?.definition ?? model.definition
    const { attributes, indexes, serverScopes, serverMethods } = model.definition
    const added = [...attributes].filter(([name]) => !known.attributes.has(name))
    if (process.env.NODE_ENV !== 'production') checkSharedColumns(known, model)
    // A module that is loaded again brings a new class for the same type.
    for (const [other, name] of this.#types) if (name === type) this.#types.delete(other)
    this.#types.set(model, type)
    this.#definition = {
      ...known,
      attributes: new Map([...known.attributes, ...added.map(asOptional)]),
      indexes: [...new Set([...known.indexes, ...indexes])],
      serverScopes: new Map([...serverScopes, ...known.serverScopes]),
      serverMethods: new Map([...serverMethods, ...known.serverMethods]),
    }
  }
}

/** A column is read as one type, whichever class its row has. */
function checkSharedColumns(table: Definition, model: RecordClass): void {
  for (const { name, type } of model.definition.attributes.values()) {
    const other = table.attributes.get(name)?.type
    // Two schemas or lists may be alike without being the same object.
    if (!other || other === type || (isObject(other) && isObject(type))) continue
    throw new TypeError(
      `${table.name}.${name} has another type in ${model.name} than in a class that shares its table.`,
    )
  }
}

/** Rows of the other classes have no value for a subclass's attribute, and no default. */
function asOptional([name, param]: [string, Param]): [string, Param] {
  const { default: _, default_from: __, ...rest } = param
  return [name, { ...rest, optional: true }]
}

/** The app's first class on the way down to this one. The builder's steps own a `definition`. */
function topmostClass(model: RecordClass): RecordClass {
  let topmost = model
  for (let above = model; above.definition; above = Object.getPrototypeOf(above)) {
    if (!Object.hasOwn(above, 'definition')) topmost = above
  }
  return topmost
}

export function baseClassOf(model: RecordClass): RecordClass {
  return model.definition.hierarchy?.baseOf(model) ?? model
}

/** The definition of a model's whole table. */
export function tableDefinitionOf(model: RecordClass): Definition {
  return model.definition.hierarchy?.definitionOf(model) ?? model.definition
}
