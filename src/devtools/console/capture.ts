import { formatLog, inspect } from './inspect.js'
import type { LogEntry } from './log.js'

export interface Listener {
  /** For an uncaught error, `cause` is the event. */
  add(entry: LogEntry, cause?: ErrorEvent | PromiseRejectionEvent): void
  clear(): void
}

type Method = (...args: unknown[]) => void

/** Copies the page's logs and uncaught errors to a listener. Returns its stop function. */
export function captureConsole(listener: Listener): () => void {
  const running = new AbortController()
  const { signal } = running
  const counts = new Map<unknown, number>()
  const timers = new Map<unknown, number>()
  let depth = 0

  function as(level: LogEntry['level']): Method {
    return (...args) => listener.add({ level, text: formatLog(args), depth })
  }

  function group(...args: unknown[]): void {
    as('log')(...args)
    depth++
  }

  function timeLog(label: unknown = 'default', ...args: unknown[]): void {
    const start = timers.get(label)
    if (start !== undefined)
      as('log')(`${label}: ${(performance.now() - start).toFixed(1)} ms`, ...args)
  }

  const copies: Record<string, Method> = {
    log: as('log'),
    info: as('log'),
    debug: as('log'),
    dir: as('log'),
    table: as('log'),
    trace: as('log'),
    warn: as('warn'),
    error: as('error'),
    assert: (holds, ...args) => holds || as('error')('Assertion failed:', ...args),
    clear: () => listener.clear(),
    count(label = 'default') {
      counts.set(label, (counts.get(label) ?? 0) + 1)
      as('log')(`${label}: ${counts.get(label)}`)
    },
    countReset: (label = 'default') => counts.delete(label),
    time: (label = 'default') => timers.has(label) || timers.set(label, performance.now()),
    timeLog,
    timeEnd(label = 'default') {
      timeLog(label)
      timers.delete(label)
    },
    group,
    groupCollapsed: group,
    groupEnd() {
      depth = Math.max(depth - 1, 0)
    },
  }

  for (const [name, copy] of Object.entries(copies)) {
    const original: Method = Reflect.get(console, name)
    const patched: Method = (...args) => {
      if (!signal.aborted) copy(...args)
      original.apply(console, args)
    }
    Reflect.set(console, name, patched)
    signal.addEventListener('abort', () => {
      // Someone who patched it since goes on calling ours, which now only passes calls on.
      if (Reflect.get(console, name) === patched) Reflect.set(console, name, original)
    })
  }

  function onError(event: ErrorEvent): void {
    const text = event.error == null ? event.message : `Uncaught ${inspect(event.error)}`
    listener.add({ level: 'error', text }, event)
  }

  function onRejection(event: PromiseRejectionEvent): void {
    listener.add({ level: 'error', text: `Uncaught (in promise) ${inspect(event.reason)}` }, event)
  }

  window.addEventListener('error', onError, { signal })
  window.addEventListener('unhandledrejection', onRejection, { signal })
  return () => running.abort()
}
