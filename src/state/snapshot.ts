import { copyData } from '../utils/copy.js'
import { isData } from '../utils/objects.js'
import { raw } from './proxies.js'

/** A tracked instance, such as a store, counts as its fields. */
function opens(value: unknown): value is object {
  return isData(value) || raw(value) !== value
}

function leaf(value: unknown): unknown {
  if (value instanceof Date) return new Date(value)
  return typeof value === 'function' ? undefined : value
}

/** A deep, plain, untracked copy, for `structuredClone`, `postMessage` or history state. */
export function snapshot<T>(value: T): T {
  return copyData(value, { opens, leaf })
}
