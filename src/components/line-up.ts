import { UiElement } from '../dsl/element.js'
import {
  markAsMoved,
  renderedChildrenOf,
  rendersNothing,
  replaceRenderedChildren,
  setNextSibling,
  type VirtualNode,
} from '../dsl/preact-internals.js'
import { countBelow } from './count-below.js'
import { fewestMoves } from './fewest-moves.js'

/** Work that is quadratic in fewer rows than this takes no time. */
const MIN_ROWS = 100

type OldRows = readonly (VirtualNode | null)[]

/**
 * Spares Preact two searches that are quadratic in a long list: for each row among the old ones,
 * and for the node that follows it. `shown` holds the rows of the last render, and `places` says
 * where among them each new one was.
 */
export function lineUp(
  shown: VirtualNode,
  rows: readonly VirtualNode[],
  places: readonly number[],
): void {
  const old = renderedChildrenOf(shown)
  if (!old || Math.max(old.length, rows.length) < MIN_ROWS) return
  // If the tree is not as the list left it, Preact's own search is still right.
  if (places.some((place, index) => place >= 0 && old[place]?.key !== rows[index]?.key)) return

  const isInOrder = places.every((place, index) => place === index || index >= old.length)
  if (!isInOrder) replaceRenderedChildren(shown, inNewOrder(old, rows, places), blankOf(shown))
  const moves = isInOrder ? [] : fewestMoves(rows, places)
  for (const row of moves) markAsMoved(row)
  if (moves.length + old.filter(rendersNothing).length >= MIN_ROWS) shortenWalks(old, places)
}

/** Matches an element, but was never rendered, and holds on to none of its data. */
function blankOf({ type, key }: VirtualNode): VirtualNode {
  return new UiElement(type, {}, key)
}

/** Each old row where Preact looks first for it, and behind them those that leave. */
function inNewOrder(
  old: OldRows,
  rows: readonly VirtualNode[],
  places: readonly number[],
): VirtualNode[] {
  const leaving = [...old]
  const linedUp = rows.map((row, index) => {
    const place = places[index] ?? -1
    const match = place >= 0 && old[place]
    if (match) leaving[place] = null
    // A blank ends the search for a new row.
    return match || blankOf(row)
  })
  for (const row of leaving) if (row) linedUp.push(row)
  return linedUp
}

/**
 * After each row, Preact walks on through the old ones to the first that has a node and is not
 * finished. In a reversed or mostly empty list that is far, so each row is told where its walk ends.
 */
function shortenWalks(old: OldRows, places: readonly number[]): void {
  const diffOrder = new Map(places.map((place, order) => [place, order]))
  // A walk ends at the nearest row further on that Preact diffs later. `ends` holds the rows that
  // could, nearest last. A nearer row that is diffed later replaces those diffed before it, so their
  // orders descend. They are stored negated, since the binary search needs ascending numbers.
  const ends: number[] = []
  const negatedOrders: number[] = []
  for (let place = old.length - 1; place >= 0; place--) {
    const row = old[place]
    // Rows that leave are handled before all others, from first to last.
    const order = diffOrder.get(place) ?? place - old.length
    if (!row) continue
    const unfinished = countBelow(negatedOrders, -order)
    setNextSibling(row, ends[unfinished - 1] ?? old.length)
    if (rendersNothing(row)) continue
    ends.splice(unfinished, Infinity, place)
    negatedOrders.splice(unfinished, Infinity, -order)
  }
}
