/**
 * The only file that knows private members of @preact/signals-core. Their short names are the ones
 * that @preact/signals relies on too, and tests pin what we assume of them.
 */
import { Effect, type Signal } from '@preact/signals-core'

interface OpenEffect {
  /** Starts recording reads, and returns the function that stops. */
  S(): () => void
  dispose(): void
}

// The package's declarations hide these members.
const BaseEffect = Effect as unknown as new () => OpenEffect

/** An effect that leaves it to its subclass to decide when to run again. */
export abstract class Subscriber extends BaseEffect {
  /** Called when something recorded has changed. */
  abstract notify(): void

  record(): () => void {
    return this.S()
  }

  c(): void {
    this.notify()
  }
}

/** Reads a signal that was never read before, and tells whether anything recorded the read. */
export function recordRead(signal: Signal<number>): boolean {
  signal.value
  // `n` links a signal to the reader that is running.
  return (signal as Signal<number> & { n?: object }).n !== undefined
}
