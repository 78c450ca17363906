/** How many of these rising numbers are below a limit. */
export function countBelow(rising: readonly number[], limit: number): number {
  let low = 0
  let high = rising.length
  // In a list that is mostly in order, it is all of them.
  if ((rising.at(-1) ?? limit) < limit) return high
  while (low < high) {
    const middle = (low + high) >> 1
    if ((rising[middle] ?? limit) < limit) low = middle + 1
    else high = middle
  }
  return low
}
