import type { Contract } from '../../data/live/server-op.js'
import type { Definition } from '../../operations/definition.js'
import { OperationBuilder } from '../../operations/operation.js'
import { checkOptions } from '../limits.js'
import { type Block, expectFunction } from '../policy/policy.js'

interface Parts {
  rules: { test: Block; isAnonymous: boolean }[]
  validations: { test: Block; message: string; param: string }[]
  steps: { kind: 'step' | 'failed'; action: Block | Definition }[]
  audiences: Block[]
}

const BLANK: Parts = { rules: [], validations: [], steps: [], audiences: [] }

/** What stands behind the `OperationBodies` interface, which holds the types and the documentation. */
export class OperationImplementation {
  readonly contract: Contract
  readonly parts: Parts

  constructor(contract: Contract, parts: Parts = BLANK) {
    this.contract = contract
    this.parts = parts
  }

  allow(test: Block, options: { anonymous?: boolean } = {}): OperationImplementation {
    this.#expect('allow', test)
    checkOptions(`${this.contract.name}: allow`, options, ['anonymous'])
    const rule = { test, isAnonymous: options.anonymous === true }
    return this.#with({ rules: [...this.parts.rules, rule] })
  }

  validate(
    test: Block,
    message = 'is not valid',
    options: { param?: string } = {},
  ): OperationImplementation {
    this.#expect('validate', test)
    checkOptions(`${this.contract.name}: validate`, options, ['param'])
    const { param = 'base' } = options
    return this.#with({ validations: [...this.parts.validations, { test, message, param }] })
  }

  step(given: Block | OperationBuilder): OperationImplementation {
    const action =
      given instanceof OperationBuilder ? given.definition : this.#expect('step', given)
    return this.#with({ steps: [...this.parts.steps, { kind: 'step', action }] })
  }

  failed(handler: Block): OperationImplementation {
    const action = this.#expect('failed', handler)
    return this.#with({ steps: [...this.parts.steps, { kind: 'failed', action }] })
  }

  dispatch_to(given: string | Block): OperationImplementation {
    const audience = typeof given === 'string' ? () => given : this.#expect('dispatch_to', given)
    return this.#with({ audiences: [...this.parts.audiences, audience] })
  }

  #with(change: Partial<Parts>): OperationImplementation {
    return new OperationImplementation(this.contract, { ...this.parts, ...change })
  }

  #expect(step: string, block: Block): Block {
    expectFunction(`${this.contract.name}: ${step}`, block)
    return block
  }
}
