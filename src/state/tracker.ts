import { Subscriber } from './signal-internals.js'
import { currentRun, runTracked, type TrackedRun } from './tracked-run.js'

export interface Reader {
  /** Names the reader in an error. */
  readonly label: string
  /** Something that it read has changed. It should run again soon, but not now. */
  invalidate(): void
}

const MAX_RERUN_CHAIN = 100

/** How many runs in a row, each caused by a write in the one before, led to the present one. */
let chain = 0

let onWake: ((reader: Reader) => void) | undefined

/** Makes changes, and tells `listener` of each reader that they wake. */
export function observeWakes(change: () => void, listener: (reader: Reader) => void): void {
  const outer = onWake
  onWake = listener
  try {
    change()
  } finally {
    onWake = outer
  }
}

function continueChain(length: number, reader: Reader): void {
  if (length > MAX_RERUN_CHAIN) {
    chain = 0
    throw new Error(
      `${reader.label} keeps changing state that it reads. Make the change in a handler.`,
    )
  }
  chain = length
  queueMicrotask(() => {
    chain = 0
  })
}

/** Records what a reader's block reads, and tells the reader when any of it changes. */
export class Tracker extends Subscriber {
  readonly #reader: Reader
  #chain = 0

  constructor(reader: Reader) {
    super()
    this.#reader = reader
  }

  notify(): void {
    this.#chain = currentRun ? chain + 1 : 0
    this.#reader.invalidate()
    onWake?.(this.#reader)
  }

  run<T>(block: () => T): TrackedRun<T> {
    return runTracked(block, this.#reader, this)
  }

  override record(): () => void {
    const length = this.#chain
    this.#chain = 0
    if (length) continueChain(length, this.#reader)
    return super.record()
  }
}
