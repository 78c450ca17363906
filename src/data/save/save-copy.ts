/** Saves a working copy. Its staged changes are made for the save, and taken back if that fails. */
import { batch } from '@preact/signals-core'
import type { Entry } from '../cache/entry.js'
import { dropDeferred, hasDeferred } from '../model/deferred.js'
import { revertDependent } from '../model/links.js'
import { dropStaged, stagedOf } from '../model/staged.js'
import type { Outcome } from '../model/types.js'
import { finishDeferred, isUnanswered, save } from './save.js'

const running = new WeakMap<Entry, Promise<Outcome>>()

async function saveWithStaged(copy: Entry): Promise<Outcome> {
  // A has_one that was replaced before it loaded has yet to stage its old record's removal.
  if (hasDeferred(copy)) {
    const outcome = await finishDeferred(copy, [copy])
    if (!outcome.success) return outcome
  }
  const earlier = new Set(copy.dependents)
  const changes = stagedOf(copy)
  batch(() => {
    for (const change of changes) change.apply()
  })
  const outcome = await save(copy)
  batch(() => {
    if (outcome.success) dropStaged(copy, changes)
    // What may have been written stays, so that the next save can ask about it.
    else if (!isUnanswered(copy)) {
      dropDeferred(copy)
      for (const one of [...(copy.dependents ?? [])]) {
        if (!earlier.has(one)) revertDependent(copy, one)
      }
    }
  })
  return outcome
}

/** One at a time, or a failure would take back the changes of the save that follows it. */
export async function saveCopy(copy: Entry): Promise<Outcome> {
  while (running.has(copy)) await running.get(copy)
  const saving = saveWithStaged(copy).finally(() => running.delete(copy))
  running.set(copy, saving)
  return saving
}
