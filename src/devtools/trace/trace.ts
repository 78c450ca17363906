import { BaseRecord, isModelClass } from '../../data/model/record.js'
import { definitionOf } from '../../dsl/component-builder/create-component.js'
import { OperationBuilder } from '../../operations/operation.js'
import { Store } from '../../state/store.js'
import { describe } from '../../utils/describe.js'
import { traceComponent } from './trace-component.js'
import { traceModel } from './trace-model.js'
import { traceOperation } from './trace-operation.js'
import { traceStore } from './trace-store.js'
import { type TraceOptions, Tracer } from './tracer.js'

const tracers = /* @__PURE__ */ new WeakMap<object, Tracer>()

function patch(subject: object, tracer: Tracer): void {
  const definition = definitionOf(subject)
  if (definition) traceComponent(definition, tracer)
  else if (subject instanceof OperationBuilder) traceOperation(subject, tracer)
  else if (typeof subject === 'function' && subject.prototype instanceof Store)
    traceStore(subject, tracer)
  else if (isModelClass(subject)) traceModel(subject, tracer)
  else
    throw new TypeError(
      `trace needs a component, a store class or an operation, or a model, but got ${describe(subject)}.`,
    )
}

function startTrace(given: object, options: TraceOptions | false): () => void {
  const subject = given instanceof Store || given instanceof BaseRecord ? given.constructor : given
  tracers.get(subject)?.stop()
  const tracer = new Tracer(Object(subject).name, options || {})
  if (options) {
    patch(subject, tracer)
    tracer.checkNames()
    tracers.set(subject, tracer)
  }
  return () => tracer.stop()
}

/**
 * Logs the calls of a component, store class, model or operation, and why a component renders.
 * Returns its stop function; `trace(subject, false)` stops it too. In production it does nothing.
 */
export function trace(subject: object, options: TraceOptions | false = {}): () => void {
  return process.env.NODE_ENV === 'production' ? () => {} : startTrace(subject, options)
}
