import { quiet } from '../state/quiet.js'

/** How long content may take to appear once nothing is known to be loading. */
const MAX_WAIT_MS = 3000

const USER_INPUT_EVENTS = ['wheel', 'touchstart', 'pointerdown', 'keydown']

/**
 * Calls `step` now and at each frame until it returns true, for the sake of content that is still
 * on its way. Gives up when the user scrolls, clicks or types. Returns its stop function.
 */
export function retryEachFrame(step: () => boolean): () => void {
  const running = new AbortController()
  const stop = (): void => running.abort()
  let deadline = Date.now() + MAX_WAIT_MS
  function run(): void {
    if (!quiet()) deadline = Date.now() + MAX_WAIT_MS
    if (running.signal.aborted || step() || Date.now() > deadline) stop()
    else requestAnimationFrame(run)
  }
  for (const type of USER_INPUT_EVENTS) {
    addEventListener(type, stop, { signal: running.signal, capture: true, passive: true })
  }
  run()
  return stop
}
