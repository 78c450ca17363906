import {
  createBrowserHistory,
  createHashHistory,
  createMemoryHistory,
  createPath,
  type History,
} from 'history'
import { canonicalPath } from '../routes/segments.js'
import { type ParsedUrl, parseUrl } from '../transitions/urls.js'
import type { RouterOptions } from '../types/router.js'

export function memoryAt(url: string): History {
  return createMemoryHistory({ initialEntries: [url] })
}

function baseOf({ base = '' }: RouterOptions): string {
  return `/${base}`.replace(/\/+(?=\/|$)/g, '')
}

export function createHistory(options: RouterOptions): History {
  const { history } = options
  if (typeof history === 'object') return history
  if (history === 'memory' || typeof document === 'undefined')
    return memoryAt(`${baseOf(options)}/`)
  return history === 'hash' ? createHashHistory() : createBrowserHistory()
}

/** A history, with what that package lacks: a base path, and a way to undo a move. */
export class HistoryAdapter {
  readonly history: History
  /** True when the history is the window's own. */
  readonly isInWindow: boolean
  readonly #options: RouterOptions
  readonly #base: string
  /** The position of the current entry, and of the one whose page shows. */
  #position = 0
  #shown = 0
  #isWriting = false
  #isUndoing = false

  constructor(history: History, options: RouterOptions) {
    this.history = history
    this.isInWindow = !('index' in history)
    this.#options = options
    this.#base = baseOf(options)
  }

  /** Tells of the moves that others make: the user, or code that holds the history. */
  listen(moved: (action: 'pop' | 'visit') => void): () => void {
    this.#locate(0)
    this.settle()
    return this.history.listen(({ action }) => {
      this.#locate(action === 'REPLACE' ? 0 : 1)
      const isUndone = this.#isUndoing && this.#position === this.#shown
      this.#isUndoing = false
      if (!this.#isWriting && !isUndone) moved(action === 'POP' ? 'pop' : 'visit')
    })
  }

  /** Where the history is. */
  read(): ParsedUrl {
    const { location } = this.history
    const url = this.#url()
    const place = parseUrl(url ?? createPath(location), location.state, this.#options)
    return url ? place : { ...place, path: undefined }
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
    if (!this.isInWindow || !to.startsWith(`${location.origin}/`)) return to
    const root = new URL(this.href('/'), location.href).href
    return to.startsWith(root) ? to.slice(root.length - 1) : to
  }

  write({ url, location }: ParsedUrl, isReplacing: boolean): void {
    this.#isWriting = true
    try {
      this.history[isReplacing ? 'replace' : 'push'](this.#base + url, location.state)
    } finally {
      this.#isWriting = false
    }
  }

  /** Notes that the page of the current entry now shows. */
  settle(): void {
    this.#shown = this.#position
  }

  /** Returns to the entry whose page shows. */
  restore(shown: ParsedUrl): void {
    const distance = this.#shown - this.#position
    if (distance && !this.#isUndoing) {
      this.#isUndoing = true
      this.history.go(distance)
    } else if (!distance && !this.isAt(shown)) this.write(shown, true)
  }

  /** The history's URL without the base, if it is under the base. */
  #url(): string | undefined {
    const { location } = this.history
    // A hash may be typed without its slash.
    const parts = location.pathname.replace(/^\/?/, '/').split('/')
    const base = parts.splice(0, this.#base.split('/').length).join('/')
    if (canonicalPath(base) !== canonicalPath(this.#base)) return undefined
    return createPath({ ...location, pathname: `/${parts.join('/')}` })
  }

  /** The package numbers only the entries that it makes. A plain link to a `#hash` makes one too. */
  #locate(step: number): void {
    if (!this.isInWindow) {
      this.#position = Reflect.get(this.history, 'index')
      return
    }
    const entry: { idx?: number; key?: string } = { ...window.history.state }
    this.#position = Number.isInteger(entry.idx) ? Number(entry.idx) : this.#position + step
    if (entry.idx === this.#position && entry.key) return
    window.history.replaceState({ key: `${Math.random()}`, ...entry, idx: this.#position }, '')
  }
}
