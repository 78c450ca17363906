import { computed, type ReadonlySignal } from '@preact/signals-core'
import { routeStateKeys } from '../routing.js'
import type { RouteState } from '../types/state.js'
import { type MatchedRoute, type RouteScope, stateOf } from './page.js'

export type StateKey = keyof RouteState
export type StateSignals = Record<StateKey, ReadonlySignal<unknown>>

export const STATE_KEYS = [
  'location',
  'params',
  'route_params',
  'query',
  'route',
  'routes',
] as const

function isSame(field: StateKey, one: unknown, other: unknown): boolean {
  // A location's state, and a query from a custom parser, may hold anything.
  if (field === 'location' || field === 'query') return one === other
  return JSON.stringify(one) === JSON.stringify(other)
}

function createStateSignals(scope: RouteScope, matched: MatchedRoute | undefined): StateSignals {
  let last: { state: RouteState; search: string } | undefined
  const state = computed((): RouteState => {
    const page = scope.page.value
    // A route that has been left keeps its last state, or its loads would run for the next page.
    if (last && matched && !page.matchedRoutes.includes(matched)) return last.state
    const { search } = page.location
    const query = last?.search === search ? last.state.query : page.query
    last = { state: { ...stateOf(page, matched?.node), query }, search }
    return last.state
  })
  const follow = (field: StateKey): ReadonlySignal<unknown> => {
    let value: unknown
    const signal = computed(() => {
      const next = state.value[field]
      if (!isSame(field, value, next)) value = next
      return value
    })
    routeStateKeys.set(signal, field)
    return signal
  }
  // There is an entry for each field.
  return Object.fromEntries(STATE_KEYS.map((field) => [field, follow(field)])) as StateSignals
}

/** The route state as a matched route sees it, or else its scope. Each field changes separately. */
export function stateSignalsOf(scope: RouteScope, matched?: MatchedRoute): StateSignals {
  const owner = matched ?? scope
  owner.signals ??= createStateSignals(scope, matched)
  return owner.signals
}
