import { type ComponentChildren, Fragment, h, type VNode } from 'preact'
import { isIterable, toChild } from '../dsl/children.js'
import { UiElement } from '../dsl/element.js'
import type { Child, GroupElement } from '../dsl/types/elements.js'
import { View } from '../dsl/view.js'
import { describe } from '../params/describe.js'
import { raw } from '../state/proxies.js'

type Draw = (item: unknown, index: number) => unknown

interface RowProps {
  item: unknown
  index: number
  draw: Draw
}

class Row extends View<RowProps> {
  draw(): ComponentChildren {
    const { item, index, draw } = this.props
    return toChild(draw(item, index))
  }

  override shouldComponentUpdate({ item, index, draw }: RowProps): boolean {
    const { props } = this
    return (
      draw !== props.draw ||
      !Object.is(item, props.item) ||
      (index !== props.index && draw.length > 1)
    )
  }
}

interface ListProps {
  list: unknown
  draw: Draw
  keyOf: ((item: unknown) => unknown) | undefined
}

function refuseList(list: unknown): never {
  throw new TypeError(
    `each needs a list, or a block that returns one, but got ${describe(list)}. ` +
      'Give it [] for nothing, or Object.entries(…) for an object.',
  )
}

class List extends View<ListProps> {
  /** The ids of the rows with each key. Preact compares keys loosely and allows no duplicates. */
  #ids = new Map<unknown, number[]>()
  #lastId = 0
  #generation = 0

  draw(): ComponentChildren {
    const { list, draw, keyOf } = this.props
    const items: unknown = typeof list === 'function' ? list() : list
    if (!isIterable(items)) refuseList(items)

    const ids = new Map<unknown, number[]>()
    const rows: VNode<RowProps>[] = []
    let keepsAnyRow = false
    for (const item of items) {
      const key = raw(keyOf ? keyOf(item) : item)
      const twins = ids.get(key)
      const oldId = this.#ids.get(key)?.[twins?.length ?? 0]
      const id = oldId ?? ++this.#lastId
      if (twins) twins.push(id)
      else ids.set(key, [id])
      keepsAnyRow ||= oldId !== undefined
      rows.push(h(Row, { key: id, item, index: rows.length, draw }))
    }
    this.#ids = ids
    // Preact looks for each new row among all the old ones. A new parent spares it that search.
    if (!keepsAnyRow) this.#generation++
    return h(Fragment, { key: this.#generation }, rows)
  }
}

/**
 * Renders a keyed list, in which each row is a block of its own. Rows are known by their item's
 * identity, unless `key` says otherwise.
 */
export function each<Item>(
  list: Iterable<Item> | (() => Iterable<Item>),
  row: (item: Item, index: number) => Child,
  options?: { key?: (item: Item) => unknown },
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
