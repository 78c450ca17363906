import { captureConsole } from '../../src/devtools/console/capture.js'
import { type LogEntry, MAX_ENTRIES } from '../../src/devtools/console/log.js'
import { Stopped } from './guard.js'
import { inNextTask } from './next-task.js'
import { type Report, SCRIPT_NAME } from './protocol.js'

const SANDBOX_URL = document.currentScript?.getAttribute('src')

/** Matches what browsers call the user's code: its URL, or its `sourceURL` if they heed that. */
let userScript = SCRIPT_NAME

/** A URL for the user's code. WebKit gives neither the line nor the message of an inline script's error. */
export function scriptUrl(code: string): string {
  const named = `${code}\n//# sourceURL=${SCRIPT_NAME}`
  const url = URL.createObjectURL(new Blob([named], { type: 'text/javascript' }))
  userScript = `(?:${SCRIPT_NAME}|${url})`
  return url
}

/** The innermost line of the user's code in an error's stack. */
export function lineOf(error: unknown): number | undefined {
  const line = error instanceof Error && error.stack?.match(`${userScript}:(\\d+)`)?.[1]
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
    // A thrown string has no stack.
    const isInUserCode = isThrown && event.filename !== SANDBOX_URL
    this.add({ ...entry, line: lineOf(error) ?? ((isInUserCode && event.lineno) || undefined) })
  }
}
