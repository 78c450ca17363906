import { attributeOf, type RecordClass } from '../../data/model/definition.js'
import { describe } from '../../utils/describe.js'
import { checkOptions } from '../limits.js'
import { type Block, expectFunction } from '../policy/policy.js'

export interface Hooks {
  beforeSave: Block[]
  beforeDestroy: Block[]
  validations: { test: Block; message: string; attribute: string }[]
  afterCommit: Block[]
}

export const NO_HOOKS: Hooks = {
  beforeSave: [],
  beforeDestroy: [],
  validations: [],
  afterCommit: [],
}

export function mergeHooks(hooks: Hooks, added: Partial<Hooks>): Hooks {
  const { beforeSave = [], beforeDestroy = [], validations = [], afterCommit = [] } = added
  return {
    beforeSave: [...hooks.beforeSave, ...beforeSave],
    beforeDestroy: [...hooks.beforeDestroy, ...beforeDestroy],
    validations: [...hooks.validations, ...validations],
    afterCommit: [...hooks.afterCommit, ...afterCommit],
  }
}

interface Parts {
  scopes: [name: string, body: Block][]
  methods: [name: string, body: Block][]
  hooks: Hooks
}

/** What stands behind the `ModelBodies` interface, which holds the types and the documentation. */
export class ModelImplementation {
  readonly model: RecordClass
  readonly parts: Parts

  constructor(model: RecordClass, parts: Parts = { scopes: [], methods: [], hooks: NO_HOOKS }) {
    this.model = model
    this.parts = parts
  }

  scope(name: string, body: Block): ModelImplementation {
    this.#check('scope', this.model.definition.serverScopes.has(name), name, body)
    return this.#with({ scopes: [...this.parts.scopes, [name, body]] })
  }

  method(name: string, body: Block): ModelImplementation {
    this.#check('method', this.model.definition.serverMethods.has(name), name, body)
    return this.#with({ methods: [...this.parts.methods, [name, body]] })
  }

  before_save(hook: Block): ModelImplementation {
    return this.#withHook('before_save', hook, { beforeSave: [hook] })
  }

  before_destroy(hook: Block): ModelImplementation {
    return this.#withHook('before_destroy', hook, { beforeDestroy: [hook] })
  }

  validate(
    test: Block,
    message = 'is not valid',
    options: { attribute?: string } = {},
  ): ModelImplementation {
    const { definition } = this.model
    checkOptions(`${definition.name}: validate`, options, ['attribute'])
    const { attribute = 'base' } = options
    if (attribute !== 'base') attributeOf(definition, attribute)
    return this.#withHook('validate', test, { validations: [{ test, message, attribute }] })
  }

  after_commit(hook: Block): ModelImplementation {
    return this.#withHook('after_commit', hook, { afterCommit: [hook] })
  }

  #withHook(step: string, hook: Block, added: Partial<Hooks>): ModelImplementation {
    expectFunction(`${this.model.definition.name}: ${step}`, hook)
    return this.#with({ hooks: mergeHooks(this.parts.hooks, added) })
  }

  #with(change: Partial<Parts>): ModelImplementation {
    return new ModelImplementation(this.model, { ...this.parts, ...change })
  }

  #check(kind: string, isDeclared: boolean, name: string, body: unknown): void {
    const owner = this.model.definition.name
    if (!isDeclared) {
      throw new TypeError(`${owner} has no ${describe(name)}. Declare it with .server_${kind}.`)
    }
    expectFunction(`${owner}: ${kind}`, body)
  }
}
