import { evaluate } from '../state/evaluate.js'
import { isPlain } from '../utils/objects.js'
import { Relation } from './query/relation.js'

/** A query that is handed back is meant to be read, also in a list or an object. */
function readQueries(result: unknown): void {
  const found = new Set([result])
  for (const part of found) {
    if (part instanceof Relation) part.length
    else if (Array.isArray(part) || isPlain(part)) {
      for (const value of Object.values(part)) found.add(value)
    }
  }
}

/**
 * Runs a block again and again until all that it reads is there, and resolves with its result.
 * Rejects if a load fails: `const todo = await load(() => Todo.find(7))`.
 */
export async function load<T>(block: () => T): Promise<T> {
  const read = (): T => {
    const value = block()
    readQueries(value)
    return value
  }
  return evaluate('load', read, { retriesFailures: true })
}
