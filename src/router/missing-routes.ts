import type { Action } from './transitions/navigation.js'
import type { ParsedUrl } from './transitions/urls.js'

export interface MissingData {
  /** The canonical path with the query. A server never sees a fragment. */
  readonly at: string
  /** The ids of the routes that must not match there. */
  readonly ids: readonly string[]
}

function placeKey({ path, location }: ParsedUrl): string {
  return path + location.search
}

/** What `not_found()` has said of the URL that shows. It holds until the user navigates. */
export class MissingRoutes {
  #data: MissingData | undefined

  constructor(data?: MissingData) {
    this.#data = data
  }

  at(url: ParsedUrl): MissingData | undefined {
    return this.#data?.at === placeKey(url) ? this.#data : undefined
  }

  add(url: ParsedUrl, ids: readonly string[]): void {
    this.#data = { at: placeKey(url), ids: [...new Set([...(this.at(url)?.ids ?? []), ...ids])] }
  }

  /** The routes that a navigation must pass over. Any but a visit asks them afresh. */
  rejectedFor(target: ParsedUrl, action: Action): readonly string[] | undefined {
    if (action !== 'visit') this.#data = undefined
    return this.at(target)?.ids
  }
}
