import { currentAttempt } from './attempt.js'

const MOST_RUNS = 50
const WITHIN = 2000

const makers = /* @__PURE__ */ new WeakMap<object, { since: number; runs: Set<object> }>()

/** A render that makes a resource starts a new load each time that the last one arrives. */
export function checkResourceMaker(): void {
  const reader = currentAttempt?.reader
  if (!currentAttempt || !reader) return
  const known = makers.get(reader)
  const maker =
    known && Date.now() - known.since < WITHIN
      ? known
      : { since: Date.now(), runs: new Set<object>() }
  makers.set(reader, maker)
  if (maker.runs.add(currentAttempt).size <= MOST_RUNS) return
  throw new Error(
    `${Reflect.get(reader, 'label')} makes a new resource each time it runs, so it never stops ` +
      'loading. Make the resource once, outside it, or use .load.',
  )
}
