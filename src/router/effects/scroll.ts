import { quiet } from '../../state/quiet.js'
import type { HistoryAdapter } from '../history/adapter.js'
import { selectorOf } from './containers.js'

type Offset = [left: number, top: number]

/** `index` is its place among the elements that fit the selector. */
type SavedElement = [selector: string, index: number, ...Offset]

/** The window's offset, and then those of the scrolled elements, if there are any. */
export type Position = [...Offset, ...SavedElement[]]

/** The last part is the version of the format: a JSON list of `[entry key, position]`. */
const STORAGE_KEY = 'rubellite:scroll:1'
const MAX_STORED_POSITIONS = 100

/** Tells whether it is there for good. While anything loads, a fallback may still shorten the page. */
function scrollToOffset(target: Element | Window, [left, top]: Offset): boolean {
  target.scrollTo({ left, top, behavior: 'instant' })
  const [x, y] = offsetOf(target)
  return Math.abs(x - left) < 1 && Math.abs(y - top) < 1 && quiet()
}

function offsetOf(target: Element | Window): Offset {
  return target instanceof Element ? [target.scrollLeft, target.scrollTop] : [scrollX, scrollY]
}

/** Remembers where each history entry was scrolled to, also across a reload. */
export class Scroller {
  #positions = new Map<unknown, Position>()
  /** As they were last seen, since some browsers jump to a fragment before they tell of the move. */
  #windowOffset = offsetOf(window)
  readonly #offsets = new Map<Element, Offset>()
  /** An element that stays in the page is found here, even if its selector no longer fits it. */
  readonly #savedElements = new WeakMap<SavedElement, WeakRef<Element>>()
  readonly #listening = new AbortController()
  readonly #adapter: HistoryAdapter
  readonly #layouts: () => Element[]

  /** `layouts` gives the elements around the routes. Others are known from their scroll events. */
  constructor(adapter: HistoryAdapter, layouts: () => Element[]) {
    this.#adapter = adapter
    this.#layouts = layouts
    history.scrollRestoration = 'manual'
    const options = { capture: true, signal: this.#listening.signal }
    addEventListener('scroll', ({ target }) => this.#note(target), options)
    // The event for the latest scroll may not have come by the time of a click.
    addEventListener('click', () => this.measure(), options)
    addEventListener('pagehide', () => this.#store(), options)
    try {
      this.#positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]'))
    } catch {
      // Storage may be forbidden, or hold something else. Only the positions are lost.
    }
  }

  measure(): void {
    for (const target of [window, ...this.#layouts(), ...this.#offsets.keys()]) this.#note(target)
  }

  /** Keeps the offsets that were last seen, for the entry whose page shows. */
  save(): void {
    const position: Position = [...this.#windowOffset]
    for (const [element, offset] of this.#offsets) {
      const selector = selectorOf(element)
      const index = [...document.querySelectorAll(selector)].indexOf(element)
      const saved: SavedElement = [selector, index, ...offset]
      this.#savedElements.set(saved, new WeakRef(element))
      position.push(saved)
    }
    // Deleted first, so that the entries that were used last are the ones that are stored.
    this.#positions.delete(this.#adapter.shownKey)
    this.#positions.set(this.#adapter.shownKey, position)
  }

  /** Scrolls the window to its top, and the elements that `isAffected` picks. */
  toTop(isAffected: (element: Element) => boolean): void {
    for (const target of [window, ...[...this.#offsets.keys()].filter(isAffected)]) {
      scrollToOffset(target, [0, 0])
    }
  }

  /** Where the entry whose page shows was left, if it was. */
  saved(): Position | undefined {
    return this.#positions.get(this.#adapter.shownKey)
  }

  /** Returns to a position. Gives the steps to repeat until it is reached. */
  restore(position: Position, isAffected: (element: Element) => boolean): (() => boolean)[] {
    const [left, top, ...elements] = position
    this.toTop(isAffected)
    const steps = elements.map((saved) => () => {
      const [selector, index, ...offset] = saved
      const same = this.#savedElements.get(saved)?.deref()
      const element = same?.isConnected ? same : document.querySelectorAll(selector)[index]
      if (!element) return false
      const isThere = !isAffected(element) || scrollToOffset(element, offset)
      // The page may be left again before the scroll event comes.
      this.#note(element)
      return isThere
    })
    return [() => scrollToOffset(window, [left, top]), ...steps]
  }

  stop(): void {
    history.scrollRestoration = 'auto'
    this.#listening.abort()
  }

  #note(target: EventTarget | null): void {
    if (!(target instanceof Element) || target === document.scrollingElement) {
      this.#windowOffset = offsetOf(window)
      // An offset is of use only if its entry is known again later.
      this.#adapter.repairEntry()
      return
    }
    const offset = offsetOf(target)
    // An element that has left the page has no offset either.
    if (offset.some(Boolean)) this.#offsets.set(target, offset)
    else this.#offsets.delete(target)
  }

  #store(): void {
    this.measure()
    this.save()
    try {
      const newest = [...this.#positions].slice(-MAX_STORED_POSITIONS)
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(newest))
    } catch {
      // As above.
    }
  }
}
