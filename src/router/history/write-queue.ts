import type { ParsedUrl } from '../transitions/urls.js'

export interface HistoryWrite {
  target: ParsedUrl
  readonly isReplacing: boolean
}

/**
 * WebKit refuses more than 100 writes in 10 seconds. These allow 50 at once and 29 more at
 * intervals, which leaves room for the links that are followed meanwhile.
 */
const LIMIT_PERIOD_MS = 10_000
const MAX_BURST_WRITES = 50
const INTERVAL_MS = 350

/** Keeps writes within the browser's limit, and repeats those that it refuses nonetheless. */
export class WriteQueue {
  readonly waiting: HistoryWrite[] = []
  readonly #write: (write: HistoryWrite) => void
  readonly #report: (error: unknown) => void
  #recentTimes: number[] = []
  #timer: ReturnType<typeof setTimeout> | undefined
  #isRefused = false

  constructor(write: (write: HistoryWrite) => void, report: (error: unknown) => void) {
    this.#write = write
    this.#report = report
  }

  /** Gives false if the write has failed for good. */
  add(write: HistoryWrite): boolean {
    const last = this.waiting.at(-1)
    // Of several URLs for one entry, only the newest matters.
    if (last && write.isReplacing) last.target = write.target
    else this.waiting.push(write)
    this.#recentTimes = this.#recentTimes.filter((time) => time > Date.now() - LIMIT_PERIOD_MS)
    if (!write.isReplacing || this.#recentTimes.length < MAX_BURST_WRITES) return this.flush()
    this.#flushLater()
    return true
  }

  /** Writes all that the browser takes now. Gives false if the last write has failed for good. */
  flush(): boolean {
    let isWritten = true
    for (const write of [...this.waiting]) {
      try {
        this.#write(write)
        this.#recentTimes.push(Date.now())
        isWritten = true
      } catch (error) {
        const isOverLimit = Object(error).name === 'SecurityError'
        // Once for each run of refusals, and not at every attempt.
        if (!isOverLimit || !this.#isRefused) this.#report(error)
        if (isOverLimit) {
          this.#isRefused = true
          this.#flushLater()
          return true
        }
        isWritten = false
      }
      this.waiting.shift()
    }
    this.clear()
    return isWritten
  }

  clear(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#isRefused = false
    this.waiting.length = 0
  }

  #flushLater(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined
      this.flush()
    }, INTERVAL_MS)
  }
}
