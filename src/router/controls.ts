import { untracked } from '@preact/signals-core'
import type { Navigator } from './navigator.js'
import { STATE_KEYS, stateSignalsOf } from './transitions/fields.js'
import type { MatchedRoute, RouteScope } from './transitions/page.js'
import { searchOf } from './transitions/urls.js'
import type { Controls, Current } from './types/router.js'

/** Where a view is: in which router, in which of its scopes, and under which route, if any. */
export interface RouteContext {
  readonly navigator: Navigator
  readonly scope: RouteScope
  readonly matched?: MatchedRoute
}

/** Each field is read when it is used, so that taking just `navigate` tracks nothing. */
export function createCurrent({ navigator, scope, matched }: RouteContext): Current {
  const start = (): unknown => untracked(() => navigator.current)
  const current = {
    get pending(): boolean {
      start()
      return navigator.pending.value
    },
  }
  for (const field of STATE_KEYS) {
    const get = (): unknown => {
      start()
      return stateSignalsOf(matched ? scope : navigator.root, matched)[field].value
    }
    Object.defineProperty(current, field, { get, enumerable: true })
  }
  // The loop has added the other fields.
  return current as Current
}

/** `directory` is where relative paths start, if not at the current path. */
export function createControls(navigatorOf: () => Navigator, directory?: string): Controls {
  return {
    navigate: (to, options) => navigatorOf().go(to, options, directory),
    back: () => navigatorOf().start().adapter.go(-1),
    forward: () => navigatorOf().start().adapter.go(1),
    href: (to) => navigatorOf().adapter.href(navigatorOf().resolve(to, directory)),
    set_query(patch, options) {
      const navigator = navigatorOf().start()
      const { location, query } = navigator.newest
      const search = searchOf({ ...query, ...patch }, navigator.options)
      const url = location.pathname + search + location.hash
      return navigator.go(url, { state: location.state, ...options })
    },
  }
}
