/**
 * For each key, its place among the old keys, or -1. A place is given out once, so keys may repeat.
 * Most changes leave most keys where they were, and only the others go through a Map.
 */
export function pairUp(keys: readonly unknown[], oldKeys: readonly unknown[]): number[] {
  const places = new Array<number>(keys.length)
  let start = 0
  let end = keys.length
  let oldEnd = oldKeys.length
  for (; start < end && start < oldEnd && keys[start] === oldKeys[start]; start++) {
    places[start] = start
  }
  while (start < end && start < oldEnd && keys[end - 1] === oldKeys[oldEnd - 1]) {
    places[--end] = --oldEnd
  }
  if (start === end) return places

  const stays = (index: number): boolean => end === oldEnd && keys[index] === oldKeys[index]
  const left = new Map<unknown, number[]>()
  // Backward, so that the first place of a repeated key is the first to be taken.
  for (let index = oldEnd - 1; index >= start; index--) {
    if (stays(index)) continue
    const others = left.get(oldKeys[index])
    if (others) others.push(index)
    else left.set(oldKeys[index], [index])
  }
  for (let index = start; index < end; index++) {
    places[index] = stays(index) ? index : (left.get(keys[index])?.pop() ?? -1)
  }
  return places
}
