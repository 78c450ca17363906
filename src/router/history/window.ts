import { parsePath } from 'history'
import type { HistorySource } from './source.js'

/** The state of one of the window's entries, in the form that the `history` package gives it. */
export interface EntryState {
  /** The app's `location.state`. */
  usr?: unknown
  /** Names the entry, for its scroll position. */
  key?: string
  /** Its position among the entries, to tell how far Back went. */
  idx?: number
}

export function entryState(): EntryState {
  return { ...history.state }
}

export function newKey(): string {
  return `${Math.random()}`
}

export function windowLocation(isHash: boolean): HistorySource['location'] {
  const { pathname, search, hash } = location
  return {
    ...(isHash ? parsePath(hash.slice(1)) : { pathname, search, hash }),
    state: entryState().usr ?? null,
  }
}

/**
 * The window's history. That of the `history` package is larger, and answers a `pushState` that
 * throws by loading the page again.
 */
export function windowHistory(isHash: boolean): HistorySource {
  let knownHref = location.href

  function createHref(url: string): string {
    if (!isHash) return url
    // With a `<base>`, a lone fragment would lead to the base's page.
    return `${document.querySelector('base[href]') ? location.href.split('#')[0] : ''}#${url}`
  }

  function write(method: 'pushState' | 'replaceState', step: number, url: string, usr: unknown) {
    const key = newKey()
    history[method]({ usr, key, idx: Number(entryState().idx) + step }, '', createHref(url))
    knownHref = location.href
    // Past its limit on writes, Chromium ignores them, where other browsers throw this error.
    if (entryState().key !== key) throw new DOMException(`${method} was ignored.`, 'SecurityError')
  }

  return {
    get location() {
      return windowLocation(isHash)
    },
    createHref,
    push: (url, state) => write('pushState', 1, url, state),
    replace: (url, state) => write('replaceState', 0, url, state),
    go: (distance) => history.go(distance),
    listen(listener) {
      const listening = new AbortController()
      function onMove({ type }: Event): void {
        // Browsers fire both events for a new hash, but simulated DOMs may fire only `hashchange`.
        if (type === 'hashchange' && location.href === knownHref) return
        knownHref = location.href
        listener({ action: 'POP' })
      }
      addEventListener('popstate', onMove, listening)
      if (isHash) addEventListener('hashchange', onMove, listening)
      return () => listening.abort()
    },
  }
}
