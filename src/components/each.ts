import type { ComponentChildren } from 'preact'
import { checks } from '../dsl/checks/index.js'
import { isIterable, toChild } from '../dsl/children.js'
import { UiElement } from '../dsl/element.js'
import { isRenderingToString } from '../dsl/preact-internals.js'
import type { Child, GroupElement } from '../dsl/types/elements.js'
import { View } from '../dsl/view.js'
import { observable, readAll } from '../state/observable.js'
import { raw } from '../state/proxies.js'
import { describe } from '../utils/describe.js'
import { type RenderRow, Rows, type RowsProps, rowAsBlock } from './rows.js'

type RenderItem = (item: unknown, index: number) => unknown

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

/** How to render a list's rows. A new `renderRow` runs them all again. */
interface RowRenderer {
  renderItem: RenderItem
  isTracked: boolean
  renderRow: RenderRow
  usesIndex: boolean
}

/** A tracked array is read as a whole, so each item gets its tracked form only when it is rendered. */
function rendererOf(renderItem: RenderItem, isTracked: boolean): RowRenderer {
  const renderRow: RenderRow = (member, index) => {
    const item = isTracked ? observable(member) : member
    return toChild(checks ? checks.output(renderItem, item, index) : renderItem(item, index))
  }
  return { renderItem, isTracked, renderRow, usesIndex: mayReadIndex(renderItem) }
}

/** Reads the list, and hands its items and their keys to the rows. */
class List extends View<ListProps> {
  #renderer: RowRenderer | undefined

  renderContent(): ComponentChildren {
    const { list, renderItem, keyOf } = this.props
    const given: unknown = typeof list === 'function' ? list() : list
    if (!isIterable(given)) refuseList(given)
    const isTracked = Array.isArray(given) && raw(given) !== given
    const items = isTracked ? readAll(given) : [...given]
    // A Map makes new pairs each time that it is read.
    const isMap = given instanceof Map
    let keys = items
    if (keyOf) keys = items.map((item, at) => raw(keyOf(isTracked ? observable(item) : item, at)))
    else if (!isTracked) keys = items.map((item) => raw(isMap ? Object(item)[0] : item))

    if (this.#renderer?.renderItem !== renderItem || this.#renderer.isTracked !== isTracked) {
      this.#renderer = rendererOf(renderItem, isTracked)
    }
    const { renderRow, usesIndex } = this.#renderer
    if (isRenderingToString()) return items.map((item, index) => rowAsBlock(renderRow, item, index))
    const isSameItem = isMap ? isSamePair : Object.is
    return new UiElement(Rows, {
      items,
      keys,
      renderRow,
      usesIndex,
      isSameItem,
    } satisfies RowsProps)
  }
}

/**
 * Renders a keyed list, in which each row is a block of its own. Rows are known by their item's
 * identity, and a Map's by their key, unless `key` says otherwise.
 *
 * @example
 * UL(each(todos, (todo) => LI(todo.title), { key: (todo) => todo.id }))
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
