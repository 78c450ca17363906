import { createPath } from 'history'
import { reportUncaught } from '../../state/report.js'
import { canonicalPath } from '../routes/segments.js'
import { type ParsedUrl, parseUrl } from '../transitions/urls.js'
import type { RouterOptions } from '../types/router.js'
import { type HistorySource, memoryHistory } from './source.js'
import { entryState, newKey, windowHistory, windowLocation } from './window.js'
import { type HistoryWrite, WriteQueue } from './write-queue.js'

function baseOf({ base = '' }: RouterOptions): string {
  return `/${base}`.replace(/\/+(?=\/|$)/g, '')
}

/** With a `url`, as on a server or in a test, it is a memory history that starts there. */
export function createHistory(options: RouterOptions, url: string | undefined): HistorySource {
  const { history } = options
  if (url) return memoryHistory(url)
  if (typeof history === 'object') return history
  if (history === 'memory' || typeof document === 'undefined')
    return memoryHistory(`${baseOf(options)}/`)
  return windowHistory(history === 'hash')
}

/** Adds to a history a base path, a way to undo a move, and care for the browser's limit on writes. */
export class HistoryAdapter {
  readonly history: HistorySource
  /** True when the history is the window's own. */
  readonly isInWindow: boolean
  /** True from a move that others make, until its page shows or the move is undone. */
  isAhead = false
  /** The key of the window's entry whose page shows. */
  shownKey: string | undefined
  readonly #options: RouterOptions
  readonly #base: string
  readonly #queue: WriteQueue
  readonly #report: (error: unknown) => void
  /** The current entry, as it was last seen. */
  #position = 0
  #key: string | undefined
  #href: string | undefined
  #shownPosition = 0
  #isWriting = false
  #isUndoing = false

  constructor(history: HistorySource, options: RouterOptions) {
    this.history = history
    this.isInWindow = history.index === undefined
    this.#options = options
    this.#base = baseOf(options)
    this.#report = options.on_error ?? reportUncaught
    // An object from the `history` package answers a refused push by loading the page again.
    const mayBeRefused = history !== options.history
    this.#queue = new WriteQueue((write) => this.#writeNow(write), this.#report, mayBeRefused)
  }

  /** Tells of the moves that others make (the user, or code that holds the history), and of their undoing. */
  listen(moved: (action: 'pop' | 'visit') => void, undone: () => void): () => void {
    this.#locate(0)
    this.settle()
    const unlisten = this.history.listen(({ action }) => {
      if (this.#isWriting) return
      // What is still unwritten was meant for the entry that has been left.
      this.#queue.clear()
      // A plain link to the `#hash` that the window is at replaces its entry.
      const isSameHref = this.isInWindow && location.href === this.#href
      const isNewEntry = this.isInWindow && !entryState().key
      const from = this.#position
      this.#locate(action === 'REPLACE' || isSameHref ? 0 : 1)
      const isUndone = this.#isUndoing && this.#position === this.#shownPosition
      this.#isUndoing = false
      this.isAhead = !isUndone
      // A plain link to a `#hash` is reported as a pop too, although it returns to no earlier entry.
      const isReturn = action === 'POP' && !isNewEntry && !(isSameHref && from === this.#position)
      if (isUndone) undone()
      else moved(isReturn ? 'pop' : 'visit')
    })
    return () => {
      unlisten()
      this.#queue.flush()
      this.#queue.clear()
    }
  }

  /** Where the history is, or will be once the browser has taken all writes. */
  read(): ParsedUrl {
    const location = this.#location()
    const url = this.#url()
    const parsed = parseUrl(url ?? createPath(location), location.state, this.#options)
    return url ? parsed : { ...parsed, path: undefined }
  }

  isAt({ url, path }: ParsedUrl): boolean {
    return this.#url() === (path && url)
  }

  href(url: string): string {
    const href = this.history.createHref(this.#base + url)
    // On a server, memory history stands in for hash history.
    return this.#options.history === 'hash' && !this.isInWindow ? `#${href}` : href
  }

  /** Takes the root of this app off a whole URL. Anything else stays as it is. */
  shorten(to: string): string {
    if (to[0] === '/' || !this.isInWindow || !to.startsWith(`${location.origin}/`)) return to
    const root = new URL(this.href('/'), location.href).href
    return to.startsWith(root) ? to.slice(root.length - 1) : to
  }

  go(distance: number): void {
    this.#queue.flush()
    this.history.go(distance)
  }

  /** Gives false if the browser will never take the write. The error has then been reported. */
  write(target: ParsedUrl, isReplacing: boolean): boolean {
    if (this.isInWindow) return this.#queue.add({ target, isReplacing })
    this.#writeNow({ target, isReplacing })
    return true
  }

  /** Notes that the page of the current entry now shows. */
  settle(): void {
    this.#shownPosition = this.#position
    this.shownKey = this.#key
    this.isAhead = false
  }

  /** Returns to the entry whose page shows, if others have moved the history away from it. */
  restore(shown: ParsedUrl): void {
    if (!this.isAhead || this.#isUndoing) return
    const distance = this.#shownPosition - this.#position
    this.#isUndoing = distance !== 0
    if (distance) this.history.go(distance)
    else if (this.isAt(shown)) this.settle()
    else this.write(shown, true)
  }

  /** Firefox wipes an entry's state, without any event, at a plain link to the `#hash` that it is at. */
  repairEntry(): void {
    if (location.href === this.#href && !entryState().key) this.#stamp()
  }

  #writeNow({ target, isReplacing }: HistoryWrite): void {
    // Another script's `replaceState` may have wiped the entry that Back will return to.
    if (this.isInWindow && !entryState().key) this.#stamp()
    this.#isWriting = true
    try {
      this.history[isReplacing ? 'replace' : 'push'](this.#base + target.url, target.location.state)
    } finally {
      this.#isWriting = false
    }
    this.#locate(isReplacing ? 0 : 1)
    this.settle()
  }

  /** An object from the `history` package misses the query that another script writes. */
  #location(): HistorySource['location'] {
    const known = this.history.location
    const actual = this.isInWindow && windowLocation(this.history.createHref('/').includes('#'))
    return actual && actual.pathname === known.pathname ? actual : known
  }

  /** The history's URL without the base, if it is under the base. */
  #url(): string | undefined {
    const unwritten = this.#queue.waiting.at(-1)
    if (unwritten) return unwritten.target.url
    const location = this.#location()
    // A hash may be typed without its slash.
    const parts = (location.pathname ?? '').replace(/^\/?/, '/').split('/')
    const base = parts.splice(0, this.#base.split('/').length).join('/')
    if (canonicalPath(base) !== canonicalPath(this.#base)) return undefined
    return createPath({ ...location, pathname: `/${parts.join('/')}` })
  }

  /** Notes the current entry. One that the browser made has no position, and is `step` further on. */
  #locate(step: number): void {
    if (this.history.index !== undefined) {
      this.#position = this.history.index
      return
    }
    const { idx, key } = entryState()
    this.#position = Number.isInteger(idx) ? Number(idx) : this.#position + step
    this.#key = key ?? newKey()
    this.#href = location.href
    if (!key || idx !== this.#position) this.#stamp()
  }

  #stamp(): void {
    try {
      window.history.replaceState({ ...entryState(), key: this.#key, idx: this.#position }, '')
    } catch (error) {
      this.#report(error)
    }
  }
}
