import { signal } from '@preact/signals-core'

const busy = new Set<object>()
const isQuiet = /* @__PURE__ */ signal(true)

/** Says whether `worker` has a load under way. */
export function setBusy(worker: object, isBusy: boolean): void {
  if (isBusy) busy.add(worker)
  else busy.delete(worker)
  isQuiet.value = !busy.size
}

/** True when nothing is loading anywhere. Tracked. */
export function quiet(): boolean {
  return isQuiet.value
}
