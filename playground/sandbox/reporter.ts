import { captureConsole } from '../../src/devtools/console/capture.js'
import { type LogEntry, MAX_ENTRIES } from '../../src/devtools/console/log.js'
import { Stopped } from './guard.js'
import { inNextTask } from './next-task.js'
import { placeOf } from './places.js'
import type { Report } from './protocol.js'

/** Sends the console's output to the playground, a task's worth at a time. */
export class Reporter {
  hasSeenError = false
  #waiting: LogEntry[] = []
  readonly send: (report: Report) => void

  constructor(port: MessagePort) {
    this.send = (report) => port.postMessage(report)
    // The user's frames may lie deep below the library's.
    Reflect.set(Error, 'stackTraceLimit', 100)
    captureConsole({
      add: (entry, cause) => {
        if (cause) this.#addUncaught(entry, cause)
        else this.add({ ...entry, ...placeOf(new Error()) })
      },
      clear: () => {
        this.#waiting = []
        this.send({ type: 'clear' })
      },
    })
  }

  add(entry: LogEntry): void {
    const count = this.#waiting.push(entry)
    if (count === 1) inNextTask(() => this.flush())
    if (count > 2 * MAX_ENTRIES) this.#waiting.splice(0, MAX_ENTRIES)
  }

  flush(): void {
    if (this.#waiting.length) this.send({ type: 'log', entries: this.#waiting.splice(0) })
  }

  #addUncaught(entry: LogEntry, event: ErrorEvent | PromiseRejectionEvent): void {
    event.preventDefault()
    this.hasSeenError = true
    const error: unknown = event instanceof ErrorEvent ? event.error : event.reason
    // The guard has said so itself.
    if (error instanceof Stopped) return
    this.add({ ...entry, ...placeOf(error) })
  }
}
