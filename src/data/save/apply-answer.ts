import { reportUncaught } from '../../state/report.js'
import type { Entry } from '../cache/entry.js'
import { commitsBetween, isOlder, type Version } from '../cache/version.js'
import { isSame, parseRow } from '../model/encoding.js'
import { asKey } from '../model/links.js'
import type { Row } from '../query/data.js'
import type { Write } from '../transport.js'

/** A write, with the state of its entry when it was made. */
export interface SentWrite {
  entry: Entry
  write: Write
  edits: Row
  /** The edits of the record itself that it holds. They differ from `edits` for a working copy. */
  originalEdits: Row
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
      if (linked === parent)
        child.edit({ [attribute]: asKey(child.definition, attribute, parent.key) })
    }
  }
}

/** Drops the edits that were written, unless they have changed again since. */
function dropWritten(entry: Entry, written: Row): void {
  const edits = { ...entry.edits }
  for (const name in written) {
    if (!isSame(edits[name], written[name])) continue
    delete edits[name]
    entry.links?.delete(name)
  }
  entry.edits = edits
}

/** Takes in the answer to a write that stands. Edits made since it was sent stay. */
export function applyAnswer(sent: SentWrite, answer: unknown, version: Version): void {
  const { write } = sent
  const entry = sent.entry.original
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
    dropWritten(entry, sent.originalEdits)
    if (write.action === 'create') collection.entries.set(collection.idOf(row), entry)
    if (!(isInDoubt && entry.isGone) && !isOlder(version, entry.version)) entry.merge(row, event)
  }, event)
  if (sent.entry !== entry) sent.entry.update(() => dropWritten(sent.entry, sent.edits))
  if (write.action === 'create') new Set([entry, sent.entry]).forEach(passOnId)
  if (disputed.length || wasPlaceholder) collection.lookup(entry.key).reload()
}
