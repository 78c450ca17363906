import { type Signal, signal } from '@preact/signals-core'
import { inAppContext } from './app-context.js'

function workload(): { busy: Set<object>; isQuiet: Signal<boolean> } {
  return inAppContext(workload, () => ({ busy: new Set(), isQuiet: signal(true) }))
}

/** Says whether `worker` has a load under way. */
export function setBusy(worker: object, isBusy: boolean): void {
  const { busy, isQuiet } = workload()
  if (isBusy) busy.add(worker)
  else busy.delete(worker)
  isQuiet.value = !busy.size
}

/** True when nothing is loading anywhere. Tracked. */
export function quiet(): boolean {
  return workload().isQuiet.value
}
