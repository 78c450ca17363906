/**
 * The server cuts a page without knowing of unsaved edits. Each edited row shifts the page by one
 * place at most, so a somewhat wider page holds all that the right one needs.
 */
import type { Collations, QueryData, Row } from '../query/data.js'
import { compareRows } from '../query/match.js'
import type { Entry } from './entry.js'

/** The margin grows in steps, so that few edits cause a request. */
const MARGIN_STEP = 5

/** The query with room on both sides for this many displaced rows. */
export function widen(query: QueryData, displaced: number): QueryData {
  const { offset = 0, limit } = query
  const margin = Math.ceil(displaced / MARGIN_STEP) * MARGIN_STEP
  if (limit === undefined) return { ...query, offset: undefined }
  const start = Math.max(offset - margin, 0)
  const end = offset + limit + margin
  // The offset is a multiple of the limit, for APIs that number their pages.
  let size = end - start
  while (start - (start % size) + size < end) size++
  return { ...query, limit: size, offset: start - (start % size) || undefined }
}

export interface Displaced {
  /** Edited rows that the server counts in the query, at their saved places. */
  left: Entry[]
  /** Edited rows that belong to it now. One that moved is in both lists. */
  joined: Entry[]
}

/** Cuts the query's page out of a wider answer, which starts at the offset `start`. */
export function recut(
  { order, offset = 0, limit = Infinity }: QueryData,
  { left, joined }: Displaced,
  answered: Set<Entry>,
  start = 0,
  collations?: Collations,
): Entry[] {
  const compare = (one: Row, other: Row): number => compareRows(order, one, other, collations)
  const [first] = [...answered].sort((one, other) => compare(one.saved, other.saved))
  if (start && !first) return []
  const leftEarlier = left.filter(({ saved }) => start && first && compare(saved, first.saved) < 0)
  const rows = new Set(answered)
  for (const entry of left) rows.delete(entry)
  for (const entry of joined) rows.add(entry)
  const from = offset - start + leftEarlier.length
  return [...rows]
    .sort((one, other) => compare(one.current, other.current))
    .slice(from, from + limit)
}
