import { elementsMade } from '../preact-internals.js'
import { located } from './owner.js'
import { warn } from './warn.js'

function isNothing(output: unknown): boolean {
  return output === undefined || (Array.isArray(output) && output.every(isNothing))
}

function isGenerator(value: unknown): value is Generator {
  return Object.prototype.toString.call(value) === '[object Generator]'
}

/**
 * Runs a block, a row or a render, and warns if it made elements and gave none back. One that says
 * `return` or `yield` anywhere is taken to mean it.
 */
export function output<Args extends unknown[]>(
  block: (...args: Args) => unknown,
  ...args: Args
): unknown {
  const before = elementsMade()
  const result = block(...args)
  // The caller would run a generator to its end too.
  const shown = isGenerator(result) ? [...result] : result
  if (elementsMade() > before && isNothing(shown) && !/\b(return|yield)\b/.test(`${block}`)) {
    warn(
      `${located('A block')} made elements, but gave none back, so nothing shows. ` +
        'Either return them, in an array if there are several, or yield them from a function*.',
    )
  }
  return shown
}
