import { type Child, mount, Store } from 'rubellite'

declare module 'rubellite' {
  interface ClassNames extends Record<'id' | 'label' | 'remove' | 'icon' | 'rest', true> {}
}

export interface Item {
  id: number
  label: string
}

class Rows extends Store {
  rows: Item[] = []
  selection = new Set<Item>()

  replace(rows: Item[]): void {
    this.rows = rows
    this.selection.clear()
  }

  append(rows: Item[]): void {
    this.rows.push(...rows)
  }

  update(): void {
    for (let index = 0; index < this.rows.length; index += 10) {
      const row = this.rows[index]
      if (row) row.label += ' !!!'
    }
  }

  select(row: Item): void {
    this.selection.clear()
    this.selection.add(row)
  }

  swap(low: number, high: number): void {
    const first = this.rows[low]
    const second = this.rows[high]
    if (!first || !second) return
    this.rows[low] = second
    this.rows[high] = first
  }

  remove(row: Item): void {
    this.rows.splice(this.rows.indexOf(row), 1)
    this.selection.delete(row)
  }

  clear(): void {
    this.replace([])
  }
}

export const store = new Rows()

/** Makes a contender's `start`. The store outlives each mount. */
export const starterOf = (Table: () => Child) => (container: Element) => ({
  ...mount(Table(), container),
  replace: (rows: Item[]) => store.replace(rows),
  append: (rows: Item[]) => store.append(rows),
  update: () => store.update(),
  swap: (low: number, high: number) => store.swap(low, high),
  clear: () => store.clear(),
})
