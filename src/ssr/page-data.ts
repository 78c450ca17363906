/** The format of the script that carries a prerender's data to `hydrate`. */

export const FORMAT = 1
export const DATA_ATTRIBUTE = 'data-rubellite'

/** Stands among `keys` for the members of any list, Map, Set or object. */
export const ANY_MEMBERS = '(members)'

/** What a load read, so that the browser can tell when it is out of date without running it. */
export interface Dependencies {
  /** Params of its own component. */
  params: string[]
  /** Other state, which only the names of its keys can describe. */
  keys: string[]
}

export interface PageData {
  format: number
  /** Whether the markup is all that the browser will render from this data. */
  isWhole: boolean
  isRouted: boolean
  /** Each load's address and value. One that read a bare signal has no known dependencies. */
  loads: [address: string, value: unknown, dependencies: Dependencies | null][]
  cargo: [name: string, cargo: unknown][]
}
