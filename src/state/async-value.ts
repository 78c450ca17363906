import { batch, signal, untracked } from '@preact/signals-core'
import { setBusy } from './quiet.js'
import type { LoadResult } from './until-loaded.js'

/**
 * The state of something that loads: the run under way, and the outcome of the last. There is one
 * run at a time, and `quiet()` is false while it lasts.
 */
export class AsyncValue<T> {
  readonly outcome = signal<LoadResult<T> | undefined>()
  /** Resolves when the run under way ends, in whatever way. Empty while there is none. */
  readonly arrival = signal<Promise<void> | undefined>()
  #controller: AbortController | undefined
  #arrive: (() => void) | undefined

  /** Tracked. */
  get failed(): boolean {
    return 'error' in (this.outcome.value ?? {})
  }

  /** Starts a run. Its signal is aborted if another overtakes it, and it must then not `finish`. */
  begin(keepsValue?: boolean): AbortSignal {
    const controller = new AbortController()
    untracked(() => {
      if (!keepsValue || this.failed) this.outcome.value = undefined
      this.replaceRun(controller)?.abort()
    })
    return controller.signal
  }

  finish(outcome: LoadResult<T>): void {
    batch(() => {
      this.outcome.value = outcome
      this.replaceRun()
    })
  }

  /** Resolves once no run is under way. */
  async settled(): Promise<void> {
    while (this.#controller) await this.arrival.peek()
  }

  /** Ends the run under way, if any, and gives its controller. */
  protected replaceRun(next?: AbortController): AbortController | undefined {
    const old = this.#controller
    this.#arrive?.()
    this.#controller = next
    this.arrival.value =
      next &&
      new Promise((resolve) => {
        this.#arrive = resolve
      })
    setBusy(this, !!next)
    return old
  }
}
