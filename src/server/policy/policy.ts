import { attributeOf, type RecordClass } from '../../data/model/definition.js'
import type { AnyModel } from '../../data/model/types.js'
import { describe } from '../../utils/describe.js'
import { checkOptions } from '../limits.js'
import type { Policy } from './types.js'

export type Action = 'read' | 'create' | 'update' | 'destroy'
export type Block = (context: object, ...args: unknown[]) => unknown

export interface Rule {
  action: Action | 'change'
  test: Block
  isAnonymous: boolean
  /** What it lets be read or written. The primary key is among them only if `only` names it. */
  attributes: readonly string[]
  /** True if `only` named them. */
  isExplicit: boolean
}

interface Options {
  anonymous?: boolean
  only?: string[]
  except?: string[]
}

export function isModel(value: unknown): value is RecordClass {
  return typeof value === 'function' && 'definition' in value
}

export function expectFunction(owner: string, given: unknown): void {
  if (typeof given === 'function') return
  throw new TypeError(`${owner} needs a function, but got ${describe(given)}.`)
}

/** What stands behind the `Policy` interface, which holds the types and the documentation. */
export class PolicyBuilder {
  readonly model: RecordClass
  readonly rules: readonly Rule[]

  constructor(model: RecordClass, rules: readonly Rule[]) {
    this.model = model
    this.rules = rules
  }

  allow_read(test: Block, options?: Options): PolicyBuilder {
    return this.#allow('read', test, options)
  }

  allow_create(test: Block, options?: Options): PolicyBuilder {
    return this.#allow('create', test, options)
  }

  allow_update(test: Block, options?: Options): PolicyBuilder {
    return this.#allow('update', test, options)
  }

  allow_destroy(test: Block, options?: Options): PolicyBuilder {
    return this.#allow('destroy', test, options)
  }

  allow_change(test: Block, options?: Options): PolicyBuilder {
    return this.#allow('change', test, options)
  }

  #allow(action: Rule['action'], test: Block, options: Options = {}): PolicyBuilder {
    const { definition } = this.model
    const owner = `${definition.name}: allow_${action}`
    expectFunction(owner, test)
    checkOptions(owner, options, ['anonymous', ...(action === 'destroy' ? [] : ['only', 'except'])])
    // A list that is undefined by mistake must not open every attribute.
    const lists = Object.entries(options).filter(([name]) => name !== 'anonymous')
    if (lists.length > 1 || lists.some(([, names]) => !Array.isArray(names))) {
      throw new TypeError(`${owner} takes one list of attributes, as either only or except.`)
    }
    const { anonymous, only, except = [] } = options
    for (const name of only ?? except) attributeOf(definition, name)
    if (action === 'read' && except.includes(definition.primaryKey)) {
      throw new TypeError(`${owner} cannot hide the primary key of a row that it shows.`)
    }
    const attributes =
      only ??
      [...definition.attributes.keys()].filter(
        (name) => name !== definition.primaryKey && !except.includes(name),
      )
    const rule = { action, test, isAnonymous: anonymous === true, attributes, isExplicit: !!only }
    return new PolicyBuilder(this.model, [...this.rules, rule])
  }
}

/** Starts a model's policy. Without rules it allows nothing, and the model is the server's alone. */
export function policy<Class extends AnyModel>(model: Class): Policy<Class> {
  if (!isModel(model)) throw new TypeError(`policy needs a model's class, not ${describe(model)}.`)
  // The interface types the rules; the builder has no use for that.
  return new PolicyBuilder(model, []) as never
}
