/** Changes to a working copy's `has_many` and `has_one`. They edit other records, so they wait for its save. */
import type { Entry } from '../cache/entry.js'
import type { Association } from '../query/relation.js'

interface Staged {
  /** Tells the copy's associations apart. */
  name: string
  target: Entry
  isAdded: boolean
  apply(): void
}

const changesByCopy = new WeakMap<Entry, readonly Staged[]>()

export function stagedOf(copy: Entry): readonly Staged[] {
  return changesByCopy.get(copy) ?? []
}

function setStaged(copy: Entry, changes: readonly Staged[]): void {
  changesByCopy.set(copy, changes)
  copy.notify('has_many')
}

export function dropStaged(copy: Entry, dropped = stagedOf(copy)): void {
  if (!dropped.length) return
  const kept = stagedOf(copy).filter((change) => !dropped.includes(change))
  setStaged(copy, kept)
}

/** The association as a working copy has it. Of the changes to one record, the last counts. */
export function withStaging(association: Association, name: string): Association {
  const { owner } = association

  function stage(target: Entry, isAdded: boolean): void {
    if (target.status === 'new') target.collection.staged.set(target.key, target)
    const others = stagedOf(owner).filter((one) => one.name !== name || one.target !== target)
    const apply = () => (isAdded ? association.add(target) : association.remove(target))
    setStaged(owner, [...others, { name, target, isAdded, apply }])
  }

  return {
    ...association,
    add: (target) => stage(target, true),
    remove: (target) => stage(target, false),
    staged() {
      owner.track('has_many')
      const changes = stagedOf(owner).filter((one) => one.name === name)
      return new Map(changes.map(({ target, isAdded }) => [target, isAdded]))
    },
  }
}
