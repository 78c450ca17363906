import { computed, type ReadonlySignal } from '@preact/signals-core'
import { routing } from '../routing.js'
import type { RouteState } from '../types/state.js'
import { type Level, type Stage, stateOf } from './page.js'

export type Field = keyof RouteState
export type Fields = Record<Field, ReadonlySignal<unknown>>

export const FIELDS = ['location', 'params', 'route_params', 'query', 'route', 'routes'] as const

const made = new WeakMap<Stage | Level, Fields>()

function isSame(field: Field, one: unknown, other: unknown): boolean {
  // A location's state, and a query from a custom parser, may hold anything.
  if (field === 'location' || field === 'query') return one === other
  return JSON.stringify(one) === JSON.stringify(other)
}

function createFields(stage: Stage, level: Level | undefined): Fields {
  let last: { state: RouteState; search: string } | undefined
  const state = computed((): RouteState => {
    const page = stage.page.value
    // A route that has been left keeps its last state, or its loads would run for the next page.
    if (last && level && !page.levels.includes(level)) return last.state
    const { search } = page.location
    const query = last?.search === search ? last.state.query : page.query
    last = { state: { ...stateOf(page, level?.node), query }, search }
    return last.state
  })
  const follow = (field: Field): ReadonlySignal<unknown> => {
    let value: unknown
    return computed(() => {
      routing().marks?.get(field)?.value
      const next = state.value[field]
      if (!isSame(field, value, next)) value = next
      return value
    })
  }
  // There is an entry for each field.
  return Object.fromEntries(FIELDS.map((field) => [field, follow(field)])) as Fields
}

/** The state of a stage, as one of its levels sees it. Each field tells only of its own changes. */
export function fieldsOf(stage: Stage, level?: Level): Fields {
  const fields = made.get(level ?? stage) ?? createFields(stage, level)
  made.set(level ?? stage, fields)
  return fields
}
