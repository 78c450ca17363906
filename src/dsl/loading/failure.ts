import type { Signal } from '@preact/signals-core'
import { sourcesOf } from '../../state/signal-internals.js'
import type { FailedLoad } from '../../state/tracked-run.js'

/** The error that a rescue is showing, and the loads behind it. */
export class Failure {
  readonly error: unknown
  readonly #loads = new Set<FailedLoad>()
  /** What those loads read, with its value then. A component's load is gone with its component. */
  readonly #inputs = new Map<Signal<unknown>, unknown>()

  constructor(error: unknown) {
    this.error = error
  }

  /** Tracked. True once a load has started again, or would have. */
  get isOver(): boolean {
    return (
      [...this.#loads].some((load) => !load.failed) ||
      [...this.#inputs].some(([input, value]) => input.value !== value)
    )
  }

  add(loads: FailedLoad[]): void {
    for (const load of loads) {
      this.#loads.add(load)
      for (const input of sourcesOf(load.tracker ?? {})) this.#inputs.set(input, input.peek())
    }
  }

  reload(): void {
    for (const load of this.#loads) if (load.failed) load.reload()
  }
}
