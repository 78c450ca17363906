import { Component, type ComponentChildren } from 'preact'
import { toChild } from '../dsl/children.js'
import { HOST, parentNodeOf, type VirtualNode, vnodeOf } from '../dsl/preact-internals.js'
import { childrenIn } from '../dsl/skip-unchanged.js'
import { View } from '../dsl/view.js'
import { currentAppContext } from '../state/app-context.js'
import { pairUp } from './pair-up.js'
import { newShelf, ShelfUpdate, shelfIn } from './shelf.js'

export type Draw = (item: unknown, index: number) => ComponentChildren

/** A list as it was last read. */
export type RowsProps = {
  items: readonly unknown[]
  keys: readonly unknown[]
  draw: Draw
  /** Whether a row must run again when it moves. */
  usesIndex: boolean
  isSameItem: (one: unknown, other: unknown) => boolean
}

/** A row as a mounted view. Prerendering and hydration name loads after the views above them. */
export function rowAsBlock(draw: Draw, item: unknown, index: number): ComponentChildren {
  return toChild(() => draw(item, index) ?? null)
}

/** A view that Preact does not know of. Its list runs it, and renders its output. */
class Row extends View {
  readonly [HOST]: Rows
  item: unknown
  index = 0
  readonly #isHydrated: boolean

  constructor(host: Rows, isHydrated: boolean) {
    super()
    this[HOST] = host
    this.#isHydrated = isHydrated
  }

  renderContent(): ComponentChildren {
    const { props, context } = this[HOST]
    this.context = context
    const { item, index } = this
    return this.#isHydrated ? rowAsBlock(props.draw, item, index) : props.draw(item, index)
  }

  override forceUpdate(callback?: () => void): void {
    this.isStale = true
    this[HOST].forceUpdate(callback)
  }
}

/** Keeps a view for each item, runs those that are stale, and shows Preact only what changed. */
export class Rows extends Component<RowsProps> {
  #rows: readonly Row[] = []
  /** The props that the rows were made for. */
  #shown: RowsProps | undefined
  #last: VirtualNode | undefined

  render(): ComponentChildren {
    const shelf = shelfIn(this.#last)
    const parent = parentNodeOf(this)
    this.#last = vnodeOf(this)
    const places = this.props === this.#shown ? undefined : this.#followList()
    const rows = this.#rows
    if (!shelf || !parent) {
      const outputs = rows.map((row) => childrenIn(row.run().value))
      return newShelf(rows, outputs)
    }

    const update = new ShelfUpdate(shelf, parent)
    const { needsAllRows } = update
    if (places) update.rearrange(places)
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]
      if (!row || !(row.isStale || needsAllRows)) continue
      const { stopped, value } = row.run()
      if (!stopped) update.change(index, childrenIn(value))
    }
    return update.render(rows)
  }

  override componentWillUnmount(): void {
    for (const row of this.#rows) row.componentWillUnmount()
  }

  /** Makes the rows match the list, and gives each one's old index, or -1. */
  #followList(): number[] {
    const { items, keys, draw, usesIndex, isSameItem } = this.props
    const isNewDraw = draw !== this.#shown?.draw
    const isHydrating = !!currentAppContext().ssr?.container
    const places = pairUp(keys, this.#shown?.keys ?? [])
    const left: (Row | undefined)[] = [...this.#rows]
    this.#rows = places.map((place, index) => {
      const item = items[index]
      const row = (place >= 0 && left[place]) || new Row(this, isHydrating)
      if (place >= 0) left[place] = undefined
      if (isNewDraw || !isSameItem(row.item, item) || (usesIndex && row.index !== index)) {
        row.isStale = true
      }
      row.item = item
      row.index = index
      return row
    })
    for (const row of left) row?.componentWillUnmount()
    this.#shown = this.props
    return places
  }
}
