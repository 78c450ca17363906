import { describe } from '../utils/describe.js'

/** A busy page may never be idle. */
const MAX_IDLE_WAIT_MS = 2000

/** Runs `start` at the moment that `data-when` names. Returns the function that calls it off. */
export function waitUntil(moment: string, element: Element, start: () => void): () => void {
  if (moment === 'visible') {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return
      observer.disconnect()
      start()
    })
    observer.observe(element)
    return () => observer.disconnect()
  }
  if (moment !== 'idle') {
    throw new TypeError(`data-when must be "visible" or "idle", but is ${describe(moment)}.`)
  }
  // Safari has no idle callbacks.
  if (typeof requestIdleCallback !== 'function') {
    const timer = setTimeout(start)
    return () => clearTimeout(timer)
  }
  const request = requestIdleCallback(start, { timeout: MAX_IDLE_WAIT_MS })
  return () => cancelIdleCallback(request)
}
