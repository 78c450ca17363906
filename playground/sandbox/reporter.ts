import { captureConsole } from '../../src/devtools/console/capture.js'
import { type LogEntry, MAX_ENTRIES } from '../../src/devtools/console/log.js'
import { Stopped } from './guard.js'
import { inNextTask } from './next-task.js'
import { type Report, SCRIPT_NAME } from './protocol.js'

const USER_FRAME = new RegExp(`${SCRIPT_NAME}:(\\d+)`)

/** The innermost line of the user's code in an error's stack. */
export function lineOf(error: unknown): number | undefined {
  const line = error instanceof Error ? USER_FRAME.exec(error.stack ?? '')?.[1] : undefined
  return line ? Number(line) : undefined
}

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
        else this.add({ ...entry, line: lineOf(new Error()) })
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
    const isThrown = event instanceof ErrorEvent
    const error: unknown = isThrown ? event.error : event.reason
    // The guard has said so itself.
    if (error instanceof Stopped) return
    // A bad import, or a thrown string, has no stack. Only the sandbox's bundle has a file name.
    const isInUserCode = isThrown && !event.filename.endsWith('sandbox.js')
    this.add({ ...entry, line: lineOf(error) ?? ((isInUserCode && event.lineno) || undefined) })
  }
}
