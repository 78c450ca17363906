import { FROM_JSON } from '../../params/model-types.js'
import { toParams } from '../../params/several.js'
import type { Empty, ParamOptions, ParamType, ValueOf } from '../../params/types.js'
import type { Dictionary } from '../../utils/objects.js'
import { entryOf } from '../cache/entry.js'
import { checkOptions } from '../options.js'
import { Relation } from '../query/relation.js'
import { carryRecords } from '../transfer.js'
import { assign, readAttribute } from './attributes.js'
import { checkAttribute, checkIdentity, checkIndex, checkName, checkTypes } from './checks.js'
import { type Attribute, type ColumnOptions, toIndex } from './constraints.js'
import type { Definition, RecordClass, ServerMethod, Validation } from './definition.js'
import { blankOf, parseArguments } from './encoding.js'
import { recordFromJson } from './from-json.js'
import { Hierarchy } from './hierarchy.js'
import { BaseRecord, methodValue } from './record.js'
import type { FirstValues, ModelClass, Outcome } from './types.js'

type ScopeBody = (query: Relation, ...args: unknown[]) => unknown
type Base = typeof Declared

const QUERY_METHODS = 'unscoped where order limit offset find find_by first last count pluck exists'

function define(target: object, name: string, descriptor: PropertyDescriptor): void {
  Object.defineProperty(target, name, { configurable: true, ...descriptor })
}

/** Lets a query method be called on the class itself. */
function forward(model: Base, name: string): void {
  define(model, name, {
    writable: true,
    value(this: Base, ...args: unknown[]): unknown {
      const query = this.all()
      return Reflect.get(query, name).apply(query, args)
    },
  })
}

/** Each step makes a subclass, so that an unfinished model is a base for several. */
function extend(base: Base, added: Partial<Definition> = {}): Base {
  return class extends base {
    static override readonly definition = { ...base.definition, ...added }
  }
}

function withMember(model: Base, name: string, descriptor: PropertyDescriptor): Base {
  if (process.env.NODE_ENV !== 'production') checkName(model.definition, name, BaseRecord.prototype)
  define(model.prototype, name, descriptor)
  return model
}

function withScope(model: Base, name: string, scope: ScopeBody): Base {
  if (process.env.NODE_ENV !== 'production') {
    checkName(model.definition, name, Declared, Relation.prototype)
  }
  model.Relation = class extends model.Relation {}
  define(model.Relation.prototype, name, {
    value(this: Relation, ...args: unknown[]): unknown {
      return scope(this, ...args)
    },
  })
  forward(model, name)
  return model
}

function accessor(name: string): PropertyDescriptor {
  return {
    get(): unknown {
      return readAttribute(entryOf(this), name)
    },
    set(value: unknown): void {
      assign(entryOf(this), { [name]: value })
    },
  }
}

function withAttribute(model: Base, attribute: Attribute): Base {
  const { definition } = model
  const { name, type } = attribute
  if (process.env.NODE_ENV !== 'production') checkAttribute(definition, attribute)
  else checkTypes(definition, name, [type])
  const attributes = new Map(definition.attributes).set(name, attribute)
  return withMember(extend(model, { attributes }), name, accessor(name))
}

/** The static side of every model. `ModelClass` in types.ts documents it. */
// biome-ignore-start lint/complexity/noThisInStatic: `this` is the subclass that was called
class Declared extends BaseRecord {
  static Relation = Relation

  static [FROM_JSON](row: Dictionary): object {
    return recordFromJson(this, row)
  }

  static all(): Relation {
    return new this.Relation(this)
  }

  static async create(values?: unknown, options?: unknown): Promise<Outcome & { record: object }> {
    checkOptions('create', options)
    const record = new this(values)
    return { ...(await record.save()), record }
  }

  static attribute(name: string, type: ParamType, options?: ParamOptions & ColumnOptions): Base {
    return withAttribute(this, { ...options, name, type })
  }

  static attributes(declarations: unknown): Base {
    return toParams('attributes', declarations).reduce<Base>(withAttribute, this)
  }

  static index(...given: (string | object)[]): Base {
    const index = toIndex(given)
    if (process.env.NODE_ENV !== 'production') checkIndex(this.definition, index)
    return extend(this, { indexes: [...this.definition.indexes, index] })
  }

