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
/** For a history that must never meet the limit. The rest is left to other scripts. */
const MAX_SAFE_WRITES = 90

/** Keeps writes within the browser's limit, and repeats those that it refuses nonetheless. */
export class WriteQueue {
  readonly waiting: HistoryWrite[] = []
  readonly #write: (write: HistoryWrite) => void
  readonly #report: (error: unknown) => void
  readonly #mayBeRefused: boolean
  #recentTimes: number[] = []
  #timer: ReturnType<typeof setTimeout> | undefined
  #isRefused = false

  /** Unless writes `mayBeRefused`, pushes too wait well before the limit. */
  constructor(
    write: (write: HistoryWrite) => void,
    report: (error: unknown) => void,
    mayBeRefused: boolean,
  ) {
    this.#write = write
    this.#report = report
    this.#mayBeRefused = mayBeRefused
  }

  /** Gives false if the write has failed for good. */
  add(write: HistoryWrite): boolean {
    const last = this.waiting.at(-1)
    // Of several URLs for one entry, only the newest matters.
    if (last && write.isReplacing) last.target = write.target
    else this.waiting.push(write)
    const isThrottled = write.isReplacing && this.#countRecent() >= MAX_BURST_WRITES
    return isThrottled ? this.#flushLater() : this.flush()
  }

  /** Writes all that the browser takes now. Gives false if the last write has failed for good. */
  flush(): boolean {
    let isWritten = true
    for (const write of [...this.waiting]) {
      if (this.#countRecent() >= MAX_SAFE_WRITES && !this.#mayBeRefused) return this.#flushLater()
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
          return this.#flushLater()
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

  #countRecent(): number {
    this.#recentTimes = this.#recentTimes.filter((time) => time > Date.now() - LIMIT_PERIOD_MS)
    return this.#recentTimes.length
  }

  /** Gives true, since a write that waits has not failed. */
  #flushLater(): true {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined
      this.flush()
    }, INTERVAL_MS)
    return true
  }
}
