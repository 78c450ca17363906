import type { RunContext } from '../../operations/definition.js'
import type { OperationBuilder } from '../../operations/operation.js'
import type { Tracer } from './tracer.js'

type Block = (self: RunContext, ...args: unknown[]) => unknown

export function traceOperation(operation: OperationBuilder, tracer: Tracer): void {
  const { definition, run } = operation

  function traced(method: string, note: string, block: Block): Block {
    tracer.wants(method)
    return (self, ...args) =>
      tracer.watch({ method, note, self, args, state: () => ({ ...self.params }) }, () =>
        block(self, ...args),
      )
  }

  tracer.wants('run')
  tracer.patch(operation, 'run', (...args: unknown[]) =>
    tracer.watch({ method: 'run', self: operation, args }, () => run(...args)),
  )
  const validations = definition.validations.map((one) => ({
    ...one,
    test: traced('validate', one.message, one.test),
  }))
  const steps = definition.steps.map(({ kind, action }, index) => ({
    kind,
    action:
      typeof action === 'function'
        ? traced(kind, `${index + 1} of ${definition.steps.length}`, action)
        : action,
  }))
  tracer.patch(definition, 'validations', validations)
  tracer.patch(definition, 'steps', steps)
}
