import { createMemoryHistory, createPath, type MemoryHistory } from 'history'
import { router } from 'rubellite/router'
import { takeProps } from '../../src/dsl/children.js'
import type { Trail } from './protocol.js'

/** A sandboxed page cannot change its URL, so each router gets a history that the address bar drives. */
export class Routing {
  /** Of the router that started last. */
  #history: MemoryHistory | undefined
  #unlisten: (() => void) | undefined
  readonly #trail: Trail | undefined
  readonly #moved: (trail: Trail) => void

  constructor(trail: Trail | undefined, moved: (trail: Trail) => void) {
    this.#trail = trail
    this.#moved = moved
    history.go = (distance = 0) => this.go(distance)
    history.back = () => this.go(-1)
    history.forward = () => this.go(1)
  }

  /** Takes the place of `router`. */
  readonly router = (...args: unknown[]): unknown => {
    const options = takeProps(args) ?? {}
    const { history = 'browser', base = '' } = options
    // Anything else is the user's own history, or a mistake for the router to report.
    const isReplaced = history === 'browser' || history === 'hash' || history === 'memory'
    const home = `/${base}/`.replace(/\/+/g, '/')
    const settings = isReplaced ? { ...options, history: this.#createHistory(home) } : options
    return Reflect.apply(router, undefined, [settings, ...args])
  }

  go(distance: number): void {
    this.#history?.go(distance)
  }

  /** Tells whether there is a router to take the URL. */
  visit(url: string): boolean {
    if (!this.#history) return false
    const isThere = createPath(this.#history.location) === url
    this.#history[isThere ? 'replace' : 'push'](url)
    return true
  }

  #createHistory(home: string): MemoryHistory {
    const fits = this.#trail?.urls.every((url) => `${url}/`.startsWith(home))
    const { urls, index } = (fits && this.#trail) || { urls: [home], index: 0 }
    const history = createMemoryHistory({ initialEntries: urls, initialIndex: index })
    const known = [...urls]
    const { listen } = history
    const tell = (): void => this.#moved({ urls: known, index: history.index })

    listen(({ action, location }) => {
      if (action === 'PUSH') {
        if (known[history.index - 1]?.split(/[?#]/)[0] !== location.pathname) scrollTo(0, 0)
        known.length = history.index
      }
      known[history.index] = createPath(location)
    })
    // A router listens when it starts.
    history.listen = (listener) => {
      this.#unlisten?.()
      this.#unlisten = listen(tell)
      this.#history = history
      tell()
      return listen(listener)
    }
    return history
  }
}
