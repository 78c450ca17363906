/** Beyond this many moves between two reads, one sort is cheaper than moving each item. */
const MAX_MOVES = 100

/** A set that stays in order by moving only the item that changed. */
export class SortedSet<Item> {
  readonly #compare: (one: Item, other: Item) => number
  #members = new Set<Item>()
  #sorted: Item[] | undefined
  #moves = 0

  constructor(compare: (one: Item, other: Item) => number) {
    this.#compare = compare
  }

  get items(): readonly Item[] {
    this.#moves = 0
    this.#sorted ??= [...this.#members].sort(this.#compare)
    return this.#sorted
  }

  /** Gives true if the items or their order changed. */
  replace(items: Item[]): boolean {
    const old = this.#sorted
    this.#members = new Set(items)
    this.#sorted = undefined
    const next = this.items
    return old?.length !== next.length || next.some((item, index) => item !== old[index])
  }

  /** Adds, removes or moves one item. Gives true if the items or their order changed. */
  place(item: Item, isMember: boolean, hasMoved: boolean): boolean {
    const wasMember = this.#members.has(item)
    if (isMember === wasMember && !(isMember && hasMoved)) return false
    this.#members[isMember ? 'add' : 'delete'](item)
    if (this.#moves > MAX_MOVES) this.#sorted = undefined
    const sorted = this.#sorted
    if (!sorted) return true

    const from = wasMember ? sorted.indexOf(item) : -1
    if (wasMember) sorted.splice(from, 1)
    const to = isMember ? this.#search(sorted, item) : -1
    if (isMember) sorted.splice(to, 0, item)
    if (from !== to) this.#moves++
    return from !== to
  }

  #search(sorted: Item[], item: Item): number {
    let low = 0
    let high = sorted.length
    while (low < high) {
      const middle = (low + high) >> 1
      // The middle is within the array.
      if (this.#compare(sorted[middle] as Item, item) > 0) high = middle
      else low = middle + 1
    }
    return low
  }
}
