/**
 * Makes the record of an existing entry. A model's own constructor may drop its arguments, but
 * `new.target` always reaches the base class, so the entry travels on that.
 */
import type { RecordClass } from '../model/definition.js'
import type { Entry } from './entry.js'

interface Existing {
  entry: Entry
  /** The object to make over, if the row already has one of another class. */
  record?: object
}

const EXISTING = Symbol()

export function construct(model: RecordClass, existing: Existing): object {
  const get = (target: RecordClass, key: PropertyKey): unknown =>
    key === EXISTING ? existing : Reflect.get(target, key)
  return Reflect.construct(model, [], new Proxy(model, { get }))
}

/** Makes a record one of another class, with that class's fields, and keeps its identity. */
export function changeClass(record: object, model: RecordClass, entry: Entry): object {
  try {
    return construct(model, { entry, record: Object.setPrototypeOf(record, model.prototype) })
  } catch {
    // No object can be given the same #private fields twice.
    return construct(model, { entry })
  }
}

/** Given a constructor's `new.target`, what the record is for, unless it is a new one. */
export function existingFor(target: object): Existing | undefined {
  return Reflect.get(target, EXISTING)
}
