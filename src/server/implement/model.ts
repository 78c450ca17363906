import type { RecordClass } from '../../data/model/definition.js'
import { describe } from '../../utils/describe.js'
import { type Block, expectFunction } from '../policy/policy.js'

interface Parts {
  scopes: [name: string, body: Block][]
  methods: [name: string, body: Block][]
  hooks: Block[]
}

/** What stands behind the `ModelBodies` interface, which holds the types and the documentation. */
export class ModelImplementation {
  readonly model: RecordClass
  readonly parts: Parts

  constructor(model: RecordClass, parts: Parts = { scopes: [], methods: [], hooks: [] }) {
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

  after_commit(hook: Block): ModelImplementation {
    expectFunction(`${this.model.definition.name}: after_commit`, hook)
    return this.#with({ hooks: [...this.parts.hooks, hook] })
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
