import { countBelow } from './count-below.js'

/**
 * The rows that must move, given each row's old place, or -1 for a new row. The longest run of
 * rising places stays where it is.
 */
export function fewestMoves<Row>(rows: readonly Row[], places: readonly number[]): Row[] {
  /** For each length of run, the lowest place in which one ends. */
  const ends: number[] = []
  /** For each row, the length of the longest run that ends in it. */
  const lengths: number[] = []
  for (const place of places) {
    const length = place < 0 ? 0 : countBelow(ends, place) + 1
    if (length) ends[length - 1] = place
    lengths.push(length)
  }

  const moves: Row[] = []
  let wanted = ends.length
  for (let index = rows.length - 1; index >= 0; index--) {
    const row = rows[index]
    if (!row || !lengths[index]) continue
    if (lengths[index] === wanted) wanted--
    else moves.push(row)
  }
  return moves
}
