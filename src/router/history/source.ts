import { type Path, parsePath } from 'history'

type Listener = (update: { action: string }) => void

/** What the router uses of a `History` from the `history` package. */
export interface HistorySource {
  readonly location: Partial<Path> & { readonly state: unknown }
  /** The position of the current entry. Only a history in memory has it. */
  readonly index?: number
  createHref(url: string): string
  push(url: string, state: unknown): void
  replace(url: string, state: unknown): void
  go(distance: number): void
  /** A `History` also tells of each push and replace, which ours get only from the router. */
  listen(listener: Listener): () => void
}

/** A history in memory. The package's own would add half a kilobyte to every app with a router. */
export function memoryHistory(firstUrl: string): HistorySource {
  const entries: HistorySource['location'][] = [{ ...parsePath(firstUrl), state: null }]
  const listeners = new Set<Listener>()
  let index = 0
  return {
    get location() {
      // `index` never leaves the list.
      return entries[index] as HistorySource['location']
    },
    get index() {
      return index
    },
    createHref: (url) => url,
    push(url, state) {
      index += 1
      entries.splice(index, entries.length, { ...parsePath(url), state })
    },
    replace(url, state) {
      entries[index] = { ...parsePath(url), state }
    },
    go(distance) {
      index = Math.max(0, Math.min(index + distance, entries.length - 1))
      for (const listener of listeners) listener({ action: 'POP' })
    },
    listen(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
}
