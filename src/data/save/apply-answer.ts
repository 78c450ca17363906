import { reportUncaught } from '../../state/report.js'
import type { Entry } from '../cache/entry.js'
import { commitsBetween, isOlder, type Version } from '../cache/version.js'
import { isSame, parseRow } from '../model/encoding.js'
import type { Row } from '../query/data.js'
import type { Write } from '../transport.js'

/** A write, with the state of its entry when it was made. */
export interface SentWrite {
  entry: Entry
  write: Write
  edits: Row
  version: Version | undefined
}

/** The row as written. A faulty field must not make a write that stands look failed. */
function rowOf({ entry, write }: SentWrite, answer: unknown): Row {
  const { definition } = entry.collection
  const { primaryKey } = definition
  const id = write.id ?? Object(answer)[primaryKey] ?? write.values[primaryKey]
  const written = { ...write.values, ...parseRow(definition, { [primaryKey]: id }) }
  try {
    return { ...written, ...parseRow(definition, { ...Object(answer), [primaryKey]: id }) }
  } catch (error) {
    reportUncaught(error)
    return written
  }
}

/** Points the records that were linked to a new one at its id. */
function passOnId(parent: Entry): void {
  for (const child of parent.dependents ?? []) {
    for (const [attribute, linked] of child.links ?? []) {
      if (linked === parent) child.edit({ [attribute]: parent.key })
    }
  }
}

/** Takes in the answer to a write that stands. Edits made since it was sent stay. */
export function applyAnswer(sent: SentWrite, answer: unknown, version: Version): void {
  const { entry, write } = sent
  const { collection } = entry
  const event = { cause: write.action, version }
  collection.cache.hasServerChanges = true
  if (write.action === 'destroy') {
    entry.receive({}, event)
    return
  }

  const row = { ...rowOf(sent, answer) }
  // Without commit numbers, a push or read that came during the save may be older or newer than its
  // answer. Where the two disagree, what was written stands, and the row is loaded again.
  const isInDoubt =
    entry.version !== sent.version && Number.isNaN(commitsBetween(version, entry.version))
  const disputed = Object.keys(row).filter(
    (name) => isInDoubt && !isSame(row[name], entry.saved[name]),
  )
  for (const name of disputed) if (!(name in write.values)) delete row[name]

  // If an earlier try went unanswered, a read or push may have made a second record of the row.
  const twin = write.action === 'create' ? collection.entries.get(collection.idOf(row)) : undefined
  if (twin?.status === 'present')
    twin.receive({}, { cause: 'hide', version: twin.version ?? version })

  const wasPlaceholder = entry.status === 'unknown'
  entry.update(() => {
    const edits = { ...entry.edits }
    for (const name in sent.edits) {
      if (!isSame(edits[name], sent.edits[name])) continue
      delete edits[name]
      entry.links?.delete(name)
    }
    entry.edits = edits
    if (write.action === 'create') collection.entries.set(collection.idOf(row), entry)
    if (!(isInDoubt && entry.isGone) && !isOlder(version, entry.version)) entry.merge(row, event)
  }, event)
  if (write.action === 'create') passOnId(entry)
  if (disputed.length || wasPlaceholder) collection.lookup(entry.key).reload()
}
