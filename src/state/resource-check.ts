import { currentRun } from './tracked-run.js'

const MAX_RUNS = 50
const WINDOW_MS = 2000

const makers = /* @__PURE__ */ new WeakMap<object, { since: number; runs: Set<object> }>()

/** A render that makes a resource starts a new load each time that the last one arrives. */
export function checkResourceMaker(): void {
  const reader = currentRun?.reader
  if (!currentRun || !reader) return
  const known = makers.get(reader)
  const maker =
    known && Date.now() - known.since < WINDOW_MS
      ? known
      : { since: Date.now(), runs: new Set<object>() }
  makers.set(reader, maker)
  if (maker.runs.add(currentRun).size <= MAX_RUNS) return
  throw new Error(
    `${Reflect.get(reader, 'label')} makes a new resource each time it runs, so it never stops ` +
      'loading. Make the resource once, outside it, or use .load.',
  )
}
