import { currentRun } from './tracked-run.js'

/** A component, block or row: something with a place in the tree, and so with Preact's context. */
interface Owner {
  readonly context: Record<symbol, never>
}

/** Thrown by a read whose value depends on a place in the tree, from code that has none. */
export class NoOwnerError extends Error {}

/** The view whose render, hook, load, computed value or watch is running. */
export function currentOwner(): Owner | undefined {
  const owner: Partial<Owner> | undefined = currentRun?.owner ?? currentRun?.reader
  return owner?.context && (owner as Owner)
}
