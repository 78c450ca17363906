import { attributeOf, type Definition, type RecordClass } from '../../data/model/definition.js'
import type { AnyModel } from '../../data/model/types.js'
import { describe } from '../../utils/describe.js'
import { checkOptions } from '../limits.js'
import { attributesOfClass } from '../subclasses.js'
import type { Policy } from './types.js'

export type Action = 'read' | 'create' | 'update' | 'destroy'
export type Block = (context: object, ...args: unknown[]) => unknown

interface DeclaredRule {
  /** It applies to the rows of this class and of its subclasses. */
  model: RecordClass
  action: Action | 'change'
  test: Block
  isAnonymous: boolean
  only: string[] | undefined
  except: string[]
}

export interface Rule extends Omit<DeclaredRule, 'only' | 'except'> {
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

/** Lists a rule's attributes, which must wait until its model's subclasses are known. */
export function toRule({ only, except, ...rule }: DeclaredRule): Rule {
  const hidden = [rule.model.definition.primaryKey, ...except]
  const attributes = only ?? attributesOfClass(rule.model).filter((name) => !hidden.includes(name))
  return { ...rule, attributes, isExplicit: !!only }
}

/** What every visible row shows: its id, and with inheritance its type. */
export function alwaysShown({ primaryKey, hierarchy }: Definition): string[] {
  return hierarchy ? [primaryKey, hierarchy.column] : [primaryKey]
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
  readonly rules: readonly DeclaredRule[]

  constructor(model: RecordClass, rules: readonly DeclaredRule[]) {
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
    const needed = action === 'read' && alwaysShown(definition).find((one) => except.includes(one))
    if (needed) {
      const part = needed === definition.primaryKey ? 'primary key' : 'type'
      throw new TypeError(`${owner} cannot hide the ${part} of a row that it shows.`)
    }
    const rule = { model: this.model, action, test, isAnonymous: anonymous === true, only, except }
    return new PolicyBuilder(this.model, [...this.rules, rule])
  }
}

/** Starts a model's policy. Without rules it allows nothing, and the model is the server's alone. */
export function policy<Class extends AnyModel>(model: Class): Policy<Class> {
  if (!isModel(model)) throw new TypeError(`policy needs a model's class, not ${describe(model)}.`)
  // The interface types the rules; the builder has no use for that.
  return new PolicyBuilder(model, []) as never
}