  static subclasses(subclasses: Record<string, RecordClass>): void {
    const { name, hierarchy } = this.definition
    if (!hierarchy) throw new TypeError(`${name}: subclasses needs the option inheritance_column.`)
    hierarchy.declare(this, subclasses)
  }

  static validate(
    test: Validation['test'],
    message: string,
    options?: { attribute?: string },
  ): Base {
    if (process.env.NODE_ENV !== 'production') checkOptions('validate', options, ['attribute'])
    const { attribute = 'base' } = options ?? {}
    const validations = [...this.definition.validations, { test, message, attribute }]
    return extend(this, { validations })
  }

  static scope(name: string, scope: ScopeBody): Base {
    return withScope(extend(this), name, scope)
  }

  static default_scope(scope: (query: unknown) => unknown): Base {
    return extend(this, { defaultScopes: [...this.definition.defaultScopes, scope] })
  }

  static server_scope(name: string, ...types: ParamType[]): Base {
    checkTypes(this.definition, name, types)
    const serverScopes = new Map(this.definition.serverScopes).set(name, types)
    return withScope(extend(this, { serverScopes }), name, (query, ...args) =>
      Relation.scoped(query, name, parseArguments(types, args, name)),
    )
  }

  static server_method(name: string, returns: ParamType, options?: Partial<ServerMethod>): Base {
    if (process.env.NODE_ENV !== 'production') checkOptions(name, options, ['args', 'placeholder'])
    checkTypes(this.definition, name, [returns, ...(options?.args ?? [])])
    const method = { ...options, returns }
    const serverMethods = new Map(this.definition.serverMethods).set(name, method)
    return withMember(extend(this, { serverMethods }), name, {
      value(...args: unknown[]): unknown {
        const remote = methodValue(entryOf(this), name, args)
        if (remote) return remote.value
        return 'placeholder' in method ? method.placeholder : blankOf(returns)
      },
    })
  }

  static composed_of(
    name: string,
    Value: new (...parts: unknown[]) => object,
    mapping: Record<string, string>,
  ): Base {
    const pairs = Object.entries(mapping)
    return withMember(extend(this), name, {
      get(): object {
        return new Value(...pairs.map(([attribute]) => readAttribute(entryOf(this), attribute)))
      },
      set(value: Dictionary | null): void {
        const parts = pairs.map(([attribute, property]) => [attribute, value?.[property]])
        assign(entryOf(this), Object.fromEntries(parts))
      },
    })
  }
}
// biome-ignore-end lint/complexity/noThisInStatic: see above

/**
 * Starts a model for the table or endpoint of this name.
 *
 * @example
 * class Todo extends model('todos').attributes({ title: String }) {}
 */
export function model<
  IdType extends NumberConstructor | StringConstructor = NumberConstructor,
  Key extends string = 'id',
  Column extends string = never,
>(
  name: string,
  options?: { id?: IdType; primary_key?: Key; inheritance_column?: Column },
): ModelClass<ValueOf<IdType>, FirstValues<Key, ValueOf<IdType>, Column>, Empty, Empty>
export function model(
  name: string,
  options: { id?: ParamType; primary_key?: string; inheritance_column?: string } = {},
): unknown {
  const { id: type = Number, primary_key: primaryKey = 'id', inheritance_column: column } = options
  if (process.env.NODE_ENV !== 'production') {
    checkIdentity(name, type)
    checkOptions('model', options, ['id', 'primary_key', 'inheritance_column'])
  }
  carryRecords()
  const base = extend(Declared, {
    name,
    primaryKey,
    attributes: new Map([[primaryKey, { name: primaryKey, type, optional: true }]]),
    indexes: [],
    validations: [],
    defaultScopes: [],
    serverScopes: new Map(),
    serverMethods: new Map(),
    hierarchy: column ? new Hierarchy(column) : undefined,
  })
  for (const method of QUERY_METHODS.split(' ')) forward(base, method)
  if (primaryKey !== 'id') withMember(base, primaryKey, accessor(primaryKey))
  return column ? base.attribute(column, String, { default: null }) : base
}
