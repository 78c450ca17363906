import { inNextTask } from './next-task.js'
import type { Place } from './protocol.js'

const LIMIT_SECONDS = 2
const TICKS_PER_LOOK = 16
/** Time spent on a few dialogs is the user's. A loop of them is stopped like any other. */
const FREE_DIALOGS = 5

export class Stopped extends Error {
  override name = 'Stopped'
}

export interface GuardListener {
  stopped(error: Stopped, loop: Place | undefined): void
  dialog(): void
}

/** A loop in a timer would start again at once, for good. Ids count up, so the newest tells them all. */
function cancelTimers(): void {
  for (let id = window.setTimeout(() => {}); id > 0; id--) clearTimeout(id)
  for (let id = requestAnimationFrame(() => {}); id > 0; id--) cancelAnimationFrame(id)
}

/** Gives `tick`, which loops and functions call. It throws once the page has been busy too long. */
export function createGuard(listener: GuardListener): (line?: number, file?: string) => void {
  let since: number | undefined
  let ticks = 0
  let dialogs = 0
  let loopLine: number | undefined
  let loopFile: string | undefined
  let error: Stopped | undefined

  function rest(): void {
    if (error) cancelTimers()
    since = loopLine = error = undefined
    dialogs = 0
  }

  for (const name of ['alert', 'confirm', 'prompt'] as const) {
    const show = window[name].bind(window)
    Reflect.set(window, name, (...args: [string]) => {
      listener.dialog()
      const answer = show(...args)
      if (since !== undefined && ++dialogs <= FREE_DIALOGS) since = performance.now()
      else ticks = -1
      return answer
    })
  }

  return (line, file) => {
    // Once stopped, all code stays stopped for this task, so no `catch` can carry on.
    if (error) throw error
    loopLine = line ?? loopLine
    loopFile = file ?? loopFile
    if (since === undefined) {
      since = performance.now()
      inNextTask(rest)
    }
    if (++ticks % TICKS_PER_LOOK || performance.now() - since < LIMIT_SECONDS * 1000) return
    error = new Stopped(
      `Stopped after ${LIMIT_SECONDS} seconds without a pause. Is there an endless loop?`,
    )
    listener.stopped(error, loopLine ? { file: loopFile, line: loopLine } : undefined)
    throw error
  }
}
