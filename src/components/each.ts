import { type ComponentChildren, Fragment, h } from 'preact'
import { isIterable, toChild } from '../dsl/children.js'
import { UiElement } from '../dsl/element.js'
import type { Child, GroupElement } from '../dsl/types/elements.js'
import { View } from '../dsl/view.js'
import { describe } from '../params/describe.js'
import { observable, readAll } from '../state/observable.js'
import { raw } from '../state/proxies.js'

type Draw = (item: unknown, index: number) => unknown

/** A row's props. They are replaced only when the row must run again. */
type RowProps = {
  item: unknown
  index: number
  draw: Draw
  /** Its key in Preact, which compares keys loosely and allows no duplicates. */
  id: number
}

class Row extends View<RowProps> {
  draw(): ComponentChildren {
    const { item, index, draw } = this.props
    return toChild(draw(item, index))
  }

  override shouldComponentUpdate(next: RowProps): boolean {
    return next !== this.props
  }
}

interface ListProps {
  list: unknown
  draw: Draw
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

class List extends View<ListProps> {
  /** The rows of the last render, by key. Rows with a repeated key are known by their forerunner's id. */
  #rows = new Map<unknown, RowProps>()
  #repeats = new Map<number, RowProps>()
  #lastId = 0
  #generation = 0

  draw(): ComponentChildren {
    const { list, draw, keyOf } = this.props
    const given: unknown = typeof list === 'function' ? list() : list
    if (!isIterable(given)) refuseList(given)
    const isTrackedArray = Array.isArray(given) && raw(given) !== given
    // A Map makes new pairs each time that it is read.
    const isMap = given instanceof Map
    const isSame = isMap ? isSamePair : Object.is
    const usesIndex = draw.length > 1
    const firstNewId = this.#lastId + 1

    const rows = new Map<unknown, RowProps>()
    const repeats = new Map<number, RowProps>()
    const lastWithKey = new Map<unknown, RowProps>()
    const elements: UiElement[] = []
    let keepsAnyRow = false
    for (const member of isTrackedArray ? readAll(given) : given) {
      const item = isTrackedArray ? observable(member) : member
      const index = elements.length
      const key = raw(keyOf ? keyOf(item, index) : isMap ? Object(item)[0] : member)
      const first = rows.get(key)
      const forerunner = first && (lastWithKey.get(key) ?? first)
      let row = forerunner ? this.#repeats.get(forerunner.id) : this.#rows.get(key)
      if (row?.draw !== draw || !isSame(row.item, item) || (usesIndex && row.index !== index)) {
        row = { item, index, draw, id: row?.id ?? ++this.#lastId }
      }
      if (forerunner) {
        repeats.set(forerunner.id, row)
        lastWithKey.set(key, row)
      } else rows.set(key, row)
      keepsAnyRow ||= row.id < firstNewId
      elements.push(new UiElement(Row, row, row.id))
    }
    this.#rows = rows
    this.#repeats = repeats
    // Preact looks for each new row among all the old ones. A new parent spares it that search.
    if (!keepsAnyRow) this.#generation++
    return h(Fragment, { key: this.#generation }, elements)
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
export function each(list: unknown, draw: unknown, options?: { key?: unknown }): unknown {
  if (typeof draw !== 'function' || typeof (options?.key ?? draw) !== 'function') {
    throw new TypeError(
      'each takes functions: each(list, (item) => LI(…), { key: (item) => item.id }).',
    )
  }
  // An iterator can be read only once, and the list may have to render again.
  const isIterator = isIterable(list) && 'next' in raw(list)
  return new UiElement(List, { list: isIterator ? [...list] : list, draw, keyOf: options?.key })
}
