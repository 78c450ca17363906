/** How many of these rising numbers are below a limit. */
function countBelow(rising: readonly number[], limit: number): number {
  let low = 0
  let high = rising.length
  // In a list that is mostly in order, it is all of them.
  if (high && (rising[high - 1] ?? limit) < limit) return high
  while (low < high) {
    const middle = (low + high) >> 1
    if ((rising[middle] ?? limit) < limit) low = middle + 1
    else high = middle
  }
  return low
}

/**
 * The indexes of the rows that must move, last first, given each row's old place, or -1 for a new
 * row. The longest run of rising places stays where it is.
 */
export function fewestMoves(places: readonly number[]): number[] {
  /** For each length of run, the lowest place in which one ends. */
  const ends: number[] = []
  /** For each row, the length of the longest run that ends in it. */
  const lengths = places.map((place) => {
    if (place < 0) return 0
    const shorter = countBelow(ends, place)
    ends[shorter] = place
    return shorter + 1
  })

  const moves: number[] = []
  let wanted = ends.length
  for (let index = places.length - 1; index >= 0; index--) {
    if (!lengths[index]) continue
    if (lengths[index] === wanted) wanted--
    else moves.push(index)
  }
  return moves
}
