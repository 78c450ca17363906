import type { Dictionary } from '../../utils/objects.js'
import { currentCache } from '../cache/cache.js'
import type { RecordClass } from './definition.js'
import { isSame, parseRow } from './encoding.js'

/** A page may come from a cache, so its rows count as older than all that was loaded or pushed. */
const OLDEST = { tick: 0, commit: 0 }

/** The record for a row that a server wrote into the page. Without an id, it is a new record. */
export function recordFromJson(model: RecordClass, given: Dictionary): object {
  const { primaryKey, attributes } = model.definition
  const cache = currentCache()
  const collection = cache.collection(model)
  if ((given[primaryKey] ?? null) === null) {
    const { [primaryKey]: _, ...row } = parseRow(model.definition, { ...given, [primaryKey]: 0 })
    return new model(Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)))
  }

  const row = parseRow(collection.definition, given)
  const entry = collection.entry(collection.idOf(row))
  const isKnown = entry.status !== 'unknown'
  if (!isKnown) {
    entry.expectedModel = model
    entry.receive(row, { cause: 'read', version: OLDEST })
    // A live transport then loads it again, if there has been a commit that it was not told of.
    cache.noteAnswer(OLDEST)
  }
  // Where the page and the cache disagree, or the page left something out, the server decides.
  const isInDoubt = isKnown
    ? Object.keys(row).some((name) => !isSame(row[name], entry.saved[name]))
    : [...attributes.values()].some(({ name, optional }) => !optional && !(name in row))
  if (isInDoubt) collection.lookup(entry.key).reload()
  return entry.record
}
