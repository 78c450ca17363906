import { type Signal, signal } from '@preact/signals-core'
import { type FailedLoad, hasFailed, waitFor } from '../../state/tracked-run.js'
import type { Dictionary } from '../../utils/objects.js'
import { isComponent, MAIN } from '../routes/definition.js'
import { fillPattern } from '../routes/pattern.js'
import { type Match, NO_MATCH, type RouteNode, type Table } from '../routes/table.js'
import { runRouteBlock } from '../routing.js'
import type { RouteState, UrlValues } from '../types/state.js'
import type { Place } from './urls.js'

/** One stay in one route, from entering it to leaving it. */
export interface Level {
  readonly node: RouteNode
  /** Its part of the path, without a final wildcard. */
  readonly directory: string
  /** A block gives way to its component once that is known. */
  readonly mounts: Dictionary
  /** A stage for each `Switch` inside it. */
  readonly sections: Signal<readonly Stage[]>
  /** What renders its main component. */
  view?: object
}

export interface Failure {
  readonly error: unknown
  /** The failed loads behind the error, which must run again before the transition does. */
  readonly causes: readonly FailedLoad[]
  /** Where the transition was going. */
  readonly place: Place
  /** The level that shows the error in place of a component, and the outlet that it takes. */
  readonly depth: number
  readonly outlet: string
  /** Holds the new attempt while one is under way. */
  readonly retry: Signal<Promise<void> | undefined>
}

/** What shows at a place. After a failure, it has fewer levels than nodes. */
export interface Page extends Place, Match {
  levels: readonly Level[]
  failure: Failure | undefined
  /** True until a first transition has ended. */
  readonly isBlank: boolean
}

/** Routes, and the page that they show. A router has one, and so has each `Switch`. */
export interface Stage {
  table: Table
  /** The path that its routes go on from. */
  readonly directory: string
  readonly page: Signal<Page>
}

function ownParams(node: RouteNode | undefined, params: UrlValues): UrlValues {
  return Object.fromEntries(Object.entries(params).filter(([name]) => node?.names.includes(name)))
}

/** A page as users see it, from one of its routes. */
export function stateOf(page: Place & Match, node = page.nodes.at(-1)): RouteState {
  const { location, params, query, nodes } = page
  return {
    location,
    params,
    route_params: ownParams(node, params),
    query,
    route: node?.routes.at(-1),
    routes: nodes.at(-1)?.routes ?? [],
  }
}

function directoryOf(node: RouteNode | undefined, params: UrlValues): string {
  return fillPattern(node?.stem ?? '', params)
}

function stays(level: Level, old: Page, node: RouteNode, params: UrlValues): boolean {
  const isSameRoute =
    level.node.id === node.id &&
    Object.entries(node.mounts).every(
      ([name, mount]) => !isComponent(mount) || mount === level.mounts[name],
    )
  if (!isSameRoute) return false
  // The rest of the path is the business of a Switch, if there is one.
  if (level.sections.peek().length) return level.directory === directoryOf(node, params)
  return JSON.stringify(ownParams(node, old.params)) === JSON.stringify(ownParams(node, params))
}

/** The page for a match, with those levels of the old page that stay. */
export function nextPage(old: Page, place: Place, { nodes, params }: Match): Page {
  let isNew = false
  const levels = nodes.map((node, depth): Level => {
    const level = old.levels[depth]
    if (!isNew && level && stays(level, old, node, params)) return level
    isNew = true
    const directory = directoryOf(node, params)
    return { node, directory, mounts: { ...node.mounts }, sections: signal([]) }
  })
  return { ...place, nodes, params, levels, failure: undefined, isBlank: false }
}

/** What a stage shows until its first transition has ended. */
export function blankPage(place: Place): Page {
  return { ...place, ...NO_MATCH, levels: [], failure: undefined, isBlank: true }
}

/** The mount that stands for a route, when just one can: for focus, and for its failure. */
export function mainOutlet({ mounts }: RouteNode): string | undefined {
  return MAIN in mounts ? MAIN : Object.keys(mounts)[0]
}

/** A stage and the sections inside it, outermost first. Tracked. */
export function stagesIn(stage: Stage): Stage[] {
  return [
    stage,
    ...stage.page.value.levels.flatMap(({ sections }) => sections.value.flatMap(stagesIn)),
  ]
}

/** A block gives no title while its data is missing or has failed. */
function titleAt(page: Page, node: RouteNode): string | undefined {
  const { id, title } = node
  if (typeof title !== 'function') return title
  const result = runRouteBlock(`${id} title`, () => title(stateOf(page, node)))
  result.waits?.forEach(waitFor)
  if (hasFailed(result) && !result.failures) throw result.error
  return result.waits ? undefined : result.value
}

/** The title of the innermost route that gives one. Tracked. */
export function titleOf(stage: Stage): string | undefined {
  for (const { page } of stagesIn(stage).reverse()) {
    for (const node of page.value.nodes.slice(0, page.value.levels.length).reverse()) {
      const text = titleAt(page.value, node)
      if (text !== undefined) return text
    }
  }
  return undefined
}
