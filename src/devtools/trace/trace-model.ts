import { entryOf } from '../../data/cache/entry.js'
import { traceMethods } from './trace-store.js'
import type { Tracer } from './tracer.js'

/** These run at every read, and would drown the rest. */
const READS = 'all toJSON belongs_to has_one has_many Relation'.split(' ')

/** Traces a model's own methods, its scopes and finders, and what changes a record. */
export function traceModel(model: { prototype: object }, tracer: Tracer): void {
  // From the entry, since reading the attributes of a placeholder would wait for them.
  const stateOf = (self: unknown) => () => entryOf(self).current
  traceMethods(model.prototype, Object.prototype, tracer, stateOf, READS)
  traceMethods(model, Function.prototype, tracer, () => undefined, READS)
}
