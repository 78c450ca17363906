/** Which records one save writes, and in what order. */
import type { Entry } from '../cache/entry.js'

/** The new records that a record's foreign keys point at. */
export function newParents(entry: Entry): [attribute: string, parent: Entry][] {
  return [...entry.definition.attributes.keys()].flatMap((attribute) => {
    const parent = entry.linkOf(attribute)
    return parent?.status === 'new' ? [[attribute, parent] as [string, Entry]] : []
  })
}

/** The record and all that is saved with it, each after the new records that it points at. */
export function gather(root: Entry): Entry[] {
  // By original, so that a working copy is written in place of its record.
  const found = new Map([[root.original, root]])
  const add = (entry: Entry): unknown =>
    found.has(entry.original) || found.set(entry.original, entry)
  for (const entry of found.values()) {
    for (const [, parent] of newParents(entry)) add(parent)
    // The records that wait for a new one's id are saved with whatever creates it.
    const waiting = entry.status === 'new' ? entry.original.dependents : undefined
    for (const dependent of [...(entry.dependents ?? []), ...(waiting ?? [])]) {
      // A working copy that points at a new record is left for its own save.
      if (!dependent.isGone && dependent === dependent.original) add(dependent)
    }
  }
  const ordered: Entry[] = []
  const visit = ({ original }: Entry): void => {
    const entry = found.get(original)
    if (!entry) return
    found.delete(original)
    for (const [, parent] of newParents(entry)) visit(parent)
    ordered.push(entry)
  }
  found.forEach(visit)
  return ordered
}
