import { act } from '@testing-library/preact'
import { quiet } from '../state/quiet.js'
import { watch } from '../state/watch.js'

/** Below the five seconds after which most runners end a test with a vaguer message. */
const DEFAULT_TIMEOUT = 4000

/** Taken now, before a test can fake them. */
const { setTimeout, clearTimeout } = globalThis

/** Lets every microtask run. A message, since tests often fake the timers. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close()
      resolve()
    }
    port2.postMessage(null)
  })
}

/** Waits until no load or transition is under way, and the page shows the result. */
export async function settled({
  timeout = DEFAULT_TIMEOUT,
}: {
  timeout?: number
} = {}): Promise<void> {
  let isOverdue = false
  let wake = (): void => {}
  const timer = setTimeout(() => {
    isOverdue = true
    wake()
  }, timeout)
  const stop = watch(() => quiet() && wake())
  try {
    // What has arrived may render something that loads in turn.
    for (await act(nextTask); !quiet(); await act(nextTask)) {
      if (isOverdue) throw new Error(`settled: something is still loading after ${timeout} ms.`)
      await new Promise<void>((resolve) => {
        wake = resolve
      })
    }
  } finally {
    clearTimeout(timer)
    stop()
  }
}
