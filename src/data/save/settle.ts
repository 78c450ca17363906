import { reportUncaught } from '../../state/report.js'
import type { Entry } from '../cache/entry.js'
import { isOlder, type Moment, versionGap } from '../cache/moment.js'
import { admitRow, isSame } from '../model/encoding.js'
import type { Row } from '../query/data.js'
import type { Write } from '../transport.js'

/** A write, with the state of its entry when it was made. */
export interface Sent {
  entry: Entry
  write: Write
  edits: Row
  moment: Moment | undefined
}

/** The row as written. A faulty field must not make a write that stands look failed. */
function rowOf({ entry, write }: Sent, answer: unknown): Row {
  const { definition } = entry.table
  const { primaryKey } = definition
  const id = write.id ?? Object(answer)[primaryKey] ?? write.values[primaryKey]
  const written = { ...write.values, ...admitRow(definition, { [primaryKey]: id }) }
  try {
    return { ...written, ...admitRow(definition, { ...Object(answer), [primaryKey]: id }) }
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
export function settle(sent: Sent, answer: unknown, moment: Moment): void {
  const { entry, write } = sent
  const { table } = entry
  const news = { cause: write.action, moment }
  table.cache.hasNews = true
  if (write.action === 'destroy') {
    entry.receive({}, news)
    return
  }

  const row = { ...rowOf(sent, answer) }
  // Without versions, nothing says whether word that came meanwhile is older or newer than this.
  const isInDoubt = entry.moment !== sent.moment && Number.isNaN(versionGap(moment, entry.moment))
  const disputed = Object.keys(row).filter(
    (name) => isInDoubt && !isSame(row[name], entry.saved[name]),
  )
  for (const name of disputed) if (!(name in write.values)) delete row[name]

  // A row whose answer was long in coming may have arrived by itself.
  const twin = write.action === 'create' ? table.entries.get(table.idOf(row)) : undefined
  if (twin?.status === 'present') twin.receive({}, { cause: 'hide', moment: twin.moment ?? moment })

  const wasPlaceholder = entry.status === 'unknown'
  entry.update(() => {
    const edits = { ...entry.edits }
    for (const name in sent.edits) {
      if (!isSame(edits[name], sent.edits[name])) continue
      delete edits[name]
      entry.links?.delete(name)
    }
    entry.edits = edits
    if (write.action === 'create') table.entries.set(table.idOf(row), entry)
    if (!(isInDoubt && entry.isGone) && !isOlder(moment, entry.moment)) entry.absorb(row, news)
  }, news)
  if (write.action === 'create') passOnId(entry)
  if (disputed.length || wasPlaceholder) table.lookup(entry.key).reload()
}
