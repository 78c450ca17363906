import { observable } from '../../state/observable.js'

export const LEVELS = ['log', 'warn', 'error', 'input', 'result'] as const

export interface LogEntry {
  readonly level: (typeof LEVELS)[number]
  readonly text: string
  /** The line of the user's code that it came from. */
  readonly line?: number | undefined
  /** That line's file, where there are several. */
  readonly file?: string | undefined
  /** How many groups it is in. */
  readonly depth?: number | undefined
}

export interface Row extends LogEntry {
  count: number
}

/** The newest entries are kept. */
export const MAX_ENTRIES = 500

function isRepeat(last: LogEntry, entry: LogEntry): boolean {
  return (['level', 'text', 'line', 'file', 'depth'] as const).every(
    (key) => last[key] === entry[key],
  )
}

/** What a console shows. */
export class Log {
  readonly rows: Row[] = observable([])
  #waiting: LogEntry[] = []

  /** Entries may come from within a render, so state is written only afterwards. */
  add(entry: LogEntry): void {
    if (this.#waiting.push(entry) === 1) queueMicrotask(() => this.#flush())
  }

  clear(): void {
    this.#waiting = []
    queueMicrotask(() => this.rows.splice(0))
  }

  #flush(): void {
    for (const entry of this.#waiting.splice(0).slice(-MAX_ENTRIES)) {
      const last = this.rows.at(-1)
      if (last && isRepeat(last, entry)) last.count++
      else this.rows.push({ ...entry, count: 1 })
    }
    if (this.rows.length > MAX_ENTRIES) this.rows.splice(0, this.rows.length - MAX_ENTRIES)
  }
}
