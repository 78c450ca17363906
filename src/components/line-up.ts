import { UiElement } from '../dsl/element.js'
import {
  markAsMoved,
  renderedChildrenOf,
  replaceRenderedChildren,
  setNextSibling,
  type VirtualNode,
} from '../dsl/preact-internals.js'
import { fewestMoves } from './fewest-moves.js'

/** Among fewer rows than this, Preact's search takes no time. */
const MANY = 100

/**
 * Spares Preact its search for rows, which is quadratic once more than one has come, gone or moved.
 * Each old row is put where Preact looks first, and the rows that must move are marked.
 * `shown` holds the rows of the last render, and `places` says where among them each new one was.
 */
export function lineUp(
  shown: VirtualNode,
  rows: readonly VirtualNode[],
  places: readonly number[],
): void {
  const old = rows.length < MANY ? undefined : renderedChildrenOf(shown)
  if (!old || old.every((_, index) => places[index] === index)) return

  const linedUp: VirtualNode[] = []
  const leaving = [...old]
  for (const { type, props, key } of rows) {
    const place = places[linedUp.length] ?? -1
    // A twin that was never rendered ends the search for a new row.
    const match = place < 0 ? new UiElement(type, props, key) : old[place]
    // The tree is not as the list left it, and Preact's own search is always right.
    if (!match || match.key !== key) return
    if (place >= 0) leaving[place] = null
    linedUp.push(match)
  }
  for (const row of leaving) if (row) linedUp.push(row)
  replaceRenderedChildren(shown, linedUp, new UiElement(shown.type, shown.props))
  const moves = fewestMoves(rows, places)
  for (const row of moves) markAsMoved(row)
  if (moves.length >= MANY) skipFinishedRows(old, places)
}

/**
 * After each row, Preact walks on through the old ones to the first that it has not finished.
 * In a reversed list it has finished them all, so each row is told where its walk will end.
 */
function skipFinishedRows(old: readonly (VirtualNode | null)[], places: readonly number[]): void {
  const turns = new Map(places.map((place, turn) => [place, turn]))
  /** Rows further on, each with a later turn than those on top of it. */
  const ahead: { place: number; turn: number }[] = []
  for (let place = old.length - 1; place >= 0; place--) {
    const [row, turn] = [old[place], turns.get(place)]
    if (!row || turn === undefined) continue
    while ((ahead.at(-1)?.turn ?? turn) < turn) ahead.pop()
    setNextSibling(row, ahead.at(-1)?.place ?? old.length)
    ahead.push({ place, turn })
  }
}
