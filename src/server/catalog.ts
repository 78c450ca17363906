import { checkAttribute, checkIdentity, checkIndex } from '../data/model/checks.js'
import type { Definition, RecordClass } from '../data/model/definition.js'
import { baseClassOf, tableDefinitionOf } from '../data/model/hierarchy.js'
import { describe } from '../utils/describe.js'
import { type Hooks, ModelImplementation, mergeHooks, NO_HOOKS } from './implement/model.js'
import { OperationImplementation } from './implement/operation.js'
import { PolicyBuilder, type Rule, toRule } from './policy/policy.js'
import { type Bodies, hooksOfClass, inheritedBody } from './subclasses.js'

/** A model with all that the server was told about it. */
export interface ServedModel {
  /** With inheritance, the base class. */
  model: RecordClass
  /** Of the whole table, with what each subclass adds. */
  definition: Definition
  rules: Rule[]
  scopes: Map<string, Bodies>
  methods: Map<string, Bodies>
  hooks: Hooks
}

/** A production build skips these checks where things are declared. */
function checkModel(definition: Definition): void {
  checkIdentity(definition.name, definition.attributes.get(definition.primaryKey)?.type)
  if (/^rubellite_|\./.test(definition.name)) {
    throw new TypeError(
      `${definition.name}: a table's name cannot start with rubellite_, or hold a dot.`,
    )
  }
  for (const param of definition.attributes.values()) checkAttribute(definition, param)
  for (const index of definition.indexes) checkIndex(definition, index)
}

function checkBodies({ model: base, definition, scopes, methods }: ServedModel): void {
  for (const [name, bodies] of scopes) {
    // A query names its table, and not its class.
    if (bodies.size < 2) continue
    throw new TypeError(
      `${definition.name}: the scope ${name} has a body in two classes. Keep one.`,
    )
  }
  const missing = [base, ...(definition.hierarchy?.classesOf(base) ?? [])].flatMap((model) => {
    const { serverScopes, serverMethods } = model.definition
    return [
      ...[...serverScopes.keys()].filter((name) => !inheritedBody(scopes.get(name), model)),
      ...[...serverMethods.keys()].filter((name) => !inheritedBody(methods.get(name), model)),
    ]
  })
  if (!missing.length) return
  throw new TypeError(
    `${definition.name}: ${[...new Set(missing)].join(', ')} has no body. Give it one with implement(…), ` +
      'and list that in implementations.',
  )
}

/** The models and operations of one server, by name. */
export class Catalog {
  readonly models = new Map<string, ServedModel>()
  readonly operations = new Map<string, OperationImplementation>()

  constructor(policies: readonly unknown[], implementations: readonly unknown[]) {
    // A subclass becomes known by being named, and all must be before a table's columns are listed.
    for (const one of [...policies, ...implementations]) {
      if (one instanceof PolicyBuilder || one instanceof ModelImplementation) baseClassOf(one.model)
    }
    for (const one of policies) {
      if (!(one instanceof PolicyBuilder)) {
        throw new TypeError(
          `server: policies must come from policy(…), but one is ${describe(one)}.`,
        )
      }
      this.#serve(one.model).rules.push(...one.rules.map(toRule))
    }
    for (const one of implementations) {
      if (one instanceof OperationImplementation) this.#addOperation(one)
      else if (one instanceof ModelImplementation) this.#addBodies(one)
      else {
        throw new TypeError(
          `server: implementations must come from implement(…), but one is ${describe(one)}.`,
        )
      }
    }
    this.models.forEach(checkBodies)
  }

  /** For a server without `channels`, where a dispatch would be lost without a word. */
  refuseDispatches(): void {
    for (const [name, { parts }] of this.operations) {
      if (!parts.audiences.length) continue
      throw new TypeError(
        `server: ${name} has dispatch_to, but nobody is on a channel. ` +
          "Say who is: channels: (acting_user) => acting_user && 'everyone'.",
      )
    }
  }

  #serve(given: RecordClass): ServedModel {
    const model = baseClassOf(given)
    const definition = tableDefinitionOf(model)
    const known = this.models.get(definition.name)
    if (known?.model === model) return known
    if (known) throw new TypeError(`server: two classes are models of ${definition.name}. Use one.`)
    checkModel(definition)
    const served = {
      model,
      definition,
      rules: [],
      scopes: new Map(),
      methods: new Map(),
      hooks: NO_HOOKS,
    }
    this.models.set(definition.name, served)
    return served
  }

  #addBodies({ model, parts }: ModelImplementation): void {
    const served = this.#serve(model)
    for (const kind of ['scopes', 'methods'] as const) {
      for (const [name, body] of parts[kind]) {
        served[kind].set(name, new Map(served[kind].get(name)).set(model, body))
      }
    }
    served.hooks = mergeHooks(served.hooks, hooksOfClass(model, parts.hooks))
  }

  #addOperation(implementation: OperationImplementation): void {
    const { contract } = implementation
    if (this.operations.has(contract.name)) {
      throw new TypeError(`server: ${contract.name} is implemented twice.`)
    }
    this.operations.set(contract.name, implementation)
  }
}
