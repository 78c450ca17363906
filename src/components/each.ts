import { type ComponentChildren, Fragment } from 'preact'
import { checks } from '../dsl/checks/index.js'
import { isIterable, toChild } from '../dsl/children.js'
import { UiElement } from '../dsl/element.js'
import type { Child, GroupElement } from '../dsl/types/elements.js'
import { View } from '../dsl/view.js'
import { observable, readAll } from '../state/observable.js'
import { raw } from '../state/proxies.js'
import { describe } from '../utils/describe.js'
import { lineUp } from './line-up.js'
import { pairUp } from './pair-up.js'

type RenderItem = (item: unknown, index: number) => unknown

/** A row's props. They are replaced only when the row must run again. */
type RowProps = {
  item: unknown
  index: number
  renderItem: RenderItem
  /** Its key in Preact, which compares keys loosely and allows no duplicates. */
  id: number
}

class Row extends View<RowProps> {
  renderContent(): ComponentChildren {
    const { item, index, renderItem } = this.props
    return toChild(checks ? checks.output(renderItem, item, index) : renderItem(item, index))
  }

  override shouldComponentUpdate(next: RowProps): boolean {
    return next !== this.props
  }
}

interface ListProps {
  list: unknown
  renderItem: RenderItem
  keyOf: ((item: unknown, index: number) => unknown) | undefined
}

function refuseList(list: unknown): never {
  throw new TypeError(
    `each needs a list, or a block that returns one, but got ${describe(list)}. ` +
      'Give it [] for nothing, or Object.keys(…) for an object.',
  )
}

function isSamePair(one: unknown, other: unknown): boolean {
  return [0, 1].every((at) => Object.is(Object(one)[at], Object(other)[at]))
}

/** `length` leaves out default and rest parameters, so the function's text is searched for those. */
function mayReadIndex(renderItem: RenderItem): boolean {
  // A wrapper that passes on all arguments, such as a spy, states the length of what it wraps.
  if (renderItem.length === 1 && /^[\w\s]*\(\.\.\./.test(`${renderItem}`)) return false
  const hidesParameters = /^[^)=]*(=(?!>)|\.\.\.)|\barguments\b|\[native code]/
  return renderItem.length > 1 || hidesParameters.test(`${renderItem}`)
}

class List extends View<ListProps> {
  #keys: readonly unknown[] = []
  #rows: readonly RowProps[] = []
  #lastId = 0
  /** Where each row was before, from a render until Preact is told. */
  #places: number[] | undefined
  #shown: UiElement | undefined

  renderContent(): ComponentChildren {
    const { list, renderItem, keyOf } = this.props
    const given: unknown = typeof list === 'function' ? list() : list
    if (!isIterable(given)) refuseList(given)
    const isTrackedArray = Array.isArray(given) && raw(given) !== given
    // A Map makes new pairs each time that it is read.
    const isMap = given instanceof Map
    const isSame = isMap ? isSamePair : Object.is
    const usesIndex = mayReadIndex(renderItem)

    const items: unknown[] = []
    const keys: unknown[] = []
    for (const member of isTrackedArray ? readAll(given) : given) {
      const item = isTrackedArray ? observable(member) : member
      keys.push(raw(keyOf ? keyOf(item, items.length) : isMap ? Object(item)[0] : member))
      items.push(item)
    }

    const places = pairUp(keys, this.#keys)
    const rows: RowProps[] = []
    for (const item of items) {
      const index = rows.length
      const place = places[index] ?? -1
      const old = place < 0 ? undefined : this.#rows[place]
      const isCurrent = old?.renderItem === renderItem && isSame(old.item, item)
      if (isCurrent && (!usesIndex || old.index === index)) rows.push(old)
      else rows.push({ item, index, renderItem, id: old?.id ?? ++this.#lastId })
    }
    this.#keys = keys
    this.#rows = rows
    this.#places = places
    return rows.map((row) => new UiElement(Row, row, row.id))
  }

  override render(): ComponentChildren {
    // What `renderContent` made, now or the last time that it came to its end.
    const rows = super.render() as UiElement[] | undefined
    if (this.#shown && rows && this.#places) lineUp(this.#shown, rows, this.#places)
    this.#places = undefined
    this.#shown = new UiElement(Fragment, { children: rows }, 'rows')
    return this.#shown
  }
}

/**
 * Renders a keyed list, in which each row is a block of its own. Rows are known by their item's
 * identity, and a Map's by their key, unless `key` says otherwise.
 */
export function each<Item>(
  list: Iterable<Item> | (() => Iterable<Item>),
  row: (item: Item, index: number) => Child,
  options?: { key?: (item: Item, index: number) => unknown },
): GroupElement
export function each(list: unknown, renderItem: unknown, options?: { key?: unknown }): unknown {
  if (typeof renderItem !== 'function' || typeof (options?.key ?? renderItem) !== 'function') {
    throw new TypeError(
      'each takes functions: each(list, (item) => LI(…), { key: (item) => item.id }).',
    )
  }
  // An iterator can be read only once, and the list may have to render again.
  const isIterator = isIterable(list) && 'next' in raw(list)
  return new UiElement(List, {
    list: isIterator ? [...list] : list,
    renderItem,
    keyOf: options?.key,
  })
}
