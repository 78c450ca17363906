import { Component, type ComponentChildren } from 'preact'
import { toChild } from '../dsl/children.js'
import { HOST, parentNodeOf, type VirtualNode, vnodeOf } from '../dsl/preact-internals.js'
import { childrenIn } from '../dsl/skip-unchanged.js'
import { View } from '../dsl/view.js'
import { currentAppContext } from '../state/app-context.js'
import { pairUp } from './pair-up.js'
import { newShelf, ShelfUpdate, shelfIn } from './shelf.js'

export type RenderRow = (item: unknown, index: number) => ComponentChildren

/** A list as it was last read. */
export type RowsProps = {
  items: readonly unknown[]
  keys: readonly unknown[]
  renderRow: RenderRow
  /** Whether a row must run again when it moves. */
  usesIndex: boolean
  isSameItem: (one: unknown, other: unknown) => boolean
}

/** A row as a mounted view. Prerendering and hydration name loads after the views above them. */
export function rowAsBlock(renderRow: RenderRow, item: unknown, index: number): ComponentChildren {
  return toChild(() => renderRow(item, index) ?? null)
}

/** A view that Preact does not know of. Its list runs it, and renders its output. */
class Row extends View {
  readonly [HOST]: Rows
  index: number

  constructor(host: Rows, index: number) {
    super()
    this[HOST] = host
    this.index = index
    host.stale.push(this)
  }

  renderContent(): ComponentChildren {
    const { props, context } = this[HOST]
    this.context = context
    return this.outputOf(props.renderRow, props.items[this.index])
  }

  outputOf(renderRow: RenderRow, item: unknown): ComponentChildren {
    return renderRow(item, this.index)
  }

  markStale(): void {
    if (!this.isStale) this[HOST].stale.push(this)
    this.isStale = true
  }

  override forceUpdate(callback?: () => void): void {
    this.markStale()
    this[HOST].forceUpdate(callback)
  }
}

class HydratedRow extends Row {
  override outputOf(renderRow: RenderRow, item: unknown): ComponentChildren {
    return rowAsBlock(renderRow, item, this.index)
  }
}

/** Keeps a view for each item, runs those that are stale, and shows Preact only what changed. */
export class Rows extends Component<RowsProps> {
  readonly stale: Row[] = []
  #rows: readonly Row[] = []
  /** The props that the rows were made for. */
  #shown: RowsProps | undefined
  /** Its vnode from its last render. */
  #last: VirtualNode | undefined

  render(): ComponentChildren {
    const shelf = shelfIn(this.#last)
    const parent = parentNodeOf(this)
    this.#last = vnodeOf(this)
    const places = this.props === this.#shown ? undefined : this.#followList()
    const rows = this.#rows
    if (!shelf || !parent) {
      this.stale.length = 0
      const outputs = rows.map((row) => childrenIn(row.run().value))
      return newShelf(rows, outputs)
    }

    const update = new ShelfUpdate(shelf, parent)
    if (places) update.rearrange(places)
    if (update.needsAllRows) for (const row of rows) row.markStale()
    for (const row of this.stale.splice(0).sort(byIndex)) {
      if (!row.isLive || !row.isStale) continue
      const { stopped, value } = row.run()
      if (!stopped) update.change(row.index, childrenIn(value))
    }
    return update.render(rows)
  }

  override componentWillUnmount(): void {
    for (const row of this.#rows) row.componentWillUnmount()
  }

  /** Makes the rows match the list, and gives each one's old index, or -1. */
  #followList(): number[] {
    const { items, keys, renderRow, usesIndex, isSameItem } = this.props
    const shown = this.#shown
    const NewRow = currentAppContext().ssr?.container ? HydratedRow : Row
    const places = pairUp(keys, shown?.keys ?? [])
    const left: (Row | undefined)[] = [...this.#rows]
    const rows = new Array<Row>(places.length)
    for (let index = 0; index < places.length; index++) {
      const place = places[index] ?? -1
      const row = place < 0 ? undefined : left[place]
      rows[index] = row ?? new NewRow(this, index)
      if (!row) continue
      left[place] = undefined
      if (place !== index) row.index = index
      const isSame = renderRow === shown?.renderRow && isSameItem(shown.items[place], items[index])
      if (!isSame || (usesIndex && place !== index)) row.markStale()
    }
    for (const row of left) row?.componentWillUnmount()
    this.#rows = rows
    this.#shown = this.props
    return places
  }
}

function byIndex(one: Row, other: Row): number {
  return one.index - other.index
}
