import { untracked } from '@preact/signals-core'
import type { Navigator } from './navigator.js'
import { type Level, type Stage, stateOf } from './transitions/page.js'
import { searchOf } from './transitions/urls.js'
import type { Controls, Current } from './types/router.js'
import type { RouteState, To } from './types/state.js'

/** A point of view: a router, and perhaps one route in it or in a `Switch`. */
export interface Scope {
  readonly navigator: Navigator
  readonly stage: Stage
  readonly level?: Level
}

const FIELDS = ['location', 'params', 'route_params', 'query', 'route', 'routes'] as const

/** Each field is read when it is used, so that taking just `navigate` tracks nothing. */
export function createCurrent({ navigator, stage, level }: Scope): Current {
  const read = (): RouteState => stateOf(level ? stage.page.value : navigator.current, level?.node)
  const current = {
    get pending(): boolean {
      untracked(() => navigator.current)
      return navigator.pending.value
    },
  }
  for (const field of FIELDS) {
    Object.defineProperty(current, field, { get: () => read()[field], enumerable: true })
  }
  // The loop has added the other fields.
  return current as Current
}

/** `directory` is where relative paths start, if not at the current path. */
export function createControls(navigatorOf: () => Navigator, directory?: string): Controls {
  const resolve = (to: To): string => navigatorOf().resolve(to, directory)
  return {
    navigate: (to, options) =>
      navigatorOf().go(
        untracked(() => resolve(to)),
        options,
      ),
    back: () => navigatorOf().start().address.history.back(),
    forward: () => navigatorOf().start().address.history.forward(),
    href: (to) => navigatorOf().address.href(resolve(to)),
    set_query(patch, options) {
      const navigator = navigatorOf().start()
      const { location, query } = navigator.newest?.place ?? navigator.page.peek()
      const search = searchOf({ ...query, ...patch }, navigator.options)
      const url = resolve(location.pathname + search + location.hash)
      return navigator.go(url, { state: location.state, ...options })
    },
  }
}
