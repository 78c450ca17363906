import type { Param } from '../params/declare.js'
import type { Dictionary } from '../utils/objects.js'

/** What the blocks of a running operation get, without its types. */
export interface RunContext {
  readonly params: Readonly<Dictionary>
  set(name: string, value: unknown): void
  succeed(value?: unknown): never
  abort(error?: unknown): never
}

export interface OperationParam extends Param {
  /** An inbound param is given but not dispatched, an outbound one dispatched but not given. */
  direction?: 'in' | 'out'
}

export interface Validation {
  test(self: RunContext): unknown
  message: string
  param: string
}

export interface Step {
  /** A step runs while all is well, a failure handler after a throw. */
  kind: 'step' | 'failed'
  action: ((self: RunContext, input: unknown) => unknown) | Definition
}

export type Receiver = (params: Readonly<Dictionary>) => unknown

export interface Definition {
  readonly name: string
  readonly params: readonly OperationParam[]
  readonly validations: readonly Validation[]
  readonly steps: readonly Step[]
  /** The receivers of each operation that this one was built from, and last its own. */
  readonly audiences: readonly Set<Receiver>[]
}
