import { decodeText } from '../routes/segments.js'

type Position = [left: number, top: number]

/** The last part is the version of the format: a JSON list of `[entry key, [left, top]]`. */
const STORAGE_KEY = 'rubellite:scroll:1'
const MAX_STORED_POSITIONS = 100

export function fragmentOf(hash: string): HTMLElement | null {
  const id = decodeText(hash.slice(1)) ?? hash.slice(1)
  return id ? (document.getElementById(id) ?? document.getElementsByName(id)[0] ?? null) : null
}

/** Each of these tells whether it got there. */
function scrollToPosition([left, top]: Position): boolean {
  scrollTo({ left, top, behavior: 'instant' })
  return Math.abs(scrollY - top) < 1 && Math.abs(scrollX - left) < 1
}

function scrollToFragment(hash: string): boolean {
  const fragment = fragmentOf(hash)
  fragment?.scrollIntoView()
  // One that a Try hides has no boxes yet.
  return !!fragment?.getClientRects().length
}

/** Remembers where each history entry was scrolled to, also across a reload. */
export class Scroller {
  #positions = new Map<unknown, Position>()
  /** The key of the entry whose page shows. */
  #entry: unknown

  constructor() {
    history.scrollRestoration = 'manual'
    addEventListener('pagehide', this.#store)
    try {
      this.#positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]'))
    } catch {
      // Storage may be forbidden, or hold something else. Only the positions are lost.
    }
  }

  /** Call it when the history is at the new entry, and the old page still shows. */
  beforeRender(): void {
    if (this.#entry) this.#positions.set(this.#entry, [scrollX, scrollY])
    this.#entry = history.state?.key
  }

  /** Starts scrolling, and gives the step to repeat until the content is there. */
  afterRender(hash: string, isFirstLoad: boolean): () => boolean {
    const position = this.#positions.get(this.#entry)
    if (position) return () => scrollToPosition(position)
    if (!isFirstLoad && !fragmentOf(hash)) scrollToPosition([0, 0])
    return () => !hash || scrollToFragment(hash)
  }

  stop(): void {
    history.scrollRestoration = 'auto'
    removeEventListener('pagehide', this.#store)
  }

  readonly #store = (): void => {
    this.beforeRender()
    try {
      sessionStorage.setItem(
        STORAGE_KEY,
        JSON.stringify([...this.#positions].slice(-MAX_STORED_POSITIONS)),
      )
    } catch {
      // As above.
    }
  }
}
