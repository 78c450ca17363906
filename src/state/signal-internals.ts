/**
 * The only file that knows private members of @preact/signals-core. Their short names are the ones
 * that @preact/signals relies on too, and tests pin what we assume of them.
 */
import { Effect, Signal } from '@preact/signals-core'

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

/**
 * A class of signals that start at zero and share their options. The package's constructor copies
 * those into each signal. Like its own computeds, these inherit from a signal instead.
 */
export function signalClass(unwatched: (this: Signal<number>) => void): new () => Signal<number> {
  class SlimSignal {
    /** The fields that change: value, version, running reader, first subscriber and last batch. */
    v = 0
    i = 0
    n: unknown
    t: unknown
    l = 0
  }
  Object.setPrototypeOf(SlimSignal.prototype, new Signal(0, { unwatched }))
  // Its prototype has made it a signal.
  return SlimSignal as unknown as new () => Signal<number>
}

/** Reads a signal that was never read before, and tells whether anything recorded the read. */
export function recordRead(signal: Signal<number>): boolean {
  signal.value
  // `n` links a signal to the reader that is running.
  return (signal as Signal<number> & { n?: object }).n !== undefined
}

interface SourceNode {
  /** The signal that was read, and the next link. */
  S: Signal & { s?: SourceNode; x?: unknown }
  n?: SourceNode
}

/** The signals that a subscriber has recorded, looking through computed ones unless they are `opaque`. */
export function sourcesOf(
  subscriber: object,
  opaque?: { has(signal: Signal<unknown>): boolean },
  found: Set<Signal<unknown>> = new Set(),
): Set<Signal<unknown>> {
  // `s` is the first link of an effect or a computed, and `x` a computed's function.
  for (let link = (subscriber as { s?: SourceNode }).s; link; link = link.n) {
    if (link.S.x && !opaque?.has(link.S)) sourcesOf(link.S, opaque, found)
    else found.add(link.S)
  }
  return found
}

/** Lets the running reader, if it has read the signal, take the present value for the one that it read. */
export function markAsSeen(signal: Signal<number>): void {
  // `i` is the version of a signal, and on a link the version that was read.
  const { n: link, i: version } = signal as Signal<number> & { n?: { i: number }; i: number }
  if (link && link.i >= 0) link.i = version
}
